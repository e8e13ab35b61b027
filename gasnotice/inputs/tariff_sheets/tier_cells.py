"""An area's tier tables, whether its sheet has a row for each tier or columns for each."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any

from gasnotice.core.cell_doubts import point_for_comma
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.problems import Fault, Problem, collect, located, msg
from gasnotice.core.units import in_another_unit, units_differ
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.spellings.numbers import is_figure, parse_amount, parse_figure, parse_quantity
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.spellings.usage_ranges import UsageRange, parse_usage_range, split_usage_range
from gasnotice.inputs.tables.sheets import excel_fault
from gasnotice.inputs.tariff_sheets.column_uses import (
    BASIC_CHARGE,
    OVER,
    SEASON_MONTHS,
    SEASON_NAME,
    TIER_NAME,
    UNIT_PRICE,
    UP_TO,
    USE_NAMES,
    letter,
    tier_mark,
)
from gasnotice.inputs.tariff_sheets.sheet_areas import SheetArea, UsedCell

USUAL_SEASON = "通常"

_USUAL = re.compile(r"(?:その他期?|通常期?|通年|一般期?)(?: ?\(.*\))?")
_UNITS = {BASIC_CHARGE: "円", UNIT_PRICE: "円/m3"}
_AFTER_A_PRICE = re.compile(r"(?:/(?:1 ?)?(?:[かヶケカ]?月|件|戸))?(?: ?\(税[込抜別][みき]?\))?$")
_NO_LIMIT = re.compile(r"9{3,}(?:\.[09]+)?")  # as billing systems end their last tier


@dataclass
class _Tier:
    name: str
    usage: str  # a range that is written with the name
    cells: dict[str, UsedCell] = field(default_factory=dict)  # by the column's key

    def text(self, key: str) -> str:
        return self.cells[key].text if key in self.cells else ""


def read_tier_tables(area: SheetArea, rows: list[list[UsedCell]]) -> None:
    """Sets the area's `tiers` and `seasons`, as far as the sheet has columns for them."""
    tables: dict[str, list[_Tier]] = {}
    months: dict[str, UsedCell] = {}
    season = ""
    for row in rows:
        season = next((fold(cell.text) for cell in row if cell.use.key == SEASON_NAME), "") or season
        own_season = "" if _USUAL.fullmatch(season) else season
        for name, tier in _tiers_in(row, own_season):
            tables.setdefault(name, []).append(tier)
        for cell in row:
            if cell.use.key == SEASON_MONTHS and cell.text:
                months.setdefault(cell.use.season or own_season, cell)
    uses = [cell.use for row in rows for cell in row]
    if any(use.key in _UNITS for use in uses):
        area.values["tiers"] = _table(area, tables.pop("", []), ("tiers",))
    if any(use.key == SEASON_NAME or (use.key in _UNITS and use.season) for use in uses):
        area.values["seasons"] = [
            _season(area, name, tiers, months.get(name), ("seasons", position))
            for position, (name, tiers) in enumerate(tables.items())
        ]


def _tiers_in(row: list[UsedCell], season: str) -> list[tuple[str, _Tier]]:
    """Each with its season. A column that names no tier or no season holds for all those of the row."""
    cells = [cell for cell in row if cell.use.key.startswith("tiers.")]
    own = split_usage_range(next((cell.text for cell in cells if cell.use.key == TIER_NAME), ""))
    in_columns = any(any(cell.use.tier) for cell in cells)
    tiers: dict[tuple[str, str], _Tier] = {}
    for cell in cells:
        if any(cell.use.tier) or not in_columns:
            name, usage = cell.use.tier if in_columns else own
            tier = tiers.setdefault((cell.use.season or season, tier_mark(name) or usage), _Tier(name, usage))
            tier.cells[cell.use.key], tier.usage = cell, tier.usage or usage
    priced = {key: tier for key, tier in tiers.items() if _is_in_use(tier, in_columns=in_columns)}
    for (its_season, mark), tier in priced.items():
        shared = {
            c.use.key: c for c in cells if not any(c.use.tier) and (c.use.season or season) == its_season
        }
        usual = tiers.get((season, mark), tier)
        limits = {key: cell for key, cell in usual.cells.items() if key in (UP_TO, OVER)}
        tier.cells, tier.usage = limits | shared | tier.cells, tier.usage or usual.usage
    return [(its_season, tier) for (its_season, _), tier in priced.items()]


def _is_in_use(tier: _Tier, *, in_columns: bool) -> bool:
    """An estate with fewer tiers than the sheet has columns for leaves the rest blank, or 0."""
    texts = [cell.text for key, cell in tier.cells.items() if key != TIER_NAME or not in_columns]
    return any(text and not (is_figure(text) and not parse_figure(text)) for text in texts)


