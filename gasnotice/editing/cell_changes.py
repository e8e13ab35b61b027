"""What an edit does to a sheet, whatever kind of file holds it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Message
from gasnotice.inputs.tables.sheets import Place


class Value(NamedTuple):
    text: str  # empty to clear the cell
    typed: Figure | date | None = None  # what a workbook should hold instead, if its format can show it
    like: Place | None = None  # the cell whose format a new one takes, as the sheet was before


class Gap(NamedTuple):
    """Rows, or one column, that are put in. What stood there and beyond moves on."""

    at: int  # a line, or a column's index
    column: bool = False
    rows: int = 1

    def moved(self, place: Place) -> Place:
        if self.column:
            return Place(place.line, place.column + (place.column >= self.at))
        return Place(place.line + self.rows * (place.line >= self.at), place.column)


@dataclass(frozen=True)
class Change:
    values: Mapping[Place, Value]  # by their places after the gap is opened
    gap: Gap | None = None

    def moved(self, place: Place) -> Place:
        return self.gap.moved(place) if self.gap else place


class Edit(NamedTuple):
    """A file after a change."""

    content: bytes
    obstacle: Message | None = None  # why it must not be saved, and the change must be made in Excel
