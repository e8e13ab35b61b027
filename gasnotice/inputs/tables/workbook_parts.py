"""What openpyxl's streaming reader leaves out of a workbook, taken from its XML."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from openpyxl.xml.functions import iterparse  # with the guards of defusedxml

from gasnotice.inputs.tables.sheets import MAX_COLUMNS, Place


class Block(NamedTuple):
    """A rectangle of cells."""

    first: Place
    last: Place

    @classmethod
    def named(cls, name: str) -> "Block":
        corners = name.split(":")
        return cls(place_named(corners[0]), place_named(corners[-1]))

    def holds(self, place: Place) -> bool:
        first, last = self
        return first.line <= place.line <= last.line and first.column <= place.column <= last.column


@dataclass
class Markup:
    formulas: set[Place] = field(default_factory=set)
    arrays: list[Block] = field(default_factory=list)  # each filled by one formula
    merged: list[Block] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    protected: bool = False
    tags: set[str] = field(default_factory=set)


def place_named(name: str) -> Place:
    letters = name.rstrip("0123456789")
    column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper())))
    return Place(int(name[len(letters) :]), column - 1)


def elements(archive: ZipFile, part: str) -> Iterator[tuple[str, Element]]:
    """Each element as it opens, with its name. Only its attributes can be relied on."""
    with archive.open(part) as file:
        for event, element in iterparse(file, ("start", "end")):
            if event == "start":
                yield element.tag.rpartition("}")[2], element
            else:
                element.clear()


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    """Each sheet's file in the archive, by the sheet's name."""
    book = next(part for kind, part in _links(archive, "").values() if kind.endswith("/officeDocument"))
    links = _links(archive, book)
    return {
        element.attrib["name"]: links[link][1]
        for tag, element in elements(archive, book)
        for key, link in element.attrib.items()
        if tag == "sheet" and key.endswith("}id") and link in links
    }


def _links(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the file of all that a part links to, by id."""
    folder, name = posixpath.split(part)
    return {
        link["Id"]: (link["Type"], posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"))
        for tag, element in elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
        if tag == "Relationship" and (link := element.attrib)
    }


def read_markup(archive: ZipFile, part: str) -> Markup:
    markup, place = Markup(), Place(0, -1)
    for tag, element in elements(archive, part):
        markup.tags.add(tag)
        given = element.attrib
        if tag == "c":
            place = place_named(given["r"]) if "r" in given else Place(place.line, place.column + 1)
        elif tag == "row":
            place = Place(int(float(given.get("r", place.line + 1))), -1)
            if _is_hidden(element, "ht"):
                markup.hidden_lines.add(place.line)
        elif tag == "f" and "extLst" not in markup.tags:
            markup.formulas.add(place)
            if given.get("t") in ("array", "dataTable") and "ref" in given:
                markup.arrays.append(Block.named(given["ref"]))
        elif tag == "col" and _is_hidden(element, "width"):
            markup.hidden_columns.update(range(int(given["min"]) - 1, min(int(given["max"]), MAX_COLUMNS)))
        elif tag == "mergeCell" and re.fullmatch(r"[A-Z]+[0-9]+:[A-Z]+[0-9]+", given.get("ref", "")):
            markup.merged.append(Block.named(given["ref"]))
        elif tag == "sheetProtection":
            markup.protected = given.get("sheet") in ("1", "true")
    return markup


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in ("1", "true") or element.get(size) == "0"
