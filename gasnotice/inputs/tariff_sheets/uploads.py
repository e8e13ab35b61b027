"""An uploaded file, or cells pasted from Excel, as sheets. What is over the limits is refused unread."""

import re
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from gasnotice.core.problems import DataError, Fault, msg
from gasnotice.inputs.files import MEGABYTE, decode
from gasnotice.inputs.tables.sheets import Row, Sheet
from gasnotice.inputs.tables.table_files import delimited_sheet

MOST_BYTES = 2 * MEGABYTE
MOST_UNPACKED = 8 * MEGABYTE  # a workbook's XML
MOST_ROWS = 5000  # of all its sheets together
MOST_CELLS = 150_000  # blank ones between the others too
MOST_SHEETS = 30

_MOST_TAGS = 5 * MOST_CELLS  # a cell with a value has four, and one with only a style has one
_LONGEST_CELL = 500  # more than any name or figure, so only a remark is cut
_VALUE_TAG = re.compile(rb"<(?:\w+:)?(?:v|is)>")
_ZIP, _OLD_EXCEL = b"PK", b"\xd0\xcf\x11\xe0"


def uploaded_sheets(name: str, content: bytes) -> list[Sheet]:
    """An uploaded file's sheets. Its content tells its kind, whatever its name. Raises Fault."""
    if len(content) > MOST_BYTES:
        raise _too_large()
    if content.startswith((_OLD_EXCEL, b"%PDF", b"\x89PNG", b"\xff\xd8")) or name.lower().endswith(".ods"):
        raise Fault(
            msg("This kind of file cannot be read. Save it from Excel as .xlsx or .csv, with no password.")
        )
    try:
        if content.startswith(_ZIP) or name.lower().endswith((".xlsx", ".xlsm")):
            return _checked(_workbook_sheets(name, content))
        return _text_sheets(name, _decoded(name, content), None)
    except DataError as failure:
        raise Fault(failure.problems[0].message) from None


def pasted_sheets(text: str) -> list[Sheet]:
    """Raises Fault."""
    if len(text) > MOST_BYTES:
        raise _too_large()
    try:
        return _text_sheets("", "\n".join(text.splitlines()), "\t" if "\t" in text else None)
    except DataError as failure:
        raise Fault(failure.problems[0].message) from None


def _decoded(name: str, content: bytes) -> str:
    """EUC-JP too, which is refused in the data folder. Here the clerk sees how each name was read."""
    if content.count(0) * 50 < len(content) and not content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.replace(b"\0", b"")  # too few for UTF-16: some exports pad their fields with them
    with suppress(UnicodeDecodeError):
        content.decode()
        return decode(content, name)
    with suppress(UnicodeDecodeError):
        if "料" in (text := content.decode("euc_jp")):
            return decode(text.encode(), name)
    return decode(content, name)


def _text_sheets(name: str, text: str, delimiter: str | None) -> list[Sheet]:
    if (
        sum(bool(line.strip(" \t,;")) for line in text.split("\n")) > 2 * MOST_ROWS
    ):  # a cell may hold a line end
        raise _too_large()
    return _checked([delimited_sheet(name, text, delimiter)])


def _workbook_sheets(name: str, content: bytes) -> list[Sheet]:
    from gasnotice.inputs.tables.workbooks import (
        workbook_errors,
        workbook_sheets,
    )  # openpyxl is slow to import

    with workbook_errors(Path(name)):
        archive = ZipFile(BytesIO(content))
        too_large = sum(
            member.file_size for member in archive.infolist()
        ) > MOST_UNPACKED or _has_too_many_cells(archive)
    if too_large:
        raise _too_large()
    sheets: list[Sheet] = []
    for sheet in workbook_sheets(Path(name), content):
        sheets.append(sheet)
        _refuse_too_many(sheets)
    return sheets


def _has_too_many_cells(archive: ZipFile) -> bool:
    """Counting their tags takes a hundredth of the time that reading them would."""
    parts = [archive.read(part) for part in archive.namelist() if part.endswith(".xml")]
    if sum(part.count(b"<") for part in parts) > _MOST_TAGS:
        return True
    rows = [len(_VALUE_TAG.findall(row)) for part in parts for row in part.split(b"row>")]
    return sum(rows) > MOST_CELLS or sum(map(bool, rows)) > MOST_ROWS


def _checked(sheets: list[Sheet]) -> list[Sheet]:
    _refuse_too_many(sheets)
    if not any(sheet.rows for sheet in sheets):
        raise Fault(msg("It is empty. Choose or copy the sheet that holds the tariffs."))
    for sheet in sheets:
        sheet.rows[:] = [Row(row.line, [text[:_LONGEST_CELL] for text in row.cells]) for row in sheet.rows]
    return [sheet for sheet in sheets if sheet.rows]


def _refuse_too_many(sheets: list[Sheet]) -> None:
    cells = sum(
        len(sheet.rows) * max((row.filled[-1] + 1 for row in sheet.rows), default=0) for sheet in sheets
    )
    if (
        len(sheets) > MOST_SHEETS
        or sum(len(sheet.rows) for sheet in sheets) > MOST_ROWS
        or cells > MOST_CELLS
    ):
        raise _too_large()


def _too_large() -> Fault:
    return Fault(
        msg(
            "It is too large. The limits are {megabytes} MB ({unpacked} MB unpacked), {sheets} sheets, "
            "{rows} rows and {cells} cells. Copy the tariffs alone into a new workbook.",
            megabytes=MOST_BYTES // MEGABYTE,
            unpacked=MOST_UNPACKED // MEGABYTE,
            sheets=MOST_SHEETS,
            rows=f"{MOST_ROWS:,}",
            cells=f"{MOST_CELLS:,}",
        )
    )