def _season(
    area: SheetArea, name: str, tiers: list[_Tier], months: UsedCell | None, path: KeyPath
) -> dict[str, Any]:
    """Reads a season, whose name may hold its months: 冬期(12～4月).

    With no unit prices, it has the usual.
    """
    written = re.fullmatch(r"(.+?) ?\((.*[0-9].*)\)", name)
    season: dict[str, Any] = {"name": written[1] if written else name}
    if months:
        season["months"], area.cells[*path, "months"] = months.text, months
    elif written:
        season["months"] = written[2]
    table = _table(area, tiers, (*path, "tiers"))
    if any(tier.get("base_unit_price") for tier in table):
        return season | {"tiers": table}
    return season | {"basic_charges": {t["name"]: t["basic_charge"] for t in table if t.get("basic_charge")}}


def _table(area: SheetArea, tiers: list[_Tier], path: KeyPath) -> list[dict[str, str]]:
    """A key is left out if the sheet has no column for it, and is blank if its cell is."""
    tiers, ranges = _in_order(tiers, [_usage(area, tier) for tier in tiers])
    has_limits = any(tier.usage or tier.cells.keys() & {UP_TO, OVER} for tier in tiers)
    limits = [_limit(area, *pair) for pair in pairwise(zip(tiers, ranges, strict=True))]
    limits += [None if _NO_LIMIT.fullmatch(str(last.upper)) else last.upper for last in ranges[-1:]]
    table = []
    for position, (tier, limit) in enumerate(zip(tiers, limits, strict=True)):
        values = {"name": tier.name or letter(position)} | ({"up_to": str(limit or "")} if has_limits else {})
        for key, cell in tier.cells.items():
            name = key.partition(".")[2]
            area.cells[*path, position, name] = cell
            if key in _UNITS:
                values[name] = _price(area, cell)
            elif key not in (TIER_NAME, UP_TO, OVER):
                values[name] = f"{cell.text}%" if cell.unit == "%" and is_figure(cell.text) else cell.text
        table.append(values)
    return table


def _in_order(tiers: list[_Tier], ranges: list[UsageRange]) -> tuple[list[_Tier], list[UsageRange]]:
    """The tiers sorted by usage, if their names agree with that. If they do not, a limit may be mistyped."""
    order = sorted(range(len(tiers)), key=lambda n: (ranges[n].upper is None, ranges[n].upper or ZERO))
    marks = [tier_mark(tiers[n].name) for n in order]
    if len(set(marks)) < len(marks) or marks != sorted(marks):
        return tiers, ranges
    return [tiers[n] for n in order], [ranges[n] for n in order]


def _usage(area: SheetArea, tier: _Tier) -> UsageRange:
    found = parse_usage_range(tier.usage)
    for key in (UP_TO, OVER):
        if tier.text(key) and not excel_fault(tier.text(key)):
            with collect(area.problems), located(tier.cells[key].where):
                lower, upper = parse_usage_range(tier.text(key))
                found = (
                    UsageRange(lower, upper)
                    if key == UP_TO
                    else found._replace(lower=upper if lower is None else lower)
                )
    return found


def _limit(
    area: SheetArea, this: tuple[_Tier, UsageRange], following: tuple[_Tier, UsageRange]
) -> Figure | None:
    """A tier's upper end: its own, or else the usage just under the next tier's lower end."""
    upper, (tier, (lower, _)) = this[1].upper, following
    written = f"{tier.usage}{tier.text(UP_TO)}{tier.text(OVER)}"
    if lower is None:
        return upper
    if upper is None:
        if re.search("超|こえ", written):
            return lower
        return lower - Figure(Fraction(1, 10**lower.places)) if str(lower).endswith("1") else None
    if not upper <= lower <= upper + ONE:
        message = msg(
            "A tier ends at {upper} m3, and the next starts at {lower} m3. Correct one of them.",
            upper=upper,
            lower=lower,
        )
        cell = tier.cells.get(OVER) or tier.cells.get(UP_TO) or next(iter(tier.cells.values()))
        area.problems.append(Problem(cell.where, message))
    return upper


def _price(area: SheetArea, cell: UsedCell) -> str:
    if not cell.text or excel_fault(cell.text):
        return ""
    with collect(area.problems), located(cell.where):
        expected, text = _UNITS[cell.use.key], _AFTER_A_PRICE.sub("", fold(cell.text), count=1)
        if units_differ(unit := parse_quantity(text)[1] or cell.unit, expected):
            raise Fault(in_another_unit(USE_NAMES[cell.use.key], unit, expected))
        figure = parse_amount(text)
        if expected == "円" and (doubt := point_for_comma(text, figure, cell.where)):
            area.doubts.append(Problem(cell.where, doubt.message))
        return str(figure)
    return ""
