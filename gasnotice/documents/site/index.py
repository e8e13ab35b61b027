"""The list of areas, by supplier."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from markupsafe import escape

from gasnotice.core.suppliers import PrintedArea
from gasnotice.documents.engine.press import Document, Press

_PAGE_BYTES = 80_000  # of list items, which keeps a page under 100 KB
_ITEM_BYTES = 36  # the markup around a name and an id
_HEADING_BYTES = 60


@dataclass(frozen=True)
class Listed:
    id: str
    name: str
    kana: str
    supplier: str

    @classmethod
    def of(cls, area: PrintedArea) -> "Listed":
        return cls(area.id, area.name, area.kana or "", area.supplier.name or "")


@dataclass(frozen=True)
class IndexPage:
    areas: tuple[Listed, ...]
    parts: tuple[tuple[str, str], ...]  # the file and span of each page of a long list
    number: int
    draft: bool

    def make(self, press: Press) -> bytes:
        groups = [
            (supplier, list(areas)) for supplier, areas in groupby(self.areas, lambda area: area.supplier)
        ]
        context = {"groups": groups, "parts": self.parts, "number": self.number, "draft": self.draft}
        return press.html(None, "site/index.html.j2", context).encode()


@dataclass(frozen=True)
class SearchData:
    """A script rather than JSON, which a page opened from disk may not fetch."""

    areas: tuple[Listed, ...]

    def make(self, press: Press) -> bytes:
        groups = [
            [supplier, [[area.id, area.name, area.kana] for area in areas]]
            for supplier, areas in groupby(self.areas, lambda area: area.supplier)
        ]
        return f"window.gasAreas={json.dumps(groups, ensure_ascii=False, separators=(',', ':'))};".encode()


def index_files(areas: Sequence[Listed], *, draft: bool) -> dict[str, Document]:
    """Areas with a reading come in kana order, and the rest in their supplier's own order."""
    ordered = sorted(areas, key=lambda area: (not area.supplier, area.supplier, not area.kana, area.kana))
    pages: list[list[Listed]] = [[]]
    size = 0
    for area in ordered:
        if size > _PAGE_BYTES:
            pages.append([])
            size = 0
        if not pages[-1] or pages[-1][-1].supplier != area.supplier:
            size += _HEADING_BYTES + _escaped_bytes(area.supplier)
        size += _ITEM_BYTES + len(area.id) + _escaped_bytes(area.name)
        pages[-1].append(area)
    names = ["index.html", *(f"index-{number}.html" for number in range(2, len(pages) + 1))]
    parts = tuple(
        (name, f"{page[0].name} ～ {page[-1].name}") for name, page in zip(names, pages, strict=True) if page
    )
    files: dict[str, Document] = {
        name: IndexPage(tuple(page), parts if len(pages) > 1 else (), number, draft)
        for number, (name, page) in enumerate(zip(names, pages, strict=True))
    }
    return files | {"areas.js": SearchData(tuple(ordered))}


def _escaped_bytes(text: str) -> int:
    return len(escape(text).encode())
