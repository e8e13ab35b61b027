"""Making a change to a table's file, and proving it by reading the file back."""

from datetime import date
from pathlib import Path

from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Fault, Message, error, msg
from gasnotice.editing.cell_changes import Change, Gap, Value
from gasnotice.editing.csv_cells import edit_csv
from gasnotice.inputs.files import read_bytes, unsaved
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure, parse_percent
from gasnotice.inputs.tables.dating import read_label
from gasnotice.inputs.tables.sheets import Place, Sheet
from gasnotice.inputs.tables.table_files import read_sheets


def edited(sheet: Sheet, change: Change) -> bytes:
    """The new bytes of the sheet's file. Raises DataError, with what to type in Excel, if it cannot."""
    path = Path(sheet.file)
    try:
        if sheet.delimiter:
            content = edit_csv(read_bytes(path), sheet, change, sheet.delimiter)
        else:
            from gasnotice.editing.workbook_cells import edit_workbook  # openpyxl is slow to import

            content = edit_workbook(read_bytes(path), sheet, change)
    except Fault as fault:
        raise _refusal(sheet, change, fault.message) from None
    if not _reads_back(sheet, change, content):
        raise unproved(sheet, change)
    return content


def room_at(sheet: Sheet, line: int, key: int) -> Gap | None:
    """The gap for a new row on this line, unless it is free from the column `key` on."""
    row = next((row for row in sheet.rows if row.line == line), None)
    if row is None:
        free = sheet.delimiter is None
    else:
        free = not any(row.cells[key:]) and (
            bool(sheet.across) or all(map(is_figure, filter(None, row.cells)))
        )
    if free:
        return None
    return Gap(line - 1, column=True) if sheet.across else Gap(line)


def _refusal(sheet: Sheet, change: Change, reason: Message) -> DataError:
    steps = [
        msg('enter "{text}" in {cell}', text=value.text, cell=sheet.at(place).cell)
        if value.text
        else msg("clear {cell}", cell=sheet.at(place).cell)
        for place, value in sorted(change.values.items())
    ]
    if (gap := change.gap) and any(gap.moved(place) != place for place in _texts(sheet)):
        if gap.column:
            steps.insert(0, msg("insert a column at {column}", column=Place(1, gap.at).letters))
        else:
            steps.insert(0, msg("insert a row at {line}", line=gap.at))
    message = msg("{reason} The file is left as it is. In Excel, {steps}.", reason=reason, steps=tuple(steps))
    return error(sheet.at(min(change.values)), message)


def unproved(sheet: Sheet, change: Change) -> DataError:
    return _refusal(sheet, change, msg("After this edit the table would not read back as it should."))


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
