"""A table as rows of text, whatever kind of file it came from."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from gasnotice.core.problems import DataError, Location, Message, Problem, error, msg
from gasnotice.inputs.spellings.figures import is_figure

MAX_ROWS = 20_000
MAX_COLUMNS = 256

UNSAVED = "#UNSAVED!"  # stands for a workbook's formula that has no stored value
_EXCEL_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?]|#+|GETTING_DATA)")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        return [index for index, text in enumerate(self.cells) if text]


@dataclass(frozen=True)
class Sheet:
    file: str
    rows: list[Row]  # none is blank
    delimiter: str | None = None  # None for a workbook

    @classmethod
    def of(cls, file: str, rows: Iterable[Row], delimiter: str | None = None) -> "Sheet":
        kept = []
        for row in rows:
            if any(row.cells):
                kept.append(Row(row.line, row.cells[:MAX_COLUMNS]))
                if len(kept) > MAX_ROWS or any(row.cells[MAX_COLUMNS:]):
                    raise too_big(Location(file, row.line))
        return cls(file, kept, delimiter)

    def where(self, row: Row, index: int) -> Location:
        high, low = divmod(index, 26)
        return Location(self.file, row.line, (chr(64 + high) if high else "") + chr(65 + low))

    def no_header(self, message: Message) -> DataError:
        hints = (
            ()
            if self.delimiter
            else (msg("Only the first visible sheet is read. Move the table's sheet first."),)
        )
        return DataError(Problem(Location(self.file, 1), message, hints))

    def overlong(self, header: Row, rows: list[Row]) -> list[Problem]:
        """Rows that outrun the header, most often because the comma in 9,700 split it in two."""
        width = header.filled[-1] + 1
        usual = max(len(header.cells), min((len(row.cells) for row in rows), default=0))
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
