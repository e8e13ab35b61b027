"""A table as rows of text, whatever kind of file it came from."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from gasnotice.core.cell_doubts import CellDoubt
from gasnotice.core.figures import Figure
from gasnotice.core.problems import DataError, Location, Message, Problem, error, msg
from gasnotice.inputs.spellings.numbers import is_figure

MAX_ROWS = 20_000
MAX_COLUMNS = 256

UNSAVED = "#UNSAVED!"  # stands for a workbook's formula that has no stored value
_EXCEL_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?]|#+|GETTING_DATA)")


class Place(NamedTuple):
    line: int  # as Excel numbers it
    column: int  # A is 0

    @property
    def letters(self) -> str:
        return _letters(self.column)

    def __str__(self) -> str:
        return f"{self.letters}{self.line}"


@cache
def _letters(column: int) -> str:
    higher, last = divmod(column, 26)
    return (_letters(higher - 1) if higher else "") + chr(65 + last)


class Row(NamedTuple):
    line: int
    cells: list[str]  # a merged cell's text is in its first cell only

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        return [index for index, text in enumerate(self.cells) if text]


class Oddity(NamedTuple):
    """A way in which a cell does not look as it reads."""

    kind: str
    message: Message
    other: Figure | None = None  # the figure that it is not read as

    def doubt(self, where: Location, *about: object) -> CellDoubt:
        return CellDoubt(where, self.message, (self.kind, *about), self.other)


class Cell(NamedTuple):
    text: str
    where: Location
    oddity: Oddity | None = None


@dataclass(frozen=True)
class SheetFormatting:
    """What only a workbook has."""

    merged: Mapping[Place, tuple[Place, str]] = field(default_factory=dict)  # to its first cell, and the text
    oddities: Mapping[Place, Oddity] = field(default_factory=dict)
    hidden_lines: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    formulas: frozenset[Place] = frozenset()


@dataclass(frozen=True)
class Sheet:
    file: str
    rows: list[Row]  # none is blank
    delimiter: str | None = None  # None for a workbook
    name: str = ""
    first: bool = True  # the first visible sheet, which a location need not name
    alone: bool = True  # the only visible sheet
    looks: SheetFormatting = SheetFormatting()
    across: tuple[int, ...] | None = None  # when turned, the line that each index of a row stands for

    def turned(self) -> "Sheet":
        """The same cells, with each column as a row."""
        width = max((row.filled[-1] + 1 for row in self.rows), default=0)
        columns = (Row(index + 1, [row.cell(index) for row in self.rows]) for index in range(width))
        lines = tuple(row.line for row in self.rows)
        return replace(self, rows=[column for column in columns if any(column.cells)], across=lines)

    def place(self, line: int, index: int) -> Place:
        return Place(self.across[index], line - 1) if self.across else Place(line, index)

    def at(self, place: Place) -> Location:
        return Location(self.file, place.line, place.letters, None if self.first else self.name)

    def where(self, row: Row, index: int) -> Location:
        return self.at(self.place(row.line, index))

    def read(self, row: Row, index: int) -> Cell:
        """A cell as Excel shows it: a merged one counts for all that it covers."""
        place = self.place(row.line, index)
        place, text = self.looks.merged.get(place) or (place, row.cell(index))
        return Cell(text, self.at(place), self.looks.oddities.get(place))

    def text(self, row: Row, index: int) -> str:
        return self.read(row, index).text if self.looks.merged else row.cell(index)

    def is_merged(self, row: Row, index: int) -> bool:
        return self.place(row.line, index) in self.looks.merged

    def is_formula(self, row: Row, index: int) -> bool:
        return self.place(row.line, index) in self.looks.formulas

    def is_hidden(self, row: Row) -> bool:
        return (
            row.line - 1 in self.looks.hidden_columns if self.across else row.line in self.looks.hidden_lines
        )

    def hides(self, index: int) -> bool:
        """Whether this cell of every row is hidden."""
        return (
            self.across[index] in self.looks.hidden_lines
            if self.across
            else index in self.looks.hidden_columns
        )

    def hidden_heading(self, row: Row, index: int, name: str, *about: object) -> CellDoubt:
        message = msg('"{name}" is hidden in the sheet, but is still read. Show it, and check it.', name=name)
        return CellDoubt(self.where(row, index), message, ("hidden-cells", *about))

    def second_table(self, row: Row, index: int) -> DataError:
        message = msg("A second table starts here. Join the two, or move one to a file of its own.")
        return error(self.where(row, index), message)

    def overlong(self, header: list[Row], rows: list[Row]) -> list[Problem]:
        """Rows that outrun the header, most often because the comma in 9,700 split it in two."""
        width = max(row.filled[-1] + 1 for row in header)
        usual = max(*(len(row.cells) for row in header), min((len(row.cells) for row in rows), default=0))
        message = msg(
            "The row is longer than its header. Give the extra cell a heading or remove it; "
            "in a CSV file, write 9,700 as 9700."
        )
        return [
            Problem(self.where(row, width), message)
            for row in rows
            if any(text and (self.delimiter or is_figure(text)) for text in row.cells[width:])
            or (self.delimiter == "," and len(row.cells) > usual and _has_split_figure(row))
        ]


def _has_split_figure(row: Row) -> bool:
    return any(re.fullmatch(r"\D?\d{1,3},\d{3}(?:\.\d+)?", f"{a},{b}") for a, b in pairwise(row.cells))


def kept_rows(file: str, rows: Iterable[Row]) -> list[Row]:
    """The rows that are not blank, if they are within the limits."""
    kept = []
    for row in rows:
        if any(row.cells):
            kept.append(Row(row.line, row.cells[:MAX_COLUMNS]))
            if len(kept) > MAX_ROWS or any(row.cells[MAX_COLUMNS:]):
                raise too_big(Location(file, row.line))
    return kept


def too_big(where: Location) -> DataError:
    message = msg(
        "The table is over {rows} rows or {columns} columns. Remove what is not needed, or split it.",
        rows=MAX_ROWS,
        columns=MAX_COLUMNS,
    )
    return error(where, message)


def excel_fault(text: str) -> Message | None:
    """What is wrong, if the cell holds an Excel error in place of a value."""
    if text == UNSAVED:
        return msg("The cell holds a formula with no stored result. Open the workbook in Excel and save it.")
    if _EXCEL_ERROR.fullmatch(text):
        return msg("The cell holds the Excel error {text}. Mend its formula, or type the value.", text=text)
    return None
