"""Making a change to a table's file, and proving it by reading the file back."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path

from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Fault, Message, error, msg
from gasnotice.editing.cell_changes import Change, Edit, Gap, Value
from gasnotice.editing.csv_cells import edit_csv
from gasnotice.inputs.files import read_bytes, unsaved
from gasnotice.inputs.spellings.dates import parse_date
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure, parse_percent
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.tables.dating import read_label
from gasnotice.inputs.tables.sheets import Place, Sheet
from gasnotice.inputs.tables.table_files import read_sheets

_MOST_STEPS = 60  # that a refusal lists


def edited(sheet: Sheet, change: Change) -> bytes:
    """The new bytes of the sheet's file. Raises DataError, with what to type in Excel, if it cannot."""
    content, obstacle = tried(sheet, change)
    if obstacle:
        raise refusal(obstacle, [(sheet, change)])
    return content


def tried(sheet: Sheet, change: Change) -> Edit:
    """The file as it would be after the change, even if only Excel may make it. Raises DataError."""
    path = Path(sheet.file)
    try:
        if sheet.delimiter:
            edit = Edit(edit_csv(read_bytes(path), sheet, change, sheet.delimiter))
        else:
            from gasnotice.editing.workbook_cells import edit_workbook  # openpyxl is slow to import

            edit = edit_workbook(read_bytes(path), sheet, change)
    except Fault as fault:
        raise refusal(fault.message, [(sheet, change)]) from None
    if not _reads_back(sheet, change, edit.content):
        raise unproved(sheet, change, edit.obstacle)
    return edit


def already_holds(sheet: Sheet, text: str, value: Value) -> bool:
    """Whether a cell with this text needs no edit. Typed in Excel, 156.20 is stored as 156.2."""
    if fold(text) == fold(value.text):
        return True
    if isinstance(value.typed, date):
        with suppress(Fault):
            return parse_date(text) == value.typed
    return sheet.delimiter is None and _says(text, value)


def room_at(sheet: Sheet, line: int, key: int, rows: int = 1) -> Gap | None:
    """The gap for new rows at this line, unless their lines hold only formulas from the column `key` on."""
    there = [row for row in sheet.rows if line <= row.line < line + rows]
    typed = [
        (index, row.cells[index]) for row in there for index in row.filled if not sheet.is_formula(row, index)
    ]
    free = all(index < key and (sheet.across or is_figure(text)) for index, text in typed)  # row numbers
    if free and (sheet.delimiter is None or len(there) == rows):
        return None
    return Gap(line - 1, column=True) if sheet.across else Gap(line, rows=rows)


def refusal(reason: Message, changes: Sequence[tuple[Sheet, Change]]) -> DataError:
    """Says how to make all the changes in Excel. Each comes with the sheet as the one before leaves it."""
    steps = tuple(step for sheet, change in changes for step in _steps(sheet, change))
    message = msg("{reason} The file is left as it is. In Excel, {steps}.", reason=reason, steps=steps)
    if len(steps) > _MOST_STEPS:
        message = msg(
            "{reason} The file is left as it is. Remove that cause in Excel and save again, "
            "or enter the {count} cells there.",
            reason=reason,
            count=sum(len(change.values) for _, change in changes),
        )
    sheet, change = changes[0]
    return error(sheet.at(min(change.values)), message)


def _steps(sheet: Sheet, change: Change) -> Iterator[Message]:
    if (gap := change.gap) and any(gap.moved(place) != place for place in _texts(sheet)):
        if gap.column:
            yield msg("insert a column at {column}", column=Place(1, gap.at).letters)
        elif gap.rows > 1:
            yield msg("insert {count} rows at {line}", count=gap.rows, line=gap.at)
        else:
            yield msg("insert a row at {line}", line=gap.at)
    for place, value in sorted(change.values.items()):
        if value.text:
            yield msg('enter "{text}" in {cell}', text=value.text, cell=sheet.at(place).cell)
        else:
            yield msg("clear {cell}", cell=sheet.at(place).cell)


def unproved(sheet: Sheet, change: Change, cause: Message | None = None) -> DataError:
    reason = cause or msg("After this edit the table would not read back as it should.")
    return refusal(reason, [(sheet, change)])


def _reads_back(sheet: Sheet, change: Change, content: bytes) -> bool:
    """Whether the changed cells hold what was meant, and every other what it held."""
    try:
        with unsaved({Path(sheet.file): content}):
            after = _texts(
                next(reread for reread in read_sheets(Path(sheet.file)) if reread.name == sheet.name)
            )
    except DataError:
        return False
    kept = {change.moved(place): text for place, text in _texts(sheet).items()}
    for place, value in change.values.items():
        kept.pop(place, None)
        if not _says(after.pop(place, ""), value):
            return False
    return after == kept


def _says(text: str, value: Value) -> bool:
    """A number or a date may be shown otherwise than it was typed."""
    if text == value.text or value.typed is None:
        return text == value.text
    if isinstance(value.typed, date):
        read = read_label(text)
        return isinstance(read, Period) and read.first == Month.of(value.typed)
    try:
        return (parse_percent(text) if text.endswith("%") else parse_figure(text)) == value.typed
    except Fault:
        return False


def _texts(sheet: Sheet) -> dict[Place, str]:
    return {sheet.place(row.line, index): row.cells[index] for row in sheet.rows for index in row.filled}
