"""The rows of a firm's sheet into areas, with their terms spelt as a supplier file spells them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from gasnotice.core.problems import Location, Message, Problem, msg
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.spellings.dates import ambiguous_month, january_or_october
from gasnotice.inputs.spellings.numbers import is_figure
from gasnotice.inputs.spellings.stated_units import is_unit, stated_unit
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.area_columns import AREA_KEYS
from gasnotice.inputs.tables.headings import is_note
from gasnotice.inputs.tables.sheets import Cell, Row, excel_fault
from gasnotice.inputs.tariff_sheets.column_guesses import key_of_row
from gasnotice.inputs.tariff_sheets.column_uses import (
    BASIC_CHARGE,
    BY_ROW,
    ROW_HEADING,
    UNIT_PRICE,
    USE_NAMES,
    ColumnUse,
)
from gasnotice.inputs.tariff_sheets.layouts import SheetLayout, has_figures, known_headings
from gasnotice.inputs.tariff_sheets.sheet_areas import SheetArea, UsedCell
from gasnotice.inputs.tariff_sheets.tier_cells import read_tier_tables

MOST_AREAS = 1000

_IDENTITY = ("id", "name")
_OF_TABLES = ("tiers.", "seasons.")
_ORNAMENTS = "■□●○◆◇▼▽★☆【】＜＞<>《》 \u3000"
_DITTO = ("〃", "同上", "同", "々", "''", '"', "↑")
_BLANK = ("-", "ー", "--", "/")
_SUMMARY = re.compile(
    r"(?:[合小総累]?計|総合計|(?:全体|単純|加重)?平均値?|最[高低大小]値?|total|average)(?:\(.*\))?"
)
_TAX_BASES = {"内税": "税込", "税込み": "税込", "外税": "税抜", "税別": "税抜", "税抜き": "税抜"}


@dataclass
class SheetAreas:
    areas: list[SheetArea] = field(default_factory=list)
    passed_over: list[Row] = field(default_factory=list)  # notes, totals and rows with no figure
    problems: list[Problem] = field(default_factory=list)  # of the sheet as a whole


def read_areas(layout: SheetLayout) -> SheetAreas:
    """The areas in a sheet. If nothing names them, the whole sheet is one area's."""
    found = SheetAreas(problems=_column_problems(layout))
    if found.problems:
        return found
    rows = list(_used_rows(layout, found))
    groups = [[cells] for _, cells in rows] if _has_tiers_in_columns(layout) else _by_area(rows)
    groups = [group for group in groups if any(map(_holds_terms, group))]
    if len(groups) > MOST_AREAS:
        message = msg(
            "The sheet has over {most} areas. Bring them in a part at a time.", most=f"{MOST_AREAS:,}"
        )
        return SheetAreas(problems=[Problem(None, message)])
    found.areas = [_area(group, as_one_row=bool(layout.columns(BY_ROW))) for group in groups]
    read = {cell.line for group in groups for cells in group for cell in cells}
    found.passed_over += [row for row, _ in rows if row.line not in read]
    found.passed_over.sort()
    return found


def _used_rows(layout: SheetLayout, found: SheetAreas) -> Iterator[tuple[Row, list[UsedCell]]]:
    """The rows, without notes, totals and repeated headers. It stops at a header that differs."""
    above: dict[int, Cell] = {}
    for row in layout.rows_to_read:
        if any(row.cells == heading.cells for heading in layout.header):
            continue
        if above and not has_figures(row) and known_headings(row) > 2:
            found.problems += layout.sheet.second_table(row, row.filled[0]).problems
            return
        if row.line in layout.name_rows:
            column = row.filled[0]
            name, where = row.cells[column].strip(_ORNAMENTS), layout.sheet.where(row, column)
            yield row, [UsedCell(ColumnUse("name"), column, row.line, name, where, "", None, hidden=False)]
        elif _is_aside(row, cells := _used_cells(layout, row, above)):
            found.passed_over.append(row)
        else:
            yield row, _by_row_heading(cells, layout.row_heading(row))


def _by_row_heading(cells: list[UsedCell], heading: str) -> list[UsedCell]:
    """Cells whose use is said at the side of their row get that use, or go if it is not needed."""
    key, unit = key_of_row(heading), stated_unit(fold(heading))
    return [cell for cell in cells if cell.use.key not in (ROW_HEADING, BY_ROW)] + [
        cell._replace(use=cell.use._replace(key=key), unit=unit)
        for cell in cells
        if key and cell.use.key == BY_ROW
    ]


def _by_area(rows: list[tuple[Row, list[UsedCell]]]) -> list[list[list[UsedCell]]]:
    """Rows of tiers, gathered by their code and name. One that gives neither continues the area above it."""
    groups: dict[tuple[str, ...], list[list[UsedCell]]] = {}
    identity: dict[str, str] = {}
    for _, cells in rows:
        own = {cell.use.key: fold(cell.text) for cell in cells if cell.use.key in _IDENTITY and cell.text}
        if not own.items() <= identity.items():  # the code may be on each row, and the name only on the first
            identity = own
        groups.setdefault(tuple(identity.values()), []).append(cells)
    return list(groups.values())


def _holds_terms(cells: list[UsedCell]) -> bool:
    return any(cell.text for cell in cells if cell.use.key not in AREA_KEYS)


