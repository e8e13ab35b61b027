"""Splicing cells into a worksheet's XML, which is never parsed and written out again."""

import re
from collections.abc import Callable
from xml.sax.saxutils import escape

from gasnotice.editing.cell_changes import Gap
from gasnotice.inputs.tables.sheets import Place
from gasnotice.inputs.tables.workbook_parts import CellRange, place_named


class SheetXml:
    def __init__(self, text: str) -> None:
        self.text = text
        found = re.search(r"<(\w+:)?sheetData\b", text)
        self._prefix = (found[1] or "") if found else ""

    def style(self, place: Place) -> str | None:
        """The cell's number among the workbook's styles, if it has one."""
        cell = next((c for c in self._find("c", str(place))), None)
        style = _attribute(cell["attributes"], "s") if cell else None
        return None if style == "0" else style

    def put(self, place: Place, style: str | None, value: str, *, number: bool) -> None:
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
        """Moves the cells, and the merged blocks, from the gap on."""

        def block(name: str) -> str:
            return _named(CellRange(*map(gap.moved, CellRange.named(name))))

        self._rewrite("c", "r", lambda name: str(gap.moved(place_named(name))))
        self._rewrite("row", "r", lambda line: str(gap.moved(Place(int(line), 0)).line))
        self._rewrite("mergeCell", "ref", block)
        self._rewrite("dimension", "ref", block)
        if gap.column:
            self.text = re.sub(r'(<(?:\w+:)?row\b[^>]*?)\sspans="[^"]*"', r"\1", self.text)
            for edge in ("min", "max"):
                self._rewrite(
                    "col", edge, lambda n: str(min(gap.moved(Place(1, int(n) - 1)).column + 1, 2**14))
                )

    def _row(self, line: int) -> re.Match[str]:
        """The row's element, which is made if the sheet has none."""
        if not self._find("row", str(line)):
            rows = self._pattern("row").finditer(self.text)
            at = max(row.end() for row in rows if int(_address(row)) < line)
            self._splice((at, at), f'<{self._prefix}row r="{line}"/>')
        return self._find("row", str(line))[0]

    def _find(self, tag: str, name: str) -> list[re.Match[str]]:
        starts = re.finditer(rf"""<{self._prefix}{tag}\s(?:[^>]*\s)?r=["']{name}["']""", self.text)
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
