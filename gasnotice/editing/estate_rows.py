"""Changing, adding and clearing the rows of an estate table. Each raises DataError if it cannot."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from gasnotice.core.problems import DataError, Fault, Location, error, msg
from gasnotice.editing.cell_changes import Change, Value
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
from gasnotice.inputs.tables.sheets import Place

_MONTHS = ("from", "until", "revised")
_WORDS = (*AREA_KEYS, "rule", "reason", "months", "adjustment_months", "base_period")  # even if all digits


Cells = Mapping[Meaning, str]  # of one row. An empty text clears a cell


def edit_estate_rows(path: Path, changed: Mapping[int, Cells | None], added: Sequence[Cells] = ()) -> bytes:
    """The table with rows changed, by their lines, and others added at its end, in one edit.

    None leaves a row blank, so that no other moves. An added row is a new area, or a revision of the area
    whose ID it has. A key that has no column gets one, after all the others.
    """
    shape = find_area_shape(path)
    sheet, rows = shape.sheet, {row.line: row for row in shape.rows}
    written: dict[int, Cells] = {}
    removed = []
    for line, cells in changed.items():
        if line not in rows:
            message = msg("This row no longer holds an estate. Open the page again.")
            raise error(Location(sheet.file, line), message)
        held = {meaning: sheet.text(rows[line], column.index) for meaning, column in shape.columns.items()}
        if cells is None or not any({**held, **cells}.values()):
            removed.append(rows.pop(line))
        elif new := {
            m: t for m, t in cells.items() if not already_holds(sheet, held.get(m, ""), _value(m, t))
        }:
            written[line] = new
    end, gap = _line_after(shape), None
    if added:
        gap = room_at(sheet, end, shape.columns["id",].index, len(added))
    for line, cells in enumerate(added, end):
        written[line] = {meaning: text for meaning, text in cells.items() if text.strip()}
    values = _placed(shape, written)
    values |= {Place(row.line, index): Value("") for row in removed for index in row.filled}
    if not values:
        return read_bytes(path)
    change = Change(values, gap)
    content = edited(sheet, change)
    if not _keeps_its_shape(shape, content, written, {*rows, *written}):
        raise unproved(sheet, change)
    return content


def _line_after(shape: AreaShape) -> int:
    last = (shape.rows or shape.header)[-1]
    merged = [place.line for place, (first, _) in shape.sheet.looks.merged.items() if first.line <= last.line]
    return max([last.line, *merged]) + 1


def _placed(shape: AreaShape, written: Mapping[int, Cells]) -> dict[Place, Value]:
    """Each value by its cell, with the headings of new columns.

    A cell that was blank takes the format of its column's last.
    """
    main = shape.columns["id",].row
    width = max(row.filled[-1] + 1 for row in (*shape.header, *shape.rows))
    indexes = {meaning: column.index for meaning, column in shape.columns.items()}
    filled = {Place(row.line, index) for row in shape.rows for index in row.filled}
    last_filled = {place.column: place for place in sorted(filled)}
    values: dict[Place, Value] = {}
    for line, cells in written.items():
        for meaning, text in cells.items():
            if meaning not in indexes:
                indexes[meaning], width = width, width + 1
                heading = Value(heading_for(meaning), like=Place(main.line, main.filled[-1]))
                values[Place(main.line, indexes[meaning])] = heading
            place = Place(line, indexes[meaning])
            like = None if place in filled else last_filled.get(place.column)
            values[place] = _value(meaning, text)._replace(like=like)
    return values


def _keeps_its_shape(shape: AreaShape, content: bytes, written: Mapping[int, Cells], lines: set[int]) -> bool:
    """Whether each column still means what it did, and the estates are on just these lines."""
    path = Path(shape.sheet.file)
    with unsaved({path: content}), suppress(DataError):
        after = find_area_shape(path)
        columns = {meaning: column.index for meaning, column in after.columns.items()}
        return (
            all(columns.get(meaning) == column.index for meaning, column in shape.columns.items())
            and all(meaning in columns for cells in written.values() for meaning in cells)
            and {row.line for row in after.rows} == lines
        )
    return False


def _value(meaning: Meaning, text: str) -> Value:
    text = text.strip()
    with suppress(Fault):
        if meaning[-1] in _MONTHS:
            return Value(text, parse_month(text).first_day)
        if meaning[-1] not in _WORDS and re.fullmatch(r"[0-9,.]+%?", text):
            return Value(text, parse_percent(text) if text.endswith("%") else parse_figure(text))
    return Value(text)