def _column_problems(layout: SheetLayout) -> list[Problem]:
    problems = []
    first: dict[ColumnUse, int] = {}
    for column, use in layout.uses.items():
        if first.setdefault(use, column) != column:
            message = msg(
                'Both "{one}" and "{other}" are read as {use}. Use only one, or say which tier each is for.',
                one=_column_words(layout, first[use]),
                other=_column_words(layout, column),
                use=f"{use.of} {USE_NAMES[use.key]}".strip(),
            )
            problems.append(Problem(None, message))
    if len(layout.tax_words) > 1:
        message = msg("Some prices are headed 税込 and some 税抜. Use columns that are all one or the other.")
        problems.append(Problem(None, message))
    return problems


def column_position(layout: SheetLayout, column: int) -> str:
    """C列, or 3行目 where the areas run across."""
    place = layout.sheet.place(1, column)
    return f"{place.line}行目" if layout.sheet.across else f"{place.letters}列"


def _column_words(layout: SheetLayout, column: int) -> str:
    return " ".join([column_position(layout, column), *layout.headings[column]])


def _has_tiers_in_columns(layout: SheetLayout) -> bool:
    return any(any(use.tier) for use in layout.uses.values() if use.key in (BASIC_CHARGE, UNIT_PRICE))


def _used_cells(layout: SheetLayout, row: Row, above: dict[int, Cell]) -> list[UsedCell]:
    """A ditto mark stands for the cell above it. `above` is kept up to date."""
    cells = []
    for column, use in layout.uses.items():
        cell = layout.sheet.read(row, column)
        if cell.text in _DITTO and column in above:
            cell = cell._replace(text=above[column].text)
        elif cell.text:
            above[column] = cell
        text = "" if fold(cell.text) in _BLANK else cell.text
        unit = "" if not text or text[-1].isdigit() else stated_unit(text)
        hidden = layout.sheet.is_hidden(row)
        cells.append(
            UsedCell(
                use, column, row.line, text, cell.where, unit or layout.unit(column), cell.oddity, hidden
            )
        )
    return cells


def _is_aside(row: Row, cells: list[UsedCell]) -> bool:
    """A note, a total, or a row of units."""
    texts = [row.cells[index] for index in row.filled]
    if not has_figures(row):
        return is_note(row) or all(map(is_unit, texts))
    labels = [cell.text for cell in cells if cell.use.key in _IDENTITY and cell.text] or texts[:1]
    return any(_SUMMARY.fullmatch(fold(label).replace(" ", "").casefold()) for label in labels)


def _area(rows: list[list[UsedCell]], *, as_one_row: bool) -> SheetArea:
    """One area from its rows. With `as_one_row`, they are not tiers: each has some figures of every tier."""
    cells = [cell for row in rows for cell in row]
    area = SheetArea(min(cell.line for cell in cells), cells[0].where)
    first: dict[ColumnUse, UsedCell] = {}
    for cell in cells:
        if fault := _fault(cell):
            area.problems.append(Problem(cell.where, fault))
        elif as_one_row or not cell.use.key.startswith(_OF_TABLES):
            known = first.setdefault(cell.use, cell)
            if not known.text:
                first[cell.use] = cell if cell.text else known
            elif cell.text and fold(cell.text) != fold(known.text):
                area.problems.append(Problem(cell.where, _disagreement(cell, known.where, known.text)))
    for cell in first.values():
        if not cell.use.key.startswith(_OF_TABLES):
            _put(area, cell)
    read_tier_tables(area, [list(first.values())] if as_one_row else rows)
    odd = {
        cell.oddity.kind: Problem(cell.where, cell.oddity.message) for cell in reversed(cells) if cell.oddity
    }
    area.doubts += odd.values()
    if hidden := next((cell for cell in cells if cell.hidden), None):
        message = msg("This row is hidden in the sheet, but is still read. Check that it is wanted.")
        area.doubts.append(Problem(hidden.where, message))
    return area


def _fault(cell: UsedCell) -> Message | None:
    if cell.use.key in ("from", "until", "revised") and january_or_october(cell.text):
        return ambiguous_month(cell.text).message
    return excel_fault(cell.text)


def _disagreement(cell: UsedCell, other: Location, text: str) -> Message:
    return msg(
        '{use} is "{text}" here, and "{other}" in {cell} for the same area. Make them agree.',
        use=USE_NAMES[cell.use.key],
        text=cell.text,
        other=text,
        cell=other.cell,
    )


def _put(area: SheetArea, cell: UsedCell) -> None:
    kind, _, key = cell.use.key.partition(".")
    text = (
        f"{cell.text}%" if cell.unit == "%" and is_figure(cell.text) else _TAX_BASES.get(cell.text, cell.text)
    )
    path: KeyPath = (kind,)
    if kind in AREA_KEYS:
        area.names[kind] = cell.text
    elif not key:
        area.values[kind] = text
    else:
        items, name = area.values.setdefault(kind, []), cell.use.of or "割引"
        if not text:
            return
        if name not in (item["name"] for item in items):
            items.append({"name": name})
        position = [item["name"] for item in items].index(name)
        items[position][key], path = text, (kind, position, key)
    area.cells[path] = cell
