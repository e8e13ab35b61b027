"""Rows of text and figures as a CSV file or a workbook, in which text stays text."""

import csv
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from io import BytesIO, StringIO
from typing import TYPE_CHECKING

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault, msg
from gasnotice.documents.wording.formats import pattern_for, width

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

Row = tuple[str | Figure | None, ...]
ENCODINGS = {"utf-8": "utf-8-sig", "cp932": "cp932"}
MOST_PLACES = 10


def _looks_like_a_formula(text: str) -> bool:
    return unicodedata.normalize("NFKC", text).lstrip().startswith(("=", "+", "-", "@"))


def encode(rows: Sequence[Row], encoding: str) -> bytes:
    """The rows as CSV. Text that Excel would run as a formula gets an apostrophe before it."""

    def cell(value: str | Figure | None) -> str:
        if isinstance(value, Figure):
            return value.digits(MOST_PLACES)
        return f"'{value}" if value and _looks_like_a_formula(value) else value or ""

    file = StringIO()
    csv.writer(file).writerows(map(cell, row) for row in rows)
    try:
        return file.getvalue().encode(ENCODINGS[encoding])
    except UnicodeEncodeError as failure:
        character = failure.object[failure.start]
        raise Fault(
            msg('CP932 cannot hold "{text}". Export as UTF-8, or use another character.', text=character)
        ) from None


def workbook(title: str, rows: Sequence[Row]) -> bytes:
    from openpyxl import Workbook  # slow to import

    book, file = Workbook(), BytesIO()
    fill_sheet(book.worksheets[0], title, rows)
    book.save(file)
    return file.getvalue()


def fill_sheet(sheet: "Worksheet", title: str, rows: Sequence[Row]) -> None:
    """The rows under a frozen header. Figures are numbers with their digits, and text stays text."""
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    sheet.title, sheet.freeze_panes = title, "B2"
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(line, column)
            if isinstance(value, Figure):
                digits = value.digits(MOST_PLACES)
                cell.value, cell.number_format = Decimal(digits), pattern_for(digits)
            elif value is not None:
                cell.value, cell.data_type, cell.number_format = value, "s", "@"
                cell.quotePrefix = _looks_like_a_formula(value)
    for column, values in enumerate(zip(*rows, strict=True), 1):
        widest = max(width(str(value or "")) for value in values)
        sheet.column_dimensions[get_column_letter(column)].width = min(60, 2 * widest + 3)
        sheet.cell(1, column).font = Font(bold=True)
        sheet.cell(1, column).fill = PatternFill("solid", fgColor="E4EBF3")
