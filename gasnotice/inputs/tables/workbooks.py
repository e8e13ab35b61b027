"""An Excel workbook's first visible sheet, as text."""

import warnings
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils.datetime import from_excel

from gasnotice.core.problems import DataError, Location, error, msg
from gasnotice.inputs.files import MEGABYTE, read_bytes, too_large
from gasnotice.inputs.tables.sheets import UNSAVED, Row, Sheet, too_big

MAX_UNPACKED = 30 * MEGABYTE
_MAX_CELLS = 2_000_000  # blank ones too
# Built-in Japanese date formats, which openpyxl hands over as bare serials.
_JAPANESE_DATES = {*range(27, 32), *range(34, 37), *range(50, 59)}


def read_workbook(path: Path) -> Sheet:
    content = read_bytes(path)
    try:
        with ZipFile(BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
                raise too_large(path, MAX_UNPACKED)
        with warnings.catch_warnings(action="ignore"):  # about features that do not bear on values
            return Sheet.of(str(path), _rows(path, content))
    except DataError:
        raise
    except Exception:  # a damaged workbook raises nearly anything, from zipfile, zlib or the XML parser
        message = msg(
            "The workbook cannot be read: it is damaged, has a password, or is not an .xlsx file. "
            "Save it again from Excel as .xlsx, with no password."
        )
        raise error(Location(str(path)), message) from None


def _first_sheet(content: bytes, *, values: bool) -> Any:
    book: Any = load_workbook(BytesIO(content), read_only=True, data_only=values, keep_links=False)
    sheet = next(sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
    sheet.reset_dimensions()  # some programs state the wrong size
    return sheet


def _rows(path: Path, content: bytes) -> Iterator[Row]:
    sheet = _first_sheet(content, values=True)
    # A formula with no stored value reads as a blank, so the formulas are read alongside.
    formulas = _first_sheet(content, values=False)
    seen = 0
    for line, (cells, sources) in enumerate(zip(sheet.rows, formulas.rows, strict=True), 1):
        seen += len(cells) + 1
        if seen > _MAX_CELLS:
            raise too_big(Location(str(path), line))
        yield Row(line, [_text(*pair, sheet.parent.epoch) for pair in zip(cells, sources, strict=True)])


def _text(cell: Any, source: Any, epoch: datetime) -> str:
    if cell is EMPTY_CELL:
        return ""
    value = cell.value
    if value is None:
        return UNSAVED if source.data_type == "f" and cell.data_type == "n" else ""
    if type(value) in (int, float):
        if cell.style_array.numFmtId not in _JAPANESE_DATES:
            return _number(value, cell.number_format or "")
        value = from_excel(value, epoch)
    return f"{value:%Y-%m-%d}" if isinstance(value, date) else str(value).strip()


def _number(value: float, pattern: str) -> str:
    """The 15 digits that Excel keeps, and any trailing zeros that the cell's format shows."""
    number = Decimal(f"{value:.15g}")
    pattern = pattern.partition(";")[0]
    suffix = "%" if pattern.endswith("%") else ""
    if suffix:
        number = number.scaleb(2)
    decimals = pattern.partition("0.")[2]
    whole, _, fraction = f"{number:f}".partition(".")
    fraction = fraction.ljust(len(decimals) - len(decimals.lstrip("0")), "0")
    return f"{whole}.{fraction}{suffix}" if fraction else f"{whole}{suffix}"
