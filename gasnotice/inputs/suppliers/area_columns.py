"""An estate table's shape: its header, what each column means, and which rows are revisions."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from gasnotice.core.problems import (
    DataError,
    Fault,
    Location,
    Problem,
    collect,
    error,
    located,
    msg,
    suggestion,
)
from gasnotice.inputs.spellings.text import fold, header_key
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.inputs.tables.dating import holds_values
from gasnotice.inputs.tables.headings import Heading, header_rows, is_remarks, is_summary, read_headings
from gasnotice.inputs.tables.sheets import Row, Sheet
from gasnotice.inputs.tables.table_files import only_table, read_sheets

# A column's meaning: a key, or (a list such as "tiers", the item's name, key), or ("seasons", season, …).
Meaning = tuple[str, ...]

AREA_KEYS = {"id": "ID", "name": "名称", "kana": "ふりがな", "group": "グループ"}
# The lists whose items have columns. Tiers come last, since 割引上限 ends in a tier's heading.
_LISTS = {
    kind: {key.id: key for key in TERMS_KEYS[kind].items.values() if key.id != "name"}
    for kind in ("discounts", "contract_subsidies", "tiers")
}
_TERMS = [key for key in TERMS_KEYS.values() if key.scalar]
COLUMN_KEYS = {key.id: key.name for key in _TERMS}  # the heading of each key that one cell can hold
TITLES = {key.id: key.name for key in _LISTS["tiers"].values()} | COLUMN_KEYS | AREA_KEYS
_HEADINGS = {
    **dict.fromkeys(("地区id", "団地id", "コード", "地区コード", "団地コード"), "id"),
    **dict.fromkeys(("団地名", "地区名"), "name"),
    **{header_key(name): key.id for key in _TERMS for name in (key.id, key.name, *key.also)},
    **{header_key(name): key for key, title in AREA_KEYS.items() for name in (key, title)},
    "フリガナ": "kana",
}
_ITEM_HEADINGS = {
    kind: {name: key.id for key in keys.values() for name in (key.name, *key.also)}
    for kind, keys in _LISTS.items()
}
_ITEMS = {
    kind: re.compile(rf"(?P<name>[^/]+?)[ _:の]*(?P<title>{'|'.join(headings)})")
    for kind, headings in _ITEM_HEADINGS.items()
}
_SEASON_MONTHS = TERMS_KEYS["seasons"].items["months"].name


@dataclass(frozen=True)
class AreaShape:
    sheet: Sheet
    header: list[Row]
    columns: Mapping[Meaning, Heading]
    rows: list[Row]

    @cached_property
    def hidden_rows(self) -> list[Row]:
        return [row for row in self.rows if self.sheet.is_hidden(row)]

    def id_of(self, row: Row) -> str:
        return fold(self.sheet.text(row, self.columns["id",].index))


def find_area_shape(path: Path) -> AreaShape:
    sheet = _find_sheet(path)
    position, main = next((n, row) for n, row in enumerate(sheet.rows) if _is_header(row))
    key = next(index for index in main.filled if _HEADINGS.get(header_key(main.cells[index])) == "id")
    header = header_rows(sheet, position, key, lambda row: _is_body(row, key))
    body = [row for row in sheet.rows if row.line > header[-1].line]
    # A word above the header, with nothing under it, is a title.
    headings = [
        heading
        for heading in read_headings(sheet, header, main)
        if heading.row.line >= main.line
        or sheet.is_merged(main, heading.index)
        or any(row.cell(heading.index) for row in body)
    ]
    shape = AreaShape(sheet, header, _columns(sheet, headings), [])
    for row in body:
        if all(row.cells != other.cells for other in header):
            if _is_header(row) and shape.rows:
                raise sheet.second_table(row, row.filled[0])
            if _is_revision(shape, row):
                shape.rows.append(row)
    return shape


def heading_for(meaning: Meaning) -> str:
    match meaning:
        case ("seasons", season, "months"):
            return f"{season}/{_SEASON_MONTHS}"
        case ("seasons", season, *rest):
            return f"{season}/{heading_for(tuple(rest))}"
        case (kind, name, key):
            return f"{name} {_LISTS[kind][key].name}"
    return TITLES[meaning[0]]


def _find_sheet(path: Path) -> Sheet:
    found = []
    for sheet in read_sheets(path):
        if any(map(_is_header, sheet.rows)):
            if sheet.first:
                return sheet
            found.append(sheet)
    if not found:
        raise error(
            Location(str(path), 1), msg("No header row was found. Add one, with ID, 名称 and 適用開始.")
        )
    return only_table(found)


def _is_header(row: Row) -> bool:
    keys = {_HEADINGS.get(header_key(text)) for text in row.cells if text and not text[0].isdigit()}
    return len(keys - {None}) >= 2 and "id" in keys


def _is_body(row: Row, key: int) -> bool:
    """Whether a row just below the header is no part of it."""
    if row.cell(key):
        return re.match(r"[(（]", row.cell(key)) is None
    return holds_values(row.cells)


def _is_revision(shape: AreaShape, row: Row) -> bool:
    """False for a note, a total, a row of units, or the lower half of merged cells."""
    cells = [text for column in shape.columns.values() if (text := row.cell(column.index))]
    if not cells or cells[0].startswith(("※", "注", "出典", "# ", "合計")):
        return False
    if is_summary(cells[0]) and not (
        ("from",) in shape.columns and shape.sheet.text(row, shape.columns["from",].index)
    ):
        return False
    has_id = re.fullmatch(r"[A-Za-z0-9_-]+", shape.id_of(row))
    return bool(has_id) or (len(cells) > 1 and any(re.match(r"\d", text) for text in cells))


def _columns(sheet: Sheet, headings: list[Heading]) -> dict[Meaning, Heading]:
    seasons = {
        heading.words[0]
        for heading in headings
        if len(heading.words) > 1 and heading.words[-1] == _SEASON_MONTHS
    }
    columns: dict[Meaning, Heading] = {}
    problems: list[Problem] = []
    for heading in headings:
        with collect(problems), located(sheet.where(heading.row, heading.index)):
            meaning = _meaning(heading, seasons)
            if meaning and (first := columns.setdefault(meaning, heading)) is not heading:
                if sheet.hides(first.index) == sheet.hides(heading.index):
                    raise Fault(
                        msg('Two columns are headed "{name}". Rename one.', name=" ".join(heading.words))
                    )
                columns[meaning] = first if sheet.hides(heading.index) else heading
    if problems:
        raise DataError(*problems)
    return columns


def _meaning(heading: Heading, seasons: Collection[str]) -> Meaning | None:
    """What a heading means. Its own cell may say it all, or need the group above it: A群 over 基本料金."""
    words = [_without_aside(word) for word in heading.words]
    names = [_without_aside(heading.main), words[-1], " ".join(words[-2:]), " ".join(words)]
    if len(words) > 1 and words[0] in seasons:
        names = [f"{words[0]}/{' '.join(words[1:])}"]
    for name in filter(None, names):
        if meaning := meaning_of(name):
            return meaning
        if is_remarks(name):
            return None
    if not heading.main and is_remarks(words[0]):
        return None
    plain = " ".join(words)
    tier = [f"{plain.partition(' ')[0]} {title}" for title in _ITEM_HEADINGS["tiers"] if " " in plain]
    raise Fault(
        msg(
            'The heading "{name}" is not known. {hint} Head a column of remarks 備考.',
            name=" ".join(heading.words),
            hint=suggestion(plain, [*_HEADINGS, *tier]),
        )
    )


def _without_aside(text: str) -> str:
    return re.sub(r"(?<=.) ?[(\[【][^(\[【]*[)\]】]$", "", text).strip()


def meaning_of(name: str) -> Meaning | None:
    """What a column with this heading holds. None if it is not known."""
    if key := _HEADINGS.get(header_key(name)):
        return (key,)
    if is_remarks(name) or any(name in titles for titles in _ITEM_HEADINGS.values()):
        return None
    if season := re.fullmatch(r"([^/]+?) ?/ ?([^/]+)", name):
        within = ("months",) if season[2] == _SEASON_MONTHS else meaning_of(season[2])
        return ("seasons", season[1], *within) if within and within[0] in ("months", "tiers") else None
    for kind, pattern in _ITEMS.items():
        if item := pattern.fullmatch(name):
            return (kind, item["name"], _ITEM_HEADINGS[kind][item["title"]])
    return None
