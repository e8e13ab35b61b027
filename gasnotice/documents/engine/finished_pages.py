"""Pages taken out of one PDF as bytes, and set into blank pages of another with their tags.

Both ends are a `finisher` of WeasyPrint's, and rely only on how any tagged PDF is built. Joining finished
files with pypdf instead would lose the tags, and parse every object again.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pydyf

_REFERENCE_OR_STRING = re.compile(rb"(\d+) 0 R|\((?:[^\\()]|\\.)*\)")
_STREAM = b"\nstream\n"


@dataclass(frozen=True, eq=False)
class _Source:
    """A PDF's objects, by number. Each is given up as it is copied, so its pages can be set only once."""

    objects: dict[int, bytes]
    root_tag: int
    shared_fonts: int | None  # its list of fonts, if the other PDF's can stand for it


@dataclass(frozen=True)
class FinishedPage:
    """Each number is of an object in `source`."""

    source: _Source
    page: int
    contents: int
    resources: int
    tags: list[bytes]  # references to its outermost tags
    tags_by_mark: bytes  # its entry in the parent tree
    margins: int | None  # has no object yet: it stands for what the blank page draws


def take_pages(
    pdf: pydyf.PDF, *, gain_margins: bool = False, share_fonts: bool = False
) -> list[FinishedPage]:
    """A PDF's pages. With `gain_margins`, each will show what its blank page draws, such as a page number.

    With `share_fonts`, the other PDF must embed the same fonts, with all the glyphs that these pages use.
    """
    root_tag, parent_tree = _tag_tree(pdf)
    pdf_pages = [_object(pdf, reference) for reference in pdf.page_references]
    source = _Source({}, root_tag.number, _fonts(pdf, pdf_pages[0]).number if share_fonts else None)
    pages = []
    for index, page in enumerate(pdf_pages):
        contents, resources = _object(pdf, page["Contents"]), _object(pdf, page["Resources"])
        margins = len(pdf.objects) + index if gain_margins else None
        if margins:
            resources["XObject"][f"margins{index}"] = b"%d 0 R" % margins
            contents.stream.insert(0, b"/Artifact BMC /margins%d Do EMC" % index)
        tags = [tag for tag in root_tag["K"] if _object(pdf, tag)["Pg"] == page.reference]
        marks = parent_tree[2 * index + 1].data
        pages.append(
            FinishedPage(source, page.number, contents.number, resources.number, tags, marks, margins)
        )
    for number, pdf_object in enumerate(pdf.objects[1:], 1):  # writing `pdf` then repeats none of this work
        copy = pdf.objects[number] = _Copy()
        copy.number, copy.data, copy.compressible = number, pdf_object.data, pdf_object.compressible
        source.objects[number] = copy.data
    return pages


def set_pages(pdf: pydyf.PDF, finished: Mapping[int, FinishedPage]) -> None:
    """Fill the blank pages at these indexes."""
    root_tag, parent_tree = _tag_tree(pdf)
    pages = [_object(pdf, reference) for reference in pdf.page_references]
    copiers = {page.source: _Copier(pdf, page.source, root_tag) for page in finished.values()}
    for index, page in finished.items():
        numbers = copiers[page.source].numbers
        numbers[page.page] = pages[index].number
        if page.margins:
            numbers[page.margins] = _as_form(pdf, pages[index]).number
        if page.source.shared_fonts:
            numbers[page.source.shared_fonts] = _fonts(pdf, pages[index]).number
    tags: dict[bytes, list[bytes]] = {page.reference: [] for page in pages}
    for tag in root_tag["K"]:
        tags[_object(pdf, tag)["Pg"]].append(tag)
    for index, page in finished.items():
        copy = copiers[page.source].copy
        pages[index]["Contents"] = copy(b"%d 0 R" % page.contents)
        pages[index]["Resources"] = copy(b"%d 0 R" % page.resources)
        parent_tree[2 * index + 1] = copy(page.tags_by_mark)
        tags[pages[index].reference] = [copy(tag) for tag in page.tags]
    for source in copiers:
        source.objects.clear()
    root_tag["K"] = pydyf.Array([tag for page_tags in tags.values() for tag in page_tags])


class _Copy(pydyf.Object):  # type: ignore[misc]
    data = b""
    compressible = True


class _Copier:
    """Adds a source's objects to a PDF, under new numbers."""

    def __init__(self, pdf: pydyf.PDF, source: _Source, root_tag: pydyf.Dictionary) -> None:
        self._pdf, self._source = pdf, source
        self.numbers: dict[int, int] = {source.root_tag: root_tag.number}
        self._waiting: list[tuple[_Copy, bytes]] = []

    def copy(self, value: bytes) -> bytes:
        """The value as it reads in the new PDF, which gains all that it refers to."""
        value = _REFERENCE_OR_STRING.sub(self._renumbered, value)
        while self._waiting:
            copy, data = self._waiting.pop()
            head, keyword, stream = (
                data.partition(_STREAM) if data.endswith(b"endstream") else (data, b"", b"")
            )
            copy.data = _REFERENCE_OR_STRING.sub(self._renumbered, head) + keyword + stream
            copy.compressible = not keyword
        return value

    def _renumbered(self, match: re.Match[bytes]) -> bytes:
        if match[1] is None:
            return match[0]
        number = int(match[1])
        if number not in self.numbers:
            self._pdf.add_object(copy := _Copy())
            self.numbers[number] = copy.number
            self._waiting.append((copy, self._source.objects.pop(number)))
        return b"%d 0 R" % self.numbers[number]


def _as_form(pdf: pydyf.PDF, page: pydyf.Dictionary) -> pydyf.Stream:
    """Turns what a page draws into an untagged picture that another stream can draw."""
    stream = _object(pdf, page["Contents"])
    stream.extra.update(Type="/XObject", Subtype="/Form", BBox=page["MediaBox"], Resources=page["Resources"])
    for item in stream.stream:
        if isinstance(item, pydyf.Dictionary):
            item.pop("MCID", None)
    return stream


def _tag_tree(pdf: pydyf.PDF) -> tuple[pydyf.Dictionary, pydyf.Array]:
    """The tag of the whole document, and the parent tree: each page's index, then its tags."""
    root = _object(pdf, pdf.catalog["StructTreeRoot"])
    return _object(pdf, root["K"][0]), _object(pdf, root["ParentTree"])["Nums"]


def _object(pdf: pydyf.PDF, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _fonts(pdf: pydyf.PDF, page: pydyf.Dictionary) -> pydyf.Dictionary:
    return _object(pdf, _object(pdf, page["Resources"])["Font"])
