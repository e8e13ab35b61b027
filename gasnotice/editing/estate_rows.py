"""Changing, adding and clearing the rows of an estate table. Each raises DataError if it cannot."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from gasnotice.core.problems import DataError, Fault, Location, error, msg
from gasnotice.editing.cell_changes import Change, Gap, Value
from gasnotice.editing.table_edits import already_holds, edited, room_at, unproved
from gasnotice.inputs.files import read_bytes, unsaved
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_figure, parse_percent
from gasnotice.inputs.suppliers.area_columns import (
    AREA_KEYS,
    AreaShape,
    Meaning,
    find_area_shape,
    heading_for,
)
from gasnotice.inputs.tables.sheets import Place, Row

_MONTHS = ("from", "until", "revised")
_WORDS = (*AREA_KEYS, "rule", "reason", "months", "adjustment_months", "base_period")  # even if all digits


def set_estate_cells(path: Path, line: int, values: Mapping[Meaning, str]) -> bytes:
    """The table with these cells changed in the row on `line`. An empty text clears a cell."""
    shape = find_area_shape(path)
    row = _row(shape, line)
    held = {meaning: shape.sheet.text(row, column.index) for meaning, column in shape.columns.items()}
    changed = {
        meaning: text
        for meaning, text in values.items()
        if not already_holds(shape.sheet, held.get(meaning, ""), _value(meaning, text.strip()))
    }
    if not changed:
        return read_bytes(path)
    if not any((held | changed).values()):
        return remove_estate_row(path, line)
    return _written(shape, line, changed, None)


def add_estate_row(path: Path, values: Mapping[Meaning, str]) -> bytes:
    """The table with one more row at its end: a new area, or a revision of the area whose ID it has."""
    shape = find_area_shape(path)
    last = (shape.rows or shape.header)[-1]
    merged = [place.line for place, (first, _) in shape.sheet.looks.merged.items() if first.line <= last.line]
    line = max([last.line, *merged]) + 1
    return _written(
        shape,
        line,
        {meaning: text for meaning, text in values.items() if text.strip()},
        room_at(shape.sheet, line, shape.columns["id",].index),
    )


def remove_estate_row(path: Path, line: int) -> bytes:
    """The table with the row on `line` left blank, so that no other moves."""
    shape = find_area_shape(path)
    return edited(shape.sheet, Change({Place(line, index): Value("") for index in _row(shape, line).filled}))


def _row(shape: AreaShape, line: int) -> Row:
    if row := next((row for row in shape.rows if row.line == line), None):
        return row
    message = msg("This row no longer holds an estate. Open the page again.")
    raise error(Location(shape.sheet.file, line), message)


def _written(shape: AreaShape, line: int, values: Mapping[Meaning, str], gap: Gap | None) -> bytes:
    """A key that has no column gets one, after all the others."""
    sheet, main = shape.sheet, shape.columns["id",].row
    width = max(row.filled[-1] + 1 for row in (*shape.header, *shape.rows))
    cells: dict[Place, Value] = {}
    for meaning, text in values.items():
        if meaning in shape.columns:
            index = shape.columns[meaning].index
        else:
            index, width = width, width + 1
            cells[Place(main.line, index)] = Value(
                heading_for(meaning), like=Place(main.line, main.filled[-1])
            )
        filled = [row.line for row in shape.rows if row.cell(index)]
        like = Place(filled[-1], index) if filled and line not in filled else None
        cells[Place(line, index)] = _value(meaning, text.strip())._replace(like=like)
    change = Change(cells, gap)
    content = edited(sheet, change)
    with unsaved({Path(sheet.file): content}), suppress(DataError):
        after = find_area_shape(Path(sheet.file))
        columns = {meaning: column.index for meaning, column in after.columns.items()}
        kept = all(columns.get(meaning) == column.index for meaning, column in shape.columns.items())
        lines = {row.line for row in after.rows}
        if (
            kept
            and set(values) <= set(columns)
            and lines == {line, *(change.moved(Place(row.line, 0)).line for row in shape.rows)}
        ):
            return content
    raise unproved(sheet, change)


def _value(meaning: Meaning, text: str) -> Value:
    with suppress(Fault):
        if meaning[-1] in _MONTHS:
            return Value(text, parse_month(text).first_day)
        if meaning[-1] not in _WORDS and re.fullmatch(r"[0-9,.]+%?", text):
            return Value(text, parse_percent(text) if text.endswith("%") else parse_figure(text))
    return Value(text)
