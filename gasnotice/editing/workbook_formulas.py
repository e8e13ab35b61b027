"""Which of a workbook's formulas read a sheet's cells. Only Excel could bring their values up to date."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils.cell import range_boundaries

from gasnotice.inputs.tables.sheets import Place
from gasnotice.inputs.tables.workbook_parts import LAST_CELL, CellRange

_EVERYTHING = CellRange(Place(1, 0), Place(LAST_CELL.line, LAST_CELL.column + 1))
_RANGE = re.compile(r"[A-Z]{1,3}[0-9]+(?::[A-Z]{1,3}[0-9]+)?|[A-Z]{1,3}:[A-Z]{1,3}|[0-9]+:[0-9]+")
_UNFORESEEABLE = re.compile(r"INDIRECT|OFFSET|:|SUMIF\(|AVERAGEIF\(", re.IGNORECASE)


class Reader(NamedTuple):
    sheet: str
    cell: str
    block: CellRange


def readers_of(book: Any, name: str) -> Iterator[Reader]:
    """Each formula, with each block that it may read on the sheet of this name."""
    for sheet in book.worksheets:
        for row in sheet.rows:
            for cell in row:
                if cell.data_type == "f":
                    formula = cell.value if isinstance(cell.value, str) else getattr(cell.value, "text", None)
                    for block in _blocks(formula, name, own=sheet.title == name):
                        yield Reader(sheet.title, cell.coordinate, block)


def _blocks(formula: str | None, name: str, *, own: bool) -> Iterator[CellRange]:
    """A name, a table's column or a reference that is worked out may stand for any cell."""
    try:
        tokens = Tokenizer(formula).items if formula else None
    except (TokenizerError, IndexError):
        tokens = None
    if tokens is None:
        yield _EVERYTHING
    for token in tokens or ():
        if token.type == Token.FUNC and _UNFORESEEABLE.search(token.value):
            yield _EVERYTHING
        elif token.subtype == Token.RANGE:
            sheet, _, cells = token.value.replace("$", "").rpartition("!")
            if ":" in sheet or not _RANGE.fullmatch(cells.upper()):
                yield _EVERYTHING
            elif _is_named(sheet, name) if sheet else own:
                left, top, right, bottom = range_boundaries(cells.upper())
                last = _EVERYTHING.last
                yield CellRange(
                    Place(top or 1, (left or 1) - 1), Place(bottom or last.line, (right or last.column) - 1)
                )


def _is_named(written: str, name: str) -> bool:
    return written.strip("'").replace("''", "'").casefold() == name.replace("$", "").casefold()
