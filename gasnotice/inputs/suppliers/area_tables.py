"""An estate table into the same values that `areas` holds in YAML: a row for each revision."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from gasnotice.core.problems import (
    DataError,
    Fault,
    Message,
    Problem,
    collect,
    error,
    located,
    msg,
    suggestion,
)
from gasnotice.inputs.keys.yaml_files import KeyPath, Source
from gasnotice.inputs.spellings.months import january_or_october
from gasnotice.inputs.spellings.text import fold, header_key
from gasnotice.inputs.suppliers.schema import RevisionKeys, TierKeys
from gasnotice.inputs.tables.market_tables import ambiguous_month
from gasnotice.inputs.tables.sheets import Row, Sheet, excel_fault
from gasnotice.inputs.tables.table_files import read_table

# A column's meaning: a key, or ("tiers", tier, key), or ("seasons", season, …).
Meaning = tuple[str, ...]

_NESTED = ("inputs", "contract_subsidies", "discounts", "tiers", "seasons")
_TERMS = {
    key: RevisionKeys.model_fields[name]
    for key, name in RevisionKeys.spellings().items()
    if key not in _NESTED
}
_HEADINGS = {
    **dict.fromkeys(("id", "地区id", "団地id", "コード", "地区コード", "団地コード"), "id"),
    **dict.fromkeys(("名称", "団地名", "地区名", "name"), "name"),
    **dict.fromkeys(("ふりがな", "フリガナ", "kana"), "kana"),
    **{str(field.title): key for key, field in _TERMS.items()},
    **{key: key for key in _TERMS},
    "適用開始月": "from",
    "適用終了月": "until",
}
_TIER_HEADINGS = {str(field.title): key for key, field in TierKeys.model_fields.items() if key != "name"}
_TIER_HEADINGS["上限"] = "up_to"
_TITLES = {key: field.title for key, field in (TierKeys.model_fields | _TERMS).items()} | {"name": "名称"}
_TIER = re.compile(
    rf"(?:(?P<season>[^/]+?) ?/ ?)?(?P<tier>[^/]+?)[ _:の]*(?P<key>{'|'.join(_TIER_HEADINGS)})"
)
_REMARKS = re.compile(r"備考|メモ|注|摘要|コメント|※|#|no\.?$|番号$|remark|note|comment")


def read_area_table(path: Path) -> tuple[Source, dict[str, list[Problem]]]:
    """The areas, and by id the problems of rows that could not be taken in."""
    sheet = read_table(path)
    header = next((row for row in sheet.rows if _is_header(row)), None)
    if header is None:
        raise sheet.no_header(msg("No header row was found. Add one, with ID, 名称 and 適用開始."))
    columns = _columns(sheet, header)
    source = Source(sheet.file, {"areas": {}})
    rows = [row for row in sheet.rows if row.line > header.line and _is_data(row, header, columns)]
    overlong = {problem.where.line: problem for problem in sheet.overlong(header, rows) if problem.where}
    faults: dict[str, list[Problem]] = {}
    for row in rows:
        area = fold(row.cell(columns["id",]))
        problems = faults.setdefault(area, [])
        if row.line in overlong:
            problems.append(overlong[row.line])
        elif not area:
            # It may be a revision of any area, so none can be trusted.
            raise error(sheet.where(row, columns["id",]), msg("The row has no ID. Enter it on every row."))
        else:
            _add_revision(source, sheet, row, area, columns, problems)
    return source, {area: problems for area, problems in faults.items() if problems}


def in_headings(problem: Problem) -> Problem:
    """A problem at a cell, with each key called by its column's heading."""

    def headed(message: Message) -> Message:
        values = dict(message.values)
        if isinstance(key := values.get("key"), str):
            values["key"] = _TITLES.get(key, key)
        if isinstance(inner := values.get("problem"), Message):
            values["problem"] = headed(inner)
        return replace(message, values=tuple(values.items()))

    return (
        replace(problem, message=headed(problem.message))
        if problem.where and problem.where.column
        else problem
    )


def _is_header(row: Row) -> bool:
    keys = {_HEADINGS.get(header_key(text)) for text in row.cells}
    return len(keys - {None}) >= 2 and "id" in keys


def _is_data(row: Row, header: Row, columns: dict[Meaning, int]) -> bool:
    """False for a note, a row of units, or the header again."""
    cells = [text for index in columns.values() if (text := row.cell(index))]
    if not cells or row.cells == header.cells or cells[0].startswith(("※", "注", "出典", "# ", "合計")):
        return False
    has_id = re.fullmatch(r"[A-Za-z0-9_-]+", fold(row.cell(columns["id",])))
    return bool(has_id) or (len(cells) > 1 and any(re.match(r"\d", text) for text in cells))


