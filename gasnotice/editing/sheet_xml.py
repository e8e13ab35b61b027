"""Splicing cells into a worksheet's XML, which is never parsed and written out again."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple
from xml.sax.saxutils import escape

from gasnotice.editing.cell_changes import Gap
from gasnotice.inputs.tables.sheets import Place
from gasnotice.inputs.tables.workbook_parts import LAST_CELL, CellRange, place_named


class NewCell(NamedTuple):
    style: int
    value: str  # empty for a blank cell
    is_number: bool


class SheetXml:
    def __init__(self, text: str) -> None:
        self.text = text
        found = re.search(r"<(\w+:)?sheetData\b", text)
        self._prefix = (found[1] or "") if found else ""

    def styles(self) -> dict[Place, int]:
        """Each cell's number among the workbook's styles. 0 is the default."""
        cells = self._pattern("c").finditer(self.text)
        return {place_named(_address(c)): int(_attribute(c["attributes"], "s") or 0) for c in cells}

    def put(self, cells: Mapping[Place, NewCell]) -> None:
        """A row that the sheet lacks is made, after the last one above it."""
        by_line: dict[int, dict[Place, NewCell]] = {}
        for place, cell in sorted(cells.items()):
            by_line.setdefault(place.line, {})[place] = cell
        rows = {int(_address(row)): row for row in self._pattern("row").finditer(self.text)}
        pieces, done, end = [], 0, 0
        for line in sorted({*rows, *by_line}):
            row = rows.get(line)
            if row is None and not end:
                raise ValueError("a row above the first")
            start, end = row.span() if row else (end, end)
            if line in by_line:
                attributes, inner = (row["attributes"], row["inner"] or "") if row else (f' r="{line}"', "")
                pieces += [self.text[done:start], self._row(attributes, inner, by_line[line])]
                done = end
        self.text = "".join([*pieces, self.text[done:]])
        self._rewrite("dimension", "ref", lambda name: _named(_holding([*CellRange.named(name), *cells])))

    def _row(self, attributes: str, inner: str, cells: Mapping[Place, NewCell]) -> str:
        old = [(place_named(_address(c)), c) for c in self._pattern("c").finditer(inner)]
        for place, cell in reversed(list(cells.items())):  # from the right, so that the offsets hold
            start = max((c.end() for at, c in old if at < place), default=0)
            end = next((c.end() for at, c in old if at == place), start)
            inner = inner[:start] + self._cell(place, cell) + inner[end:]
            if end == start:  # "spans" is a hint of which cells the row has
                attributes = re.sub(r"""\sspans=("[^"]*"|'[^']*')""", "", attributes)
        return f"<{self._prefix}row{attributes}>{inner}</{self._prefix}row>"

    def _cell(self, place: Place, cell: NewCell) -> str:
        p = self._prefix
        opening = f'<{p}c r="{place}"' + (f' s="{cell.style}"' if cell.style else "")
        if not cell.value:
            return f"{opening}/>"
        if cell.is_number:
            return f"{opening}><{p}v>{cell.value}</{p}v></{p}c>"
        text = f'<{p}t xml:space="preserve">{escape(cell.value)}</{p}t>'
        return f'{opening} t="inlineStr"><{p}is>{text}</{p}is></{p}c>'

    def open(self, gap: Gap) -> None:
        """Moves the cells, and the merged blocks, from the gap on.

        As in Excel, the sheet's last rows or column drop off its edge. The caller sees that they are blank.
        """

        def moved(place: Place) -> Place:
            line, column = gap.moved(place)
            return Place(min(line, LAST_CELL.line), min(column, LAST_CELL.column))

        def block(name: str) -> str:
            return _named(CellRange(*map(moved, CellRange.named(name))))

        def is_pushed_off(place: Place) -> bool:
            return moved(place) != gap.moved(place)

        self._remove("c", "r", lambda name: is_pushed_off(place_named(name)))
        self._remove("row", "r", lambda line: is_pushed_off(Place(int(line), 0)))
        self._remove("mergeCell", "ref", lambda name: is_pushed_off(CellRange.named(name).first))
        if gap.column:
            self._open_column_widths(gap.at + 1)
            self.text = re.sub(r'(<(?:\w+:)?row\b[^>]*?)\sspans="[^"]*"', r"\1", self.text)
        self._rewrite("c", "r", lambda name: str(moved(place_named(name))))
        self._rewrite("row", "r", lambda line: str(moved(Place(int(line), 0)).line))
        self._rewrite("mergeCell", "ref", block)
        self._rewrite("dimension", "ref", block)
        # Excel takes a list with nothing in it for damage.
        self.text = re.sub(rf"<({self._prefix}(?:cols|mergeCells))\b[^>]*>\s*</\1>", "", self.text)

    def _open_column_widths(self, number: int) -> None:
        """The new column is as wide as the one that it pushes on, unless that is hidden. A is 1 here."""
        last = LAST_CELL.column + 1
        self._remove("col", "min", lambda first: int(first) == last)
        hidden = any(
            _attribute(col["attributes"], "min") == str(number)
            and (
                _attribute(col["attributes"], "hidden") in ("1", "true")
                or _attribute(col["attributes"], "width") == "0"
            )
            for col in self._pattern("col").finditer(self.text)
        )
        first_moved = number if hidden else number + 1
        self._rewrite("col", "min", lambda n: str(int(n) + (int(n) >= first_moved)))
        self._rewrite("col", "max", lambda n: str(min(int(n) + (int(n) >= number), last)))

    def _remove(self, tag: str, attribute: str, goes: Callable[[str], bool]) -> None:
        def kept(element: re.Match[str]) -> str:
            value = _attribute(element["attributes"], attribute)
            return "" if value and goes(value) else element[0]

        self.text = self._pattern(tag).sub(kept, self.text)

    def _pattern(self, tag: str) -> re.Pattern[str]:
        name = self._prefix + tag
        return re.compile(rf"<{name}(?P<attributes>(?:\s[^>]*?)?)(?:/>|>(?P<inner>.*?)</{name}>)", re.DOTALL)

    def _rewrite(self, tag: str, attribute: str, new: Callable[[str], str]) -> None:
        pattern = rf"""(<{self._prefix}{tag}\s(?:[^>]*?\s)?{attribute}=["'])([^"']*)"""
        self.text = re.sub(pattern, lambda found: found[1] + new(found[2]), self.text)


def _attribute(attributes: str, name: str) -> str | None:
    found = re.search(rf"""\s{name}=["']([^"']*)""", attributes)
    return found[1] if found else None


def _address(element: re.Match[str]) -> str:
    if address := _attribute(element["attributes"], "r"):
        return address
    raise ValueError("a row or a cell has no address")


def _holding(places: list[Place]) -> CellRange:
    lines, columns = zip(*places, strict=True)
    return CellRange(Place(min(lines), min(columns)), Place(max(lines), max(columns)))


def _named(block: CellRange) -> str:
    return f"{block.first}:{block.last}"
