"""Changing cells of a workbook. Only the one sheet's XML changes, and there only those cells."""

from copy import copy
from datetime import date
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from openpyxl.cell.read_only import ReadOnlyCell

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault, msg
from gasnotice.editing.cell_changes import Change, Value
from gasnotice.editing.sheet_xml import SheetXml
from gasnotice.editing.workbook_formulas import Reader, readers_of
from gasnotice.inputs.spellings.numbers import is_figure, parse_percent
from gasnotice.inputs.tables.number_formats import number_text
from gasnotice.inputs.tables.sheets import Place, Sheet
from gasnotice.inputs.tables.workbook_parts import CellRange, SheetStructure, read_markup, sheet_parts
from gasnotice.inputs.tables.workbooks import open_workbook, shows_a_date, workbook_errors

# What is tied to a sheet's cells by position, and would be left behind if they moved.
_ANCHORED = {"f", "drawing", "legacyDrawing", "tablePart", "autoFilter", "hyperlink", "extLst", "brk"}
_ANCHORED |= {"conditionalFormatting", "dataValidation", "ignoredError", "protectedRange", "oleObject"}


def edit_workbook(content: bytes, sheet: Sheet, change: Change) -> bytes:
    """Raises Fault with the reason, where it cannot be sure that nothing else is affected."""
    with workbook_errors(Path(sheet.file)):
        archive = ZipFile(BytesIO(content))
        part = sheet_parts(archive)[sheet.name]
        markup = read_markup(archive, part)
        book = open_workbook(content, values=False)
        readers = list(readers_of(book, sheet.name))
    if markup.protected or any(name.startswith("_xmlsignatures/") for name in archive.namelist()):
        raise Fault(msg("The sheet is protected, or the workbook is signed."))
    gap = change.gap
    if gap and (readers or markup.tags & _ANCHORED or _is_referred_to(archive, sheet.name)):
        raise Fault(msg("Other cells would have to move, and formulas, pictures or rules are tied to them."))
    _refuse_tied_cells(sheet, change, markup, readers)
    try:
        xml = SheetXml(archive.read(part).decode())
        styles = {place: xml.style(value.like) for place, value in change.values.items() if value.like}
        if gap:
            xml.open(gap)
        for place, value in change.values.items():
            style = xml.style(place) or styles.get(place)
            number = _number(value, ReadOnlyCell(book[sheet.name], 1, 1, 0, "n", int(style or 0)), book)
            xml.put(place, style, number or value.text, number=number is not None)
        return _replaced(archive, part, xml.text.encode())
    except (ValueError, IndexError):  # not UTF-8, or cells without their addresses
        raise Fault(msg("The workbook is not laid out as Excel saves one.")) from None


def _refuse_tied_cells(sheet: Sheet, change: Change, markup: SheetStructure, readers: list[Reader]) -> None:
    merged = [CellRange(change.moved(first), change.moved(last)) for first, last in markup.merged]
    for place in change.values:
        cell = str(place)
        if place in markup.formulas or any(block.holds(place) for block in markup.arrays):
            raise Fault(msg("{cell} holds a formula.", cell=cell))
        if any(block.holds(place) and not _is_one_cell(sheet, block, place) for block in merged):
            raise Fault(msg("{cell} is merged with other cells.", cell=cell))
        if reader := next((reader for reader in readers if reader.block.holds(place)), None):
            formula = reader.cell if reader.sheet == sheet.name else f"{reader.sheet}!{reader.cell}"
            raise Fault(
                msg(
                    "The formula in {formula} may use {cell}, and only Excel can work it out again.",
                    formula=formula,
                    cell=cell,
                )
            )


def _is_one_cell(sheet: Sheet, block: CellRange, place: Place) -> bool:
    """Whether a merged block is only a wide cell: nothing but this cell stands in its rows and columns."""
    others = (sheet.place(row.line, index) for row in sheet.rows for index in row.filled)
    first, last = block
    return place == first and not any(
        first.line < other.line <= last.line or first.column < other.column <= last.column for other in others
    )


def _is_referred_to(archive: ZipFile, name: str) -> bool:
    """By a defined name such as the print area, a chart, a pivot table, or another sheet's rules."""
    marks = [f"{name}!", f"{name}'!", f"{name}&apos;!", f'sheet="{name}"']
    parts = (archive.read(part) for part in archive.namelist() if part.endswith(".xml"))
    return any(mark.encode() in part for part in parts for mark in marks)


def _number(value: Value, formatted: Any, book: Any) -> str | None:
    """The value as Excel stores a number, or None if it must go in as text to read as it was typed."""
    if isinstance(value.typed, date):
        return str((value.typed - book.epoch.date()).days) if shows_a_date(formatted) else None
    if not isinstance(value.typed, Figure) or shows_a_date(formatted) or formatted.number_format == "@":
        return None
    shown, hidden = number_text(float(value.typed.value), formatted.number_format, formula=False)
    if shown.endswith("%") and value.text.endswith("%"):
        fits = parse_percent(shown) == value.typed  # not if the format's % is only a letter
    else:
        fits = shown == value.text or (is_figure(shown) and is_figure(value.text))
    return str(value.typed) if fits and not hidden else None


def _replaced(archive: ZipFile, part: str, content: bytes) -> bytes:
    file = BytesIO()
    with ZipFile(file, "w") as new:
        new.comment = archive.comment
        for member in archive.infolist():
            new.writestr(copy(member), content if member.filename == part else archive.read(member))
    return file.getvalue()
