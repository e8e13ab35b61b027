"""Changing cells of a workbook. Only those cells' XML changes, and at most a style is added for them."""

import re
from collections.abc import Mapping
from copy import copy
from datetime import date
from html import unescape
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from openpyxl.cell.read_only import ReadOnlyCell

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault, Message, msg
from gasnotice.editing.cell_changes import Change, Edit, Value
from gasnotice.editing.cell_styles import CellStyles
from gasnotice.editing.sheet_xml import NewCell, SheetXml
from gasnotice.editing.workbook_formulas import Reader, readers_of
from gasnotice.inputs.spellings.numbers import is_figure, parse_percent
from gasnotice.inputs.tables.number_formats import number_text
from gasnotice.inputs.tables.sheets import Place, Sheet
from gasnotice.inputs.tables.workbook_parts import (
    LAST_CELL,
    CellRange,
    SheetStructure,
    read_markup,
    sheet_parts,
    styles_part,
)
from gasnotice.inputs.tables.workbooks import open_workbook, shows_a_date, workbook_errors

# What is tied to a sheet's cells by position, and would be left behind if they moved.
_ANCHORED = {"f", "drawing", "legacyDrawing", "tablePart", "autoFilter", "hyperlink", "extLst", "brk"}
_ANCHORED |= {"conditionalFormatting", "dataValidation", "ignoredError", "protectedRange", "oleObject"}
_ANCHORED |= {"sortState", "scenario", "control", "dataConsolidate"}


def edit_workbook(content: bytes, sheet: Sheet, change: Change) -> Edit:
    """Raises Fault if the cells cannot be written at all."""
    with workbook_errors(Path(sheet.file)):
        archive = ZipFile(BytesIO(content))
        part, styles_name = sheet_parts(archive)[sheet.name], styles_part(archive)
        markup = read_markup(archive, part)
        book = open_workbook(content, values=False)
        readers = list(readers_of(book, sheet.name))
        styles = CellStyles(archive.read(styles_name).decode() if styles_name else "")
    if max(change.moved(Place(max(markup.widths, default=1), 0)), *change.values).line > LAST_CELL.line:
        raise Fault(msg("The sheet's very last row is in use, so no row can be added."))
    try:
        xml = SheetXml(archive.read(part).decode())
        old_styles = xml.styles()
        moved_styles = {change.moved(place): style for place, style in old_styles.items()}
        cells = {}
        for place, value in change.values.items():
            model = old_styles.get(value.like, 0) if value.like else 0
            style, number = _styled(value, moved_styles.get(place, 0), model, styles, book[sheet.name])
            cells[place] = NewCell(style, number or value.text, number is not None)
        if change.gap:
            xml.open(change.gap)
        xml.put(cells)
    except (ValueError, IndexError):  # not UTF-8, or cells without their addresses
        raise Fault(msg("The workbook is not laid out as Excel saves one.")) from None
    parts = {part: xml.text.encode()}
    if styles_name and styles.edited_text:
        parts[styles_name] = styles.edited_text.encode()
    return Edit(_replaced(archive, parts), _obstacle(archive, sheet, change, markup, readers))


def _styled(value: Value, own: int, model: int, styles: CellStyles, worksheet: Any) -> tuple[int, str | None]:
    """The cell's style, and the value as a number if that style can show it.

    A blank cell keeps its borders and colours. It takes its model's number format, unless its own will do.
    """
    as_own, as_model = (_number(value, worksheet, style) for style in (own, model))
    if not own:
        return model, as_model
    if as_model is None or styles.is_general(model) or (as_own is not None and not styles.is_general(own)):
        return own, as_own
    return styles.with_number_format(own, model), as_model


def _obstacle(
    archive: ZipFile, sheet: Sheet, change: Change, markup: SheetStructure, readers: list[Reader]
) -> Message | None:
    """Why only Excel can make this change safely, if that is so."""
    if markup.protected or any(name.startswith("_xmlsignatures/") for name in archive.namelist()):
        return msg("The sheet is protected, or the workbook is signed.")
    if change.gap and (readers or markup.tags & _ANCHORED or _is_referred_to(archive, sheet.name)):
        return msg("Other cells would have to move, and formulas, pictures or rules are tied to them.")
    merged = [CellRange(change.moved(first), change.moved(last)) for first, last in markup.merged]
    for place in change.values:
        cell = str(place)
        if place in markup.formulas or any(block.holds(place) for block in markup.arrays):
            return msg("{cell} holds a formula.", cell=cell)
        if any(block.holds(place) and not _is_one_cell(sheet, block, place) for block in merged):
            return msg("{cell} is merged with other cells.", cell=cell)
        if reader := next((reader for reader in readers if reader.block.holds(place)), None):
            return msg(
                "The formula in {formula} may use {cell}, and only Excel can work it out again.",
                formula=reader.cell if reader.sheet == sheet.name else f"{reader.sheet}!{reader.cell}",
                cell=cell,
            )
    return None


def _is_one_cell(sheet: Sheet, block: CellRange, place: Place) -> bool:
    """Whether a merged block is only a wide cell: nothing but this cell stands in its rows and columns."""
    others = (sheet.place(row.line, index) for row in sheet.rows for index in row.filled)
    first, last = block
    return place == first and not any(
        first.line < other.line <= last.line or first.column < other.column <= last.column for other in others
    )


def _is_referred_to(archive: ZipFile, name: str) -> bool:
    """Whether a defined name, a chart, a pivot table or another sheet's rules refer to this sheet."""
    quoted = name.replace("'", "''")
    # The forms with a colon begin a run of sheets, as in 'April:June'!B2.
    marks = [f"{name}!", f"{quoted}'!", f"{name}:", f"'{quoted}:", f'sheet="{name}"', f"sheet='{name}'"]
    pattern = re.compile("|".join(rf"(?<![\w<]){re.escape(mark)}" for mark in marks), re.IGNORECASE)
    parts = (part for part in archive.namelist() if part.endswith((".xml", ".vml", ".rels")))
    return any(
        pattern.search(unescape(archive.read(part).decode(errors="replace")))
        for part in parts
        if "sharedStrings" not in part  # the words in cells
    )


def _number(value: Value, worksheet: Any, style: int) -> str | None:
    """The value as Excel stores a number, or None if it must go in as text to read as it was typed."""
    formatted: Any = ReadOnlyCell(worksheet, 1, 1, 0, "n", style)
    if isinstance(value.typed, date):
        return str((value.typed - worksheet.parent.epoch.date()).days) if shows_a_date(formatted) else None
    if not isinstance(value.typed, Figure) or shows_a_date(formatted) or formatted.number_format == "@":
        return None
    shown, hidden = number_text(float(value.typed.value), formatted.number_format, formula=False)
    if shown.endswith("%") and value.text.endswith("%"):
        fits = parse_percent(shown) == value.typed  # not if the format's % is only a letter
    else:
        fits = shown == value.text or (is_figure(shown) and is_figure(value.text))
    return str(value.typed) if fits and not hidden else None


def _replaced(archive: ZipFile, parts: Mapping[str, bytes]) -> bytes:
    file = BytesIO()
    with ZipFile(file, "w") as new:
        new.comment = archive.comment
        for member in archive.infolist():
            new.writestr(copy(member), parts.get(member.filename) or archive.read(member))
    return file.getvalue()
