"""Laying what a sheet says of an area over terms that are already written."""

from typing import Any

from gasnotice.core.problems import Fault, Problem, msg
from gasnotice.core.units import in_another_unit, units_differ
from gasnotice.inputs.keys.declaring import FUEL_UNIT
from gasnotice.inputs.keys.fields import NONE, parse_truth
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.inputs.tariff_sheets.column_uses import USE_NAMES, tier_mark
from gasnotice.inputs.tariff_sheets.sheet_areas import SheetArea
from gasnotice.office.settings.written_terms import Values, Written, faults_in

# Each area has its own. A blank cell means that it has none, where a blank elsewhere means "as usual".
OWN_FIGURES = ("base_price", "cap", "equipment_charge")
_FUEL_PRICES = [key.id for key in TERMS_KEYS.values() if key.unit == FUEL_UNIT]

Item = dict[str, Any]


def sheet_changes(area: SheetArea, old: Values) -> dict[str, Any]:
    """The keys whose values the sheet changes. A figure that is equal keeps its old spelling."""
    new = {key: value for key, value in area.values.items() if value != "" or key in OWN_FIGURES}
    if "average" not in {**old, **new}:
        new = {key: value for key, value in new.items() if not TERMS_KEYS[key].of_formula}
    sliding = (new.get("pricing") or old.get("pricing")) in ("sliding", "スライド")
    if "tiers" in new:
        new["tiers"] = _tiers(new["tiers"], old.get("tiers", []), sliding=sliding)
    if "seasons" in new:
        usual = new.get("tiers") or old.get("tiers", [])
        new["seasons"] = [
            _season(season, old.get("seasons", []), usual, sliding=sliding) for season in new["seasons"]
        ]
    if "discounts" in new:
        new["discounts"] = [
            _over(_named(old.get("discounts", []), item["name"]), item) for item in new["discounts"]
        ]
    if _truth(new.get("prices_include_tax", "")) == includes_tax(old):
        del new["prices_include_tax"]
    return {key: value for key, value in new.items() if not _is_same(value, old.get(key, ""))}


def sheet_problems(area: SheetArea, written: Written, market: MarketFolder) -> list[Problem]:
    """All that is wrong with the area, each at its cell. A cell that could not be read is named only once."""
    unread = {problem.where for problem in area.problems}
    faults = faults_in(written, market)
    found = [Problem(area.place(path), message) for path, message in faults.items()]
    for key in () if faults else _FUEL_PRICES:
        expected = written.values.get("price_unit", TERMS_KEYS["price_unit"].default)
        if (cell := area.cells.get((key,))) and cell.text and units_differ(cell.unit, expected):
            found.append(Problem(cell.where, in_another_unit(USE_NAMES[key], cell.unit, expected)))
    return area.problems + [problem for problem in found if problem.where not in unread]


def unused_cells(area: SheetArea, written: Written) -> list[Problem]:
    """Doubts about cells that the terms do not use, like a base price with no formula. They must be sound."""
    dropped = [
        key
        for key in area.values
        if TERMS_KEYS[key].of_formula and area.values[key] not in ("", *NONE) and key not in written.values
    ]
    return [
        Problem(
            area.place((key,)),
            msg("{use} is not used, since these terms have no formula.", use=USE_NAMES[key]),
        )
        for key in dropped
    ]


def includes_tax(values: Values) -> bool:
    return parse_truth(values.get("prices_include_tax", "true"))


def _truth(text: str) -> bool | None:
    try:
        return parse_truth(text)
    except Fault:
        return None


def _tiers(new: list[Item], old: list[Item], *, sliding: bool) -> list[Item]:
    """What the sheet has no column for comes from the old table, if that has the same tiers."""
    marks = [[tier_mark(tier["name"]) for tier in table] for table in (new, old)]
    if marks[0] == marks[1]:
        tiers = [
            _over(before, tier | {"name": before["name"]}) for tier, before in zip(new, old, strict=True)
        ]
    else:
        tiers = [_over(_named(old, tier["name"]) if "up_to" in tier else {}, tier) for tier in new]
    for tier in tiers[1:] if sliding else ():  # one basic charge may be merged down the whole table
        if any(
            _is_same(tier.get("basic_charge", ""), same) for same in ("0", tiers[0].get("basic_charge", ""))
        ):
            tier.pop("basic_charge", None)
    return tiers


def _season(new: Item, seasons: list[Item], usual: list[Item], *, sliding: bool) -> Item:
    old = _named(seasons, new["name"])
    season = {"name": new["name"], "months": new.get("months") or old.get("months", "")}
    if not isinstance(old.get("months", ""), str) and _is_same(season["months"], ", ".join(old["months"])):
        season["months"] = old["months"]
    if "tiers" in new:
        limits = [{key: tier[key] for key in tier if key in ("name", "up_to")} for tier in usual]
        return season | {"tiers": _tiers(new["tiers"], old.get("tiers") or limits, sliding=sliding)}
    names = {tier_mark(tier["name"]): tier["name"] for tier in usual}
    charges = {names.get(tier_mark(name), name): charge for name, charge in new["basic_charges"].items()}
    before = old.get("basic_charges", {})
    return season | {
        "basic_charges": _over({name: before[name] for name in before if name in charges}, charges)
    }


def _named(items: list[Item], name: str) -> Item:
    return next((item for item in items if fold(item["name"]) == fold(name)), {})


def _over(old: Item, new: Item) -> Item:
    """A blank takes the old value away."""
    changed = {key: value for key, value in new.items() if not _is_same(value, old.get(key, ""))}
    return {key: value for key, value in (old | changed).items() if value}


def _is_same(one: Any, other: Any) -> bool:
    if not (isinstance(one, str) and isinstance(other, str)):
        return bool(one == other) or not (one or other)
    if is_figure(one) and is_figure(other):
        return parse_figure(one) == parse_figure(other)
    return fold(one) == fold(other)
