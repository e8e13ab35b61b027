"""A header of one row or several, into a heading for each column."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from gasnotice.inputs.spellings.stated_units import is_unit, stated_unit
from gasnotice.inputs.spellings.text import fold, header_key
from gasnotice.inputs.tables.sheets import Row, Sheet

_MOST_ROWS = 3  # above the main row of a header, and below it
_NOTE = ("※", "#", "注", "出典", "(注", "（注", "資料")
_REMARKS = re.compile(r"備考|メモ|注|摘要|コメント|※|#|no\.?$|番号$|remark|note|comment")
_SUMMARIES = re.compile(r".*(?:計|平均|比|増減[率額]?|[上下]半?期|四半期)|最[高低大小]値?|total|sum|average")
_TITLE = re.compile(r"単位|現在|更新|作成|:|[0-9] ?年|[0-9]{4}")


@dataclass(frozen=True)
class Heading:
    index: int
    parts: tuple[str, ...]  # from top to bottom
    main: str  # its own cell in the header's main row, which may be blank
    row: Row  # where to point at it

    @property
    def words(self) -> list[str]:
        """The heading's parts, without any that is only a unit."""
        return [part for part in self.parts if not is_unit(part)] or list(self.parts)

    @cached_property
    def unit(self) -> str:
        return next(filter(None, map(stated_unit, reversed(self.parts))), "")


def is_note(row: Row) -> bool:
    return row.cells[row.filled[0]].startswith(_NOTE)


def is_remarks(heading: str) -> bool:
    return _REMARKS.match(header_key(heading)) is not None


def is_summary(label: str) -> bool:
    return _SUMMARIES.fullmatch(header_key(label)) is not None


def header_rows(sheet: Sheet, position: int, key: int, is_body: Callable[[Row], bool]) -> list[Row]:
    """The main row at `position`, with the rows of group names above it and of names or units below."""
    rows = [sheet.rows[position]]
    for row in reversed(sheet.rows[max(position - _MOST_ROWS, 0) : position]):
        beyond = [row.cells[index] for index in row.filled if index > key]
        adjoins = row.line + 1 == rows[0].line and not (row.filled[0] <= key and is_note(row))
        if not (adjoins and beyond) or any(_TITLE.search(fold(text)) for text in beyond):
            break
        rows.insert(0, row)
    for row in sheet.rows[position + 1 : position + 1 + _MOST_ROWS]:
        if is_body(row) or is_note(row) or row.filled[-1] <= key:
            break
        rows.append(row)
    return rows


def read_headings(sheet: Sheet, header: list[Row], main: Row) -> list[Heading]:
    """A group's name reaches over the columns that it is merged across, or else the blank ones after it."""
    headed = sorted({index for row in header for index in row.filled})
    parts: dict[int, list[str]] = {index: [] for index in headed}
    starts: set[int] = set()  # of the groups in the rows above
    for number, row in enumerate(header):
        below = {
            index
            for lower in header[number + 1 :]
            for index in lower.filled
            if not is_unit(lower.cells[index])
        }
        below = below or {index for lower in header[number + 1 :] for index in lower.filled}
        group = ""
        for index in headed:
            text = fold(sheet.read(row, index).text)
            if text or sheet.is_merged(row, index) or index in starts or index - 1 not in headed:
                group = text if index in below and not sheet.is_merged(row, index) else ""
            elif index in below:
                text = group
            else:
                group = ""
            if text and text not in parts[index][-1:]:
                parts[index].append(text)
        starts.update(row.filled)
    return [
        Heading(
            index,
            tuple(parts[index]),
            fold(main.cell(index)),
            next(r for r in (main, *header[::-1]) if r.cell(index)),
        )
        for index in headed
        if parts[index]
    ]
