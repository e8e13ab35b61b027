"""The market figures behind an average price, as rows of a table."""

from dataclasses import dataclass, replace
from itertools import zip_longest

from gasnotice.core.market import Reading
from gasnotice.documents.wording.formats import Calendar, number, width

_MOST_IN_ONE_COLUMN = 3
# The ems that half a table has room for.
_ROOM = {"title": 11, "note": 11, "when": 6, "value": 4.2, "unit": 2.7}


@dataclass(frozen=True)
class InputRow:
    title: str  # the label, with the formula's name for it if that adds anything
    note: str
    when: str
    value: str
    unit: str
    mean: bool = False
    heads: int = 0  # the table rows that the title covers, if it stands in this one
    span: int = 1


@dataclass(frozen=True)
class InputView:
    name: str
    label: str
    unit: str
    note: str
    period: str
    value: str
    rows: tuple[InputRow, ...]


def input_view(reading: Reading, calendar: Calendar) -> InputView:
    source, value = reading.input, number(reading.value)
    label, note = source.label or source.name, source.note or ""
    title = label if source.name in label else f"{label}（{source.name}）"
    rows = [
        InputRow(
            title,
            note,
            calendar.period(q.period) + ("（速報値）" if q.provisional else ""),
            number(q.figure),
            source.unit,
        )
        for q in reading.quotes
    ]
    if len(rows) > 1:
        rows.append(InputRow(title, note, f"{len(rows)}か月平均", value, source.unit, mean=True))
    rows[0] = replace(rows[0], heads=len(rows))
    return InputView(
        source.name, label, source.unit, note, calendar.period(reading.period), value, tuple(rows)
    )


def input_lines(inputs: list[InputView], *, halves: bool) -> list[list[InputRow]]:
    """A table's lines: each holds one row, or two if halves are allowed and the rows are many and short."""
    rows = [row for listed_input in inputs for row in listed_input.rows]
    narrow = all(width(getattr(row, part)) <= room for row in rows for part, room in _ROOM.items())
    if not (halves and narrow) or len(inputs) < 2 or len(rows) <= _MOST_IN_ONE_COLUMN:
        return [[row] for row in rows]
    starts = [index for index, row in enumerate(rows) if row.heads and index]
    split = min(reversed(starts), key=lambda index: max(index, len(rows) - index))
    height = max(split, len(rows) - split)
    pairs = zip_longest(_stretched(rows[:split], height), _stretched(rows[split:], height))
    return [[row for row in pair if row] for pair in pairs]


def _stretched(rows: list[InputRow], height: int) -> list[InputRow]:
    """The shorter half's last input takes up the lines that are left."""
    spare = height - len(rows)
    last = max(index for index, row in enumerate(rows) if row.heads)
    rows[last] = replace(rows[last], heads=rows[last].heads + spare)
    rows[-1] = replace(rows[-1], span=1 + spare)
    return rows
