"""An Excel workbook's visible sheets, as text."""

import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils.datetime import from_excel

from gasnotice.core.problems import DataError, Location, error, msg
from gasnotice.inputs.files import MEGABYTE, read_bytes, too_large
from gasnotice.inputs.tables.number_formats import number_text, shows_only_a_year
from gasnotice.inputs.tables.sheets import (
    UNSAVED,
    Oddity,
    Place,
    Row,
    Sheet,
    SheetFormatting,
    kept_rows,
    too_big,
)
from gasnotice.inputs.tables.workbook_parts import LAST_CELL, CellRange, read_markup, sheet_parts

MAX_UNPACKED = 30 * MEGABYTE
_MAX_CELLS = 2_000_000  # blank ones too
# Built-in Japanese date formats, which openpyxl hands over as bare serials.
_JAPANESE_DATES = {*range(27, 32), *range(34, 37), *range(50, 59)}


def read_workbook(path: Path) -> Iterator[Sheet]:
    return workbook_sheets(path, read_bytes(path))


def workbook_sheets(path: Path, content: bytes) -> Iterator[Sheet]:
    """A sheet is read only when it is asked for."""
    with workbook_errors(path):
        archive = ZipFile(BytesIO(content))
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            raise too_large(path, MAX_UNPACKED)
        book = open_workbook(content, values=True)
        parts = sheet_parts(archive)
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in visible:
        with workbook_errors(path):
            rows, looks = _read(str(path), sheet, archive, parts[sheet.title])
        yield Sheet(
            str(path), rows, name=sheet.title, first=sheet is visible[0], alone=len(visible) == 1, looks=looks
        )


def open_workbook(content: bytes, *, values: bool) -> Any:
    book: Any = load_workbook(BytesIO(content), read_only=True, data_only=values, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state the wrong size
    return book


@contextmanager
def workbook_errors(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about features that do not bear on values
            yield
    except DataError:
        raise
    except Exception:  # a damaged workbook raises nearly anything, from zipfile, zlib or the XML parser
        message = msg(
            "The workbook cannot be read: it is damaged, has a password, or is not an .xlsx file. "
            "Save it again from Excel as .xlsx, with no password."
        )
        raise error(Location(str(path)), message) from None


def shows_a_date(cell: Any) -> bool:
    return cell is not EMPTY_CELL and (cell.is_date or cell.style_array.numFmtId in _JAPANESE_DATES)


def _read(file: str, sheet: Any, archive: ZipFile, part: str) -> tuple[list[Row], SheetFormatting]:
    markup = read_markup(archive, part)
    oddities: dict[Place, Oddity] = {}
    rows, seen = [], 0
    # A style alone may reach to the sheet's edge.
    height, width = max(markup.widths, default=1), max(markup.widths.values(), default=1)
    if height > LAST_CELL.line or width * len(markup.widths) > 10 * _MAX_CELLS:
        raise too_big(Location(file, height))
    for line, padded in enumerate(sheet.iter_rows(max_row=height, max_col=width), 1):
        if line not in markup.widths:
            continue
        cells = padded[: markup.widths[line]]
        seen += len(cells) + 1
        if seen > _MAX_CELLS:
            raise too_big(Location(file, line))
        texts = [""] * len(cells)
        for column, cell in enumerate(cells):
            if cell is not EMPTY_CELL:
                place = Place(line, column)
                texts[column], oddity = _text(cell, sheet.parent.epoch, formula=place in markup.formulas)
                if texts[column] and (oddity := oddity or _struck_out(cell, texts[column])):
                    oddities[place] = oddity
        rows.append(Row(line, texts))
    rows = kept_rows(file, rows)
    merged = _merge(file, rows, markup.merged)
    looks = SheetFormatting(
        merged,
        oddities,
        frozenset(markup.hidden_lines),
        frozenset(markup.hidden_columns),
        frozenset(markup.formulas),
    )
    return [row for row in rows if any(row.cells)], looks


def _text(cell: Any, epoch: datetime, *, formula: bool) -> tuple[str, Oddity | None]:
    value = cell.value
    if value is None:
        return UNSAVED if formula and cell.data_type == "n" else "", None
    if type(value) in (int, float):
        if cell.style_array.numFmtId not in _JAPANESE_DATES:
            return number_text(value, cell.number_format or "", formula=formula)
        value = from_excel(value, epoch)
    if not isinstance(value, date):
        return str(value).strip(), None
    if shows_only_a_year(cell.number_format):
        return f"{value.year}{'年度' if '度' in cell.number_format else '年'}", None
    return f"{value:%Y-%m-%d}", None


def _struck_out(cell: Any, text: str) -> Oddity | None:
    try:
        struck = cell.font.strike
    except IndexError:  # some programs write no fonts
        return None
    if not struck:
        return None
    message = msg(
        '"{text}" is struck through, but is still read. If it no longer holds, delete it.', text=text
    )
    return Oddity("struck-out", message)


def _merge(file: str, rows: list[Row], blocks: list[CellRange]) -> dict[Place, tuple[Place, str]]:
    """Where each merged cell is read from. A value left behind under one is cleared, as Excel hides it."""
    lines = [row.line for row in rows]
    width = max((len(row.cells) for row in rows), default=0)
    merged, seen = {}, 0
    for first, last in blocks:
        covered = rows[bisect_left(lines, first.line) : bisect_right(lines, last.line)]
        columns = range(first.column, min(last.column + 1, width))
        seen += len(covered) * len(columns)
        if seen > _MAX_CELLS:
            raise too_big(Location(file, first.line))
        text = covered[0].cell(first.column) if covered and covered[0].line == first.line else ""
        for row in covered:
            for column in columns:
                merged[Place(row.line, column)] = first, text
                if (row.line, column) != first and row.cell(column):
                    row.cells[column] = ""
    return merged
