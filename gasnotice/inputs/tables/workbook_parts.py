"""What openpyxl's streaming reader leaves out of a workbook, taken from its XML."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZipFile

from openpyxl.utils.cell import coordinate_to_tuple

from gasnotice.inputs.tables.sheets import MAX_COLUMNS, Place

Attributes = dict[str, str]
LAST_CELL = Place(2**20, 2**14 - 1)  # XFD1048576


class CellRange(NamedTuple):
    """A rectangle of cells."""

    first: Place
    last: Place

    @classmethod
    def named(cls, name: str) -> "CellRange":
        corners = name.split(":")
        return cls(place_named(corners[0]), place_named(corners[-1]))

    def holds(self, place: Place) -> bool:
        first, last = self
        return first.line <= place.line <= last.line and first.column <= place.column <= last.column


@dataclass
class SheetStructure:
    formulas: set[Place] = field(default_factory=set)
    arrays: list[CellRange] = field(default_factory=list)  # each filled by one formula
    merged: list[CellRange] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    widths: dict[int, int] = field(default_factory=dict)  # of each line, as far as its last value or formula
    protected: bool = False
    tags: set[str] = field(default_factory=set)


def place_named(name: str) -> Place:
    line, column = coordinate_to_tuple(name)
    return Place(line, column - 1)


def _elements(archive: ZipFile, part: str) -> Iterator[tuple[str, Attributes]]:
    """Each element's name and attributes. A DTD, which no workbook has, could expand without end."""
    found: list[tuple[str, Attributes]] = []
    parser = expat.ParserCreate(namespace_separator="}")
    parser.StartElementHandler = lambda tag, attributes: found.append((tag.rpartition("}")[2], attributes))
    parser.StartDoctypeDeclHandler = _refuse
    with archive.open(part) as file:
        while chunk := file.read(1 << 16):
            parser.Parse(chunk)
            yield from found
            found.clear()
    parser.Parse(b"", True)
    yield from found


def _refuse(*_: object) -> None:
    raise ValueError("a DTD")


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    """Each sheet's file in the archive, by the sheet's name."""
    book = _book_part(archive)
    links = _links(archive, book)
    return {
        given["name"]: links[link][1]
        for tag, given in _elements(archive, book)
        for key, link in given.items()
        if tag == "sheet" and key.endswith("}id") and link in links
    }


def styles_part(archive: ZipFile) -> str | None:
    links = _links(archive, _book_part(archive)).values()
    return next((part for kind, part in links if kind.endswith("/styles")), None)


def _book_part(archive: ZipFile) -> str:
    return next(part for kind, part in _links(archive, "").values() if kind.endswith("/officeDocument"))


def _links(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the file of all that a part links to, by id."""
    folder, name = posixpath.split(part)
    return {
        link["Id"]: (link["Type"], posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"))
        for tag, link in _elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
        if tag == "Relationship"
    }


def read_markup(archive: ZipFile, part: str) -> SheetStructure:
    markup, place = SheetStructure(), Place(0, -1)
    for tag, given in _elements(archive, part):
        markup.tags.add(tag)
        if tag in ("v", "is", "f"):
            markup.widths[place.line] = max(markup.widths.get(place.line, 0), place.column + 1)
        if tag == "c":
            place = place_named(given["r"]) if "r" in given else Place(place.line, place.column + 1)
        elif tag == "row":
            place = Place(int(float(given.get("r", place.line + 1))), -1)
            if _is_hidden(given, "ht"):
                markup.hidden_lines.add(place.line)
        elif tag == "f" and "extLst" not in markup.tags:
            markup.formulas.add(place)
            if given.get("t") in ("array", "dataTable") and "ref" in given:
                markup.arrays.append(CellRange.named(given["ref"]))
        elif tag == "col" and _is_hidden(given, "width"):
            markup.hidden_columns.update(range(int(given["min"]) - 1, min(int(given["max"]), MAX_COLUMNS)))
        elif tag == "mergeCell" and re.fullmatch(r"[A-Z]+[0-9]+:[A-Z]+[0-9]+", given.get("ref", "")):
            markup.merged.append(CellRange.named(given["ref"]))
        elif tag == "sheetProtection":
            markup.protected = given.get("sheet") in ("1", "true")
    return markup


def _is_hidden(given: Attributes, size: str) -> bool:
    return given.get("hidden") in ("1", "true") or given.get(size) == "0"
