"""Where the table is on a firm's sheet: its header, its rows, and the use of each column."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from gasnotice.inputs.spellings.stated_units import is_unit, stated_unit
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.tables.headings import is_note, read_headings
from gasnotice.inputs.tables.sheets import MAX_COLUMNS, Row, Sheet
from gasnotice.inputs.tariff_sheets.column_guesses import (
    WITH_TAX,
    WITHOUT_TAX,
    Heading,
    guess_uses,
    key_of,
    key_of_row,
)
from gasnotice.inputs.tariff_sheets.column_uses import (
    BASIC_CHARGE,
    BY_ROW,
    ROW_HEADING,
    TIER_MARK,
    UNIT_PRICE,
    USE_NAMES,
    ColumnUse,
)

_LOOKED_AT = 40  # rows, for the start of the table and for what each column holds
_MOST_HEADER_ROWS = 5
_FIGURE = re.compile(r"[¥\\]? ?[0-9][0-9,.]* ?(?:円(?:/.*| ?\(.*\))?)?")
_TITLE = re.compile(r"現在|単位 ?:|一覧|会社|\([株有]\)|作成|更新")
_SPACED_OUT = re.compile(r"(?<=[ぁ-龥]) (?=[ぁ-龥])")  # as in 基 本 料 金, or at a line end in a cell
_GROUP = re.compile(r"[冬夏][期季]|暖房期|改[定訂]後|税[込抜]|従量|単[価位]|基本")


@dataclass(frozen=True)
class SheetLayout:
    sheet: Sheet  # turned if the areas run across, so that here they always run down
    header: list[Row]
    body: list[Row]
    headings: Mapping[int, Heading]  # of every column that holds anything
    uses: Mapping[int, ColumnUse]  # of those that are used

    def columns(self, key: str) -> list[int]:
        return [column for column, use in self.uses.items() if use.key == key]

    def row_heading(self, row: Row) -> str:
        """A row's own heading, such as 基本料金, on a sheet that gives each of an area's prices a row."""
        return next((self.sheet.text(row, column) for column in self.columns(ROW_HEADING)), "")

    @cached_property
    def _row_keys(self) -> dict[str, str]:
        """What each of the row headings stands for."""
        headings = set(map(self.row_heading, self.body)) if self.columns(BY_ROW) else set()
        return {heading: key for heading in headings if (key := key_of_row(heading))}

    def holds(self, key: str) -> bool:
        """Whether it has a column for this, or rows."""
        return bool(self.columns(key)) or key in self._row_keys.values()

    @property
    def has_prices(self) -> bool:
        return self.holds(BASIC_CHARGE) and self.holds(UNIT_PRICE)

    def examples(self, column: int, count: int) -> list[str]:
        return _examples(self.body, column, count)

    @cached_property
    def name_rows(self) -> dict[int, Row]:
        """The names that stand alone above their tiers, by line, on a sheet with no column of names."""
        if self.columns("name") or self.columns("id") or not self.header:
            return {}
        rows = [row for row in self.sheet.rows if all(row.cells != other.cells for other in self.header)]
        last = self.header[-1].line
        return {
            row.line: row
            for row, below in pairwise(rows)
            if _is_a_name(row) and has_figures(below) and below.line > last
        }

    @property
    def rows_to_read(self) -> list[Row]:
        """The first area's name may stand above the header."""
        start = self.body[0].line if self.body else 0
        return [*(row for line, row in self.name_rows.items() if line < start), *self.body]

    @property
    def names_its_areas(self) -> bool:
        return bool(self.columns("name")) or len(self.name_rows) > 1

    def unit(self, column: int) -> str:
        return next(filter(None, map(stated_unit, reversed(self.headings[column]))), "")

    def with_prices(self, *, with_tax: bool) -> "SheetLayout":
        """The layout that reads prices with tax, or without, where the sheet has both."""
        cells = _first_cells(self.body, self.headings)
        wanted, other = (
            guess_uses(self.headings, cells, with_tax=taxed, named=True) for taxed in (with_tax, not with_tax)
        )
        kept = {column: use for column, use in self.uses.items() if column in wanted or column not in other}
        return replace(
            self, uses=dict(sorted((kept | {n: wanted[n] for n in wanted if n not in other}).items()))
        )

    @property
    def tax_words(self) -> set[bool]:
        """True for each 税込 and False for each 税抜: over the prices, or else in a title or a note."""
        if self.columns("prices_include_tax"):
            return set()  # each area says for itself
        prices = (*self.columns(BASIC_CHARGE), *self.columns(UNIT_PRICE), *self.columns(BY_ROW))
        around = [
            row for row in self.sheet.rows if self.header and (row.line < self.header[0].line or is_note(row))
        ]
        above = [part for column in prices for part in self.headings[column]]
        stated = _tax_words([*above, *self._row_keys])
        elsewhere = _tax_words([text for row in around for text in row.cells])
        return stated or (elsewhere if len(elsewhere) == 1 else set())


def _is_a_name(row: Row) -> bool:
    text = fold(row.cells[row.filled[0]])
    return len(row.filled) == 1 and not (
        has_figures(row) or is_note(row) or stated_unit(text) or text.startswith("(")
    )


