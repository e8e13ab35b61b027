"""Splicing cells into a worksheet's XML, which is never parsed and written out again."""

import re
from collections.abc import Callable
from xml.sax.saxutils import escape

from gasnotice.editing.cell_changes import Gap
from gasnotice.inputs.tables.sheets import Place
from gasnotice.inputs.tables.workbook_parts import LAST_CELL, CellRange, place_named


class SheetXml:
    def __init__(self, text: str) -> None:
        self.text = text
        found = re.search(r"<(\w+:)?sheetData\b", text)
        self._prefix = (found[1] or "") if found else ""

    def style(self, place: Place) -> int:
        """The cell's number among the workbook's styles. 0 is the default."""
        cell = next((c for c in self._find("c", str(place))), None)
        return int(_attribute(cell["attributes"], "s") or 0) if cell else 0

    def put(self, place: Place, style: int, value: str, *, number: bool) -> None:
        p = self._prefix
        opening = f'<{p}c r="{place}"' + (f' s="{style}"' if style else "")
        if not value:
            cell = f"{opening}/>"
        elif number:
            cell = f"{opening}><{p}v>{value}</{p}v></{p}c>"
        else:
            text = f'<{p}t xml:space="preserve">{escape(value)}</{p}t>'
            cell = f'{opening} t="inlineStr"><{p}is>{text}</{p}is></{p}c>'
        row = self._row(place.line)
        inner = row["inner"] or ""
        cells = [(place_named(_address(c)), c) for c in self._pattern("c").finditer(inner)]
        start = max((c.end() for at, c in cells if at < place), default=0)
        end = next((c.end() for at, c in cells if at == place), start)
        attributes = row["attributes"]
        if end == start:  # "spans" is a hint of which cells the row has
            attributes = re.sub(r"""\sspans=("[^"]*"|'[^']*')""", "", attributes)
        self._splice(row.span(), f"<{p}row{attributes}>{inner[:start]}{cell}{inner[end:]}</{p}row>")
        self._rewrite("dimension", "ref", lambda name: _named(_holding(CellRange.named(name), place)))

    def open(self, gap: Gap) -> None:
        """Moves the cells, and the merged blocks, from the gap on.

        As in Excel, the sheet's last row or column drops off its edge. The caller sees that it is blank.
        """

        def moved(place: Place) -> Place:
            line, column = gap.moved(place)
            return Place(min(line, LAST_CELL.line), min(column, LAST_CELL.column))

        def block(name: str) -> str:
            return _named(CellRange(*map(moved, CellRange.named(name))))

        edge = rf"{LAST_CELL.letters}[0-9]+" if gap.column else rf"[A-Z]+{LAST_CELL.line}"
        self._remove("c", "r", edge)
        self._remove("mergeCell", "ref", rf"{edge}:\w+")
        if gap.column:
            self._open_column_widths(gap.at + 1)
            self.text = re.sub(r'(<(?:\w+:)?row\b[^>]*?)\sspans="[^"]*"', r"\1", self.text)
        else:
            self._remove("row", "r", str(LAST_CELL.line))
        self._rewrite("c", "r", lambda name: str(moved(place_named(name))))
        self._rewrite("row", "r", lambda line: str(moved(Place(int(line), 0)).line))
        self._rewrite("mergeCell", "ref", block)
        self._rewrite("dimension", "ref", block)
        # Excel takes a list with nothing in it for damage.
        self.text = re.sub(rf"<({self._prefix}(?:cols|mergeCells))\b[^>]*>\s*</\1>", "", self.text)

    def _open_column_widths(self, number: int) -> None:
        """The new column is as wide as the one that it pushes on, unless that is hidden. A is 1 here."""
        last = LAST_CELL.column + 1
        self._remove("col", "min", str(last))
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

    def _remove(self, tag: str, attribute: str, pattern: str) -> None:
        """Removes each element of this tag whose attribute matches the pattern."""
        for element in reversed(self._find(tag, pattern, attribute)):
            self._splice(element.span(), "")

    def _row(self, line: int) -> re.Match[str]:
        """The row's element, which is made if the sheet has none."""
        if not self._find("row", str(line)):
            rows = self._pattern("row").finditer(self.text)
            at = max(row.end() for row in rows if int(_address(row)) < line)
            self._splice((at, at), f'<{self._prefix}row r="{line}"/>')
        return self._find("row", str(line))[0]

    def _find(self, tag: str, name: str, attribute: str = "r") -> list[re.Match[str]]:
        starts = re.finditer(rf"""<{self._prefix}{tag}\s(?:[^>]*\s)?{attribute}=["']{name}["']""", self.text)
        return [found for start in starts if (found := self._pattern(tag).match(self.text, start.start()))]

    def _pattern(self, tag: str) -> re.Pattern[str]:
        name = self._prefix + tag
        return re.compile(rf"<{name}(?P<attributes>(?:\s[^>]*?)?)(?:/>|>(?P<inner>.*?)</{name}>)", re.DOTALL)

    def _rewrite(self, tag: str, attribute: str, new: Callable[[str], str]) -> None:
        pattern = rf"""(<{self._prefix}{tag}\s(?:[^>]*?\s)?{attribute}=["'])([^"']*)"""
        self.text = re.sub(pattern, lambda found: found[1] + new(found[2]), self.text)

    def _splice(self, span: tuple[int, int], new: str) -> None:
        self.text = self.text[: span[0]] + new + self.text[span[1] :]


def _attribute(attributes: str, name: str) -> str | None:
    found = re.search(rf"""\s{name}=["']([^"']*)""", attributes)
    return found[1] if found else None


def _address(element: re.Match[str]) -> str:
    if address := _attribute(element["attributes"], "r"):
        return address
    raise ValueError("a row or a cell has no address")


def _holding(block: CellRange, place: Place) -> CellRange:
    lines, columns = zip(*block, place, strict=True)
    return CellRange(Place(min(lines), min(columns)), Place(max(lines), max(columns)))


def _named(block: CellRange) -> str:
    return f"{block.first}:{block.last}"