def _columns(sheet: Sheet, header: Row) -> dict[Meaning, int]:
    columns: dict[Meaning, int] = {}
    problems: list[Problem] = []
    for index in header.filled:
        with collect(problems), located(sheet.where(header, index)):
            meaning = _meaning(header.cells[index])
            if meaning and columns.setdefault(meaning, index) != index:
                raise Fault(msg('Two columns are headed "{name}". Rename one.', name=header.cells[index]))
    if problems:
        raise DataError(*problems)
    return columns


def _meaning(heading: str) -> Meaning | None:
    key = header_key(heading)
    if key in _HEADINGS:
        return (_HEADINGS[key],)
    if _REMARKS.match(key):
        return None
    plain = re.sub(r" ?\([^(]*\)$", "", fold(heading))
    if season := re.fullmatch(r"([^/]+?) ?/ ?適用月", plain):
        return ("seasons", season[1], "months")
    if tier := _TIER.fullmatch(plain):
        meaning = ("tiers", tier["tier"], _TIER_HEADINGS[tier["key"]])
        return ("seasons", tier["season"], *meaning) if tier["season"] else meaning
    known = [*_HEADINGS, *(f"{plain.partition(' ')[0]} {title}" for title in _TIER_HEADINGS if " " in plain)]
    raise Fault(
        msg(
            'The heading "{name}" is not known. {hint} Head a column of remarks 備考.',
            name=heading,
            hint=suggestion(plain, known),
        )
    )


def _add_revision(
    source: Source, sheet: Sheet, row: Row, area: str, columns: dict[Meaning, int], problems: list[Problem]
) -> None:
    entry = source.tree["areas"].setdefault(area, {"terms": []})
    path: KeyPath = ("areas", area, "terms", len(entry["terms"]))
    source.places[path] = sheet.where(row, columns["id",])
    source.places.setdefault(path[:2], source.places[path])
    revision: dict[str, Any] = {}
    entry["terms"].append(revision)
    for meaning, index in columns.items():
        text, where = row.cell(index), sheet.where(row, index)
        if meaning == ("id",) or not text or fold(text) == "-":
            continue
        with collect(problems), located(where):
            if fault := excel_fault(text):
                raise Fault(fault)
            if meaning[0] in ("from", "until", "revised") and january_or_october(text):
                raise ambiguous_month(text)
            if meaning[0] not in ("name", "kana"):
                _put(revision, meaning, text)
            elif entry.setdefault(meaning[0], text) == text:
                source.places.setdefault(("areas", area, *meaning), where)
            else:
                raise Fault(
                    msg(
                        'An earlier row calls this ID "{name}". Correct the name or the ID.',
                        name=entry[meaning[0]],
                    )
                )
    for meaning, index in columns.items():  # blank cells too, so that a missing value has a cell
        source.places[*path, *_path_to(revision, meaning)] = sheet.where(row, index)
    for number, season in enumerate(revision.get("seasons", [])):
        _shorten_season(season, source, (*path, "seasons", number))


def _put(target: dict[str, Any], meaning: Meaning, text: str) -> None:
    if len(meaning) == 1:
        target[meaning[0]] = text
        return
    items = target.setdefault(meaning[0], [])
    if not any(item["name"] == meaning[1] for item in items):
        items.append({"name": meaning[1]})
    _put(next(item for item in items if item["name"] == meaning[1]), meaning[2:], text)


def _path_to(target: dict[str, Any], meaning: Meaning) -> KeyPath:
    for number, item in enumerate(target.get(meaning[0], []) if len(meaning) > 1 else []):
        if item["name"] == meaning[1]:
            return (meaning[0], number, *_path_to(item, meaning[2:]))
    return meaning


def _shorten_season(season: dict[str, Any], source: Source, path: KeyPath) -> None:
    """A season that gives nothing but basic charges keeps the rest of the usual table."""
    tiers = season.get("tiers", [])
    if tiers and all(tier.keys() == {"name", "basic_charge"} for tier in tiers):
        season["basic_charges"] = {tier["name"]: tier["basic_charge"] for tier in season.pop("tiers")}
        for number, tier in enumerate(tiers):
            source.places[*path, "basic_charges", tier["name"]] = source.where(
                *path, "tiers", number, "basic_charge"
            )