def _tax_words(texts: list[str]) -> set[bool]:
    return {
        taxed for taxed, words in ((True, WITH_TAX), (False, WITHOUT_TAX)) if any(map(words.search, texts))
    }


def has_figures(row: Row) -> bool:
    """False for a row of headings, even if it numbers its columns 1, 2, 3."""
    figures = [text for text in map(fold, row.cells) if _FIGURE.fullmatch(text)]
    return bool(figures) and not (len(figures) > 2 and all(len(text) == 1 for text in figures))


def known_headings(row: Row) -> int:
    return sum(key_of((fold(row.cells[index]),)) != "" for index in row.filled)


def directions(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Each sheet as it is, and then turned, for areas that run across."""
    return [*sheets, *(sheet.turned() for sheet in sheets if len(sheet.rows) <= MAX_COLUMNS)]


def best_layout(sheets: Sequence[Sheet], *, with_tax: bool | None, named: bool = True) -> SheetLayout:
    """The layout of the sheet in which the most is understood."""
    return max((find_layout(sheet, with_tax=with_tax, named=named) for sheet in sheets), key=_score)


def find_layout(
    sheet: Sheet, *, with_tax: bool | None, named: bool = True, first_line: int | None = None
) -> SheetLayout:
    """Guesses a sheet's header and columns. With `first_line`, the clerk has said where the header ends."""
    rows = sheet.rows
    if first_line is None:
        figures = [has_figures(row) for row in rows[:_LOOKED_AT]]
        starts = [n for n, found in enumerate(figures) if found and not (n and figures[n - 1])] or [1]
        headers = [_header(rows[:start]) for start in starts]
    else:
        headers = [_header([row for row in rows if row.line < first_line], to_the_end=True)]
    layouts = []
    for header in headers:
        start = first_line or (header[-1].line + 1 if header else 0)
        body = [row for row in rows if row.line >= start]
        headings = _headings(sheet, header, body)
        uses = guess_uses(headings, _first_cells(body, headings), with_tax=with_tax, named=named)
        layouts.append(SheetLayout(sheet, header, body, headings, uses))
    return max(layouts, key=_score)


def _score(layout: SheetLayout) -> tuple[bool, int]:
    """How much of a layout is understood.

    Both prices count the most, then each thing that a heading names.
    """
    if layout.sheet.across and layout.columns(BY_ROW):
        return False, 0  # any table with a row for each tier looks so when it is turned
    if not layout.header:
        return layout.has_prices and not layout.sheet.across, 0
    return layout.has_prices, sum(map(layout.holds, USE_NAMES))


def _first_cells(body: list[Row], headings: Mapping[int, Heading]) -> dict[int, list[str]]:
    """Each column's first cells, from the rows that have figures.

    A column that only other rows fill, as names on rows of their own do, gives those.
    """
    rows = [row for row in body[:_LOOKED_AT] if not is_note(row)]
    priced = [row for row in rows if has_figures(row)]
    return {n: _examples(priced, n, _LOOKED_AT) or _examples(rows, n, _LOOKED_AT) for n in headings}


def _examples(rows: list[Row], column: int, count: int) -> list[str]:
    return list(islice(filter(None, (row.cell(column) for row in rows)), count))


def _header(above: list[Row], *, to_the_end: bool = False) -> list[Row]:
    """The row above the figures that names the most columns, with its rows of groups and units."""
    rows: list[Row] = []
    for row in reversed(above[-_MOST_HEADER_ROWS:]):
        if has_figures(row) and not to_the_end:
            break
        rows.insert(0, row)
    wide = [row for row in rows if len(row.filled) > 1]
    if not wide:
        return []
    main = max(reversed(wide), key=lambda row: (known_headings(row), len(row.filled)))
    header, edge = [main], min(row.filled[0] for row in wide)
    for row in reversed(rows[: rows.index(main)]):
        if row.line + 1 != header[0].line or not _is_groups(row, edge):
            break
        header.insert(0, row)
    for row in rows[rows.index(main) + 1 :]:
        texts = [row.cells[index] for index in row.filled]
        under_groups = len(texts) > 1 and (row.filled[0] > header[0].filled[0] or known_headings(row) > 1)
        if not (under_groups or all(map(is_unit, texts))):
            break  # such as the first estate's name, on a row by itself
        header.append(row)
    return header


def _is_groups(row: Row, edge: int) -> bool:
    """Whether a row above the headings names groups of columns, and is no title."""
    texts = [fold(row.cells[index]) for index in row.filled]
    if is_note(row) or any(map(_TITLE.search, texts)):
        return False
    if len(texts) > 1:
        return True
    return (
        row.filled[0] > edge
        and not is_unit(texts[0])
        and bool(_GROUP.search(texts[0]) or TIER_MARK.fullmatch(texts[0]))
    )


def _headings(sheet: Sheet, header: list[Row], body: list[Row]) -> dict[int, Heading]:
    read = (
        {heading.index: heading.parts for heading in read_headings(sheet, header, header[-1])}
        if header
        else {}
    )
    columns = sorted({index for row in body for index in row.filled} | set(read))
    merged = {column: [fold(sheet.text(row, column)) for row in header] for column in columns}
    parts = {column: read.get(column) or dict.fromkeys(filter(None, merged[column])) for column in columns}
    return {column: tuple(_SPACED_OUT.sub("", part) for part in parts[column]) for column in columns}
