"""An area as a firm's sheet gives it."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gasnotice.core.problems import Location, Problem
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.tables.sheets import Oddity
from gasnotice.inputs.tariff_sheets.column_uses import ColumnUse


class UsedCell(NamedTuple):
    use: ColumnUse
    column: int
    line: int
    text: str
    where: Location
    unit: str  # its own, or its heading's
    oddity: Oddity | None
    hidden: bool


@dataclass
class SheetArea:
    line: int  # of its first row, by which it is known until it has an id
    where: Location
    names: dict[str, str] = field(default_factory=dict)  # its id, name, kana and group, as far as given
    values: dict[str, Any] = field(default_factory=dict)  # terms keys that have a column. Blank cells are ""
    cells: dict[KeyPath, UsedCell] = field(default_factory=dict)  # where each of those was read
    problems: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)

    def place(self, path: KeyPath) -> Location:
        """The value's cell, or else one of the same tier or table."""
        for length in range(len(path), 0, -1):
            for known, cell in self.cells.items():
                if known[:length] == path[:length]:
                    return cell.where
        return self.where
