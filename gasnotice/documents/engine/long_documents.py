"""Laying out a long document a part at a time, so that its memory does not grow with its length.

WeasyPrint holds some 30 kB for each cell of a table until the PDF is written. So the blocks of a long body
are drawn a few pages at a time, and only their bytes are kept. Then the document is laid out with a blank
page in place of each of those, which gives it page numbers, running heads, links and bookmarks as if it were
whole.
"""

import gc
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape, unescape
from itertools import groupby
from typing import Any

from gasnotice.documents.engine.finished_pages import FinishedPage

PART_SIZE = 4000  # tags, of which an element has two. Laid out, they take about 70 MB

_MARGIN_BOXES = (
    *(f"{edge}-{place}" for edge in ("top", "bottom") for place in ("left", "center", "right")),
    *(f"{edge}-{side}-corner" for edge in ("top", "bottom") for side in ("left", "right")),
    *(f"{side}-{place}" for side in ("left", "right") for place in ("top", "middle", "bottom")),
)
WITHOUT_MARGINS = f"@page {{ {' '.join(f'@{box} {{ content: none !important }}' for box in _MARGIN_BOXES)} }}"

_BODY = re.compile(r"(?is)(.*?<body\b[^>]*>)(.*)(</body>.*)")
_TAG = re.compile(r"(?s)<!--.*?-->|<(/?)([a-zA-Z]\w*)[^>]*>")
_ID = re.compile(r"""\sid=["']?([^"'\s>]+)""")
_EMPTY_TAGS = ("br", "hr", "img")
_MARK = "gasnotice-block-"  # begins the id that a block is given, to find which pages it is on
_BLANK = "gasnotice-blank-"

LaidOut = Any  # a WeasyPrint document


@dataclass(frozen=True)
class _DrawnPage:
    finished: FinishedPage
    anchors: dict[str, object]
    bookmarks: list[object]


@dataclass(frozen=True)
class LongDocument:
    """A page of HTML, cut around its longest run of blocks that hold no link."""

    opening: str  # up to the start of the body
    before: str
    blocks: list[str]
    after: str
    closing: str

    @classmethod
    def of(cls, html: str) -> "LongDocument | None":
        """The document cut into blocks, or None if it is short enough to lay out whole or cannot be cut."""
        if html.count("<") <= PART_SIZE or not (page := _BODY.fullmatch(html)):
            return None
        runs = [list(run) for _, run in groupby(_blocks(page[2]), _has_link)]
        sizes = [0 if _has_link(run[0]) else "".join(run).count("<") for run in runs]
        longest = sizes.index(max(sizes))
        if sizes[longest] <= PART_SIZE or len(runs[longest]) == 1:
            return None
        before, after = ("".join(map("".join, side)) for side in (runs[:longest], runs[longest + 1 :]))
        return cls(page[1], before, runs[longest], after, page[3])

    def lay_out(
        self,
        lay_out_whole: Callable[[str], LaidOut],
        lay_out_part: Callable[[str], LaidOut],
        finish: Callable[[LaidOut], list[FinishedPage]],
    ) -> tuple[LaidOut, dict[Any, FinishedPage]]:
        """The document, and what belongs on each of its blank pages."""
        drawn: list[_DrawnPage] = []
        start = 0
        while start < len(self.blocks):
            pages, start = self._draw_part(start, lay_out_part, finish)
            drawn += pages
            gc.collect()  # a layout is full of cycles
        document = lay_out_whole(self.opening + self.before + _blanks(drawn) + self.after + self.closing)
        gc.collect()
        first = next(index for index, page in enumerate(document.pages) if f"{_BLANK}0" in page.anchors)
        filled = dict(zip(document.pages[first:], drawn, strict=False))
        for blank, page in filled.items():
            blank.anchors, blank.bookmarks = page.anchors, page.bookmarks
        return document, {blank: page.finished for blank, page in filled.items()}

    def _draw_part(
        self, start: int, lay_out: Callable[[str], LaidOut], finish: Callable[[LaidOut], list[FinishedPage]]
    ) -> tuple[list[_DrawnPage], int]:
        """A part's pages, and the next part's first block.

        A last page that is not full is left to that part.
        """
        end, size = start, 0
        while end < len(self.blocks) and size < PART_SIZE:
            end, size = end + 1, size + self.blocks[end].count("<")
        marked = {index: _with_id(self.blocks[index], f"{_MARK}{index}") for index in range(start, end)}
        document = lay_out(self.opening + "".join(html for html, _ in marked.values()) + self.closing)
        pages = document.pages
        if end < len(self.blocks):
            on_page = [
                [index for index, (_, name) in marked.items() if name in page.anchors] for page in pages
            ]
            for number in reversed(range(1, len(pages))):
                if on_page[number] and on_page[number - 1] and on_page[number][0] > on_page[number - 1][-1]:
                    pages, end = pages[:number], on_page[number][0]
                    break
        return [
            _DrawnPage(
                finished,
                {name: place for name, place in page.anchors.items() if not name.startswith(_MARK)},
                page.bookmarks,
            )
            for page, finished in zip(pages, finish(document.copy(pages)), strict=True)
        ], end


def _blocks(body: str) -> Iterator[str]:
    """Each outermost element, with any text before it. One that is never closed takes in all the rest."""
    start, name, depth = 0, "", 0
    for tag in _TAG.finditer(body):
        closes, found = tag[1], (tag[2] or "").lower()
        if not depth and found and not closes and found not in _EMPTY_TAGS:
            name, depth = found, 1
        elif depth and found == name:
            depth += -1 if closes else 1
            if not depth:
                yield body[start : tag.end()]
                start = tag.end()
    if body[start:].strip():
        yield body[start:]


def _has_link(block: str) -> bool:
    return "<a " in block


def _with_id(block: str, name: str) -> tuple[str, str]:
    """The block with an id, and that id: its own, if it has one."""
    tag = next((tag for tag in _TAG.finditer(block) if tag[2] and not tag[1]), None)
    if tag is None:
        return block, ""
    if own := _ID.search(tag[0]):
        return block, unescape(own[1])
    return f'{block[: tag.end(2)]} id="{name}"{block[tag.end(2) :]}', name


def _blanks(pages: list[_DrawnPage]) -> str:
    """Each holds its page's ids, for a list of contents to count to."""
    html, seen = [], set[str]()
    for number, page in enumerate(pages):
        ids = "".join(f'<div id="{escape(name)}"></div>' for name in page.anchors if name not in seen)
        html.append(f'<div id="{_BLANK}{number}" style="break-before:page;break-after:page">{ids}</div>')
        seen.update(page.anchors)
    return "".join(html)
