"""An estate table into the same values that `areas` holds in YAML: a row for each revision."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

from gasnotice.core.problems import DataError, Fault, Message, Problem, error, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.keys.yaml_files import KeyPath, Source
from gasnotice.inputs.spellings.dates import ambiguous_month, january_or_october
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.area_cells import cell_doubts, unit_problems
from gasnotice.inputs.suppliers.area_columns import AREA_KEYS, TITLES, AreaShape, Meaning, find_area_shape
from gasnotice.inputs.tables.sheets import Row, excel_fault


@dataclass(frozen=True)
class AreaTable:
    shape: AreaShape
    source: Source
    faults: dict[str, list[Problem]]  # by id, those of rows that could not be taken in
    rows: dict[int | None, Row]  # by line

    def unread_cells(self, line: int) -> list[Meaning]:
        """The cells of a row's terms that could not be taken in."""
        row, places = self.rows[line], {problem.where for problem in chain(*self.faults.values())}
        return [
            meaning
            for meaning, column in self.shape.columns.items()
            if meaning[0] not in AREA_KEYS and self.shape.sheet.where(row, column.index) in places
        ]

    def checked(self, area: Area) -> Area:
        """The area with the doubts about its cells. Raises DataError for figures in the wrong unit."""
        rows = [(self.rows[terms.where("from").line], terms) for terms in area.terms]
        if problems := [problem for row, terms in rows for problem in unit_problems(self.shape, row, terms)]:
            raise DataError(*dict.fromkeys(problems))
        found = {terms.start: tuple(cell_doubts(self.shape, row, terms)) for row, terms in rows}
        return replace(area, doubts=found) if any(found.values()) else area


def read_area_table(path: Path) -> AreaTable:
    shape = find_area_shape(path)
    sheet = shape.sheet
    source = Source(sheet.file, {"areas": {}})
    overlong = {
        problem.where.line: problem for problem in sheet.overlong(shape.header, shape.rows) if problem.where
    }
    faults: dict[str, list[Problem]] = {}
    for row in shape.rows:
        area = shape.id_of(row)
        problems = faults.setdefault(area, [])
        if row.line in overlong:
            problems.append(overlong[row.line])
        elif not area:
            # It may be a revision of any area, so none can be trusted.
            where = sheet.where(row, shape.columns["id",].index)
            raise error(where, msg("The row has no ID. Enter it on every row."))
        else:
            _add_revision(source, shape, row, problems)
    faults = {area: problems for area, problems in faults.items() if problems}
    return AreaTable(shape, source, faults, {row.line: row for row in shape.rows})


def in_headings(problem: Problem) -> Problem:
    """A problem at a cell, with each key called by its column's heading."""

    def headed(message: Message) -> Message:
        values = dict(message.values)
        for name in ("key", "other"):
            if isinstance(key := values.get(name), str):
                values[name] = TITLES.get(key, key)
        if isinstance(inner := values.get("problem"), Message):
            values["problem"] = headed(inner)
        return replace(message, values=tuple(values.items()))

    return (
        replace(problem, message=headed(problem.message))
        if problem.where and problem.where.column
        else problem
    )


def _add_revision(source: Source, shape: AreaShape, row: Row, problems: list[Problem]) -> None:
    area = shape.id_of(row)
    places = {meaning: shape.sheet.where(row, column.index) for meaning, column in shape.columns.items()}
    entry = source.tree["areas"].setdefault(area, {"terms": []})
    path: KeyPath = ("areas", area, "terms", len(entry["terms"]))
    source.places[path] = places["id",]
    source.places.setdefault(path[:2], places["id",])
    revision: dict[str, Any] = {}
    entry["terms"].append(revision)
    for meaning, column in shape.columns.items():
        text = shape.sheet.text(row, column.index)
        if meaning == ("id",) or not text or fold(text) == "-":
            continue
        if fault := _fault(meaning, text, entry):
            problems.append(Problem(places[meaning], fault))
        elif meaning[0] in AREA_KEYS:
            entry[meaning[0]] = text
            source.places.setdefault(("areas", area, *meaning), places[meaning])
        else:
            in_percent = column.unit == "%" and is_figure(text)
            _put(revision, meaning, f"{text}%" if in_percent else text)
    for table in (revision, *revision.get("seasons", [])):
        _order_tiers(table.get("tiers", []))
    for meaning, where in places.items():  # blank cells too, so that a missing value has a cell
        source.places[*path, *_path_to(revision, meaning)] = where
    for number, season in enumerate(revision.get("seasons", [])):
        _shorten_season(season, source, (*path, "seasons", number))


def _fault(meaning: Meaning, text: str, entry: dict[str, Any]) -> Message | None:
    if meaning[0] in ("from", "until", "revised") and january_or_october(text):
        return ambiguous_month(text).message
    if fault := excel_fault(text):
        return fault
    if meaning[0] not in AREA_KEYS or entry.get(meaning[0], text) == text:
        return None
    if meaning == ("group",):
        return msg('An earlier row puts this ID in the group "{name}". Keep to one.', name=entry["group"])
    return msg('An earlier row calls this ID "{name}". Correct the name or the ID.', name=entry[meaning[0]])


def _order_tiers(tiers: list[dict[str, str]]) -> None:
    """Sorts tiers by their limits, if their names or falling prices agree.

    If not, a limit may be mistyped.
    """
    with suppress(Fault, KeyError):  # what is wrong with a tier is reported later
        limited = sorted((t for t in tiers if "up_to" in t), key=lambda tier: parse_figure(tier["up_to"]))
        ordered = limited + [tier for tier in tiers if "up_to" not in tier]
        if ordered != tiers and len(ordered) == len(limited) + 1:
            names = [(len(tier["name"]), tier["name"]) for tier in ordered]
            prices = [parse_figure(tier["base_unit_price"]) for tier in ordered]
            if names == sorted(names) or all(one > other for one, other in pairwise(prices)):
                tiers[:] = ordered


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
