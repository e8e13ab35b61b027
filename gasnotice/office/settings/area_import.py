"""Setting up many areas from a firm's own sheet. Nothing here writes: it gives all that there is to see."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace

from gasnotice.core.months import Month
from gasnotice.core.problems import Fault, Problem, collect, located, msg
from gasnotice.core.terms import Terms
from gasnotice.documents.wording.formats import number
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure
from gasnotice.inputs.spellings.text import fold, parse_name
from gasnotice.inputs.suppliers.area_columns import COLUMN_KEYS
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.inputs.tables.sheets import Row
from gasnotice.inputs.tariff_sheets.area_rows import read_areas
from gasnotice.inputs.tariff_sheets.column_uses import BASIC_CHARGE, OVER, UNIT_PRICE, UP_TO, USE_NAMES
from gasnotice.inputs.tariff_sheets.layouts import SheetLayout
from gasnotice.inputs.tariff_sheets.sheet_areas import SheetArea
from gasnotice.office.settings.bulk_revision import model_household
from gasnotice.office.settings.effects import EditEffect, Household, effect_of_terms
from gasnotice.office.settings.new_areas import Destination, NewArea, NewIds, comparable_name
from gasnotice.office.settings.price_list_groups import free_group_id
from gasnotice.office.settings.sheet_terms import (
    OWN_FIGURES,
    includes_tax,
    sheet_changes,
    sheet_problems,
    unused_cells,
)
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.settings.written_terms import Written


@dataclass(frozen=True)
class ImportChoices:
    start: Month  # of the areas whose sheet gives none
    with_tax: bool | None = None  # None goes by what the sheet says, or else by the model terms
    left_out: Collection[int] = ()  # areas, by their first lines


@dataclass
class ImportedArea:
    line: int
    name: str
    known: bool  # the supplier has an area of this name already
    left_out: bool
    problems: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    new: NewArea | None = None  # None unless it is wanted and free of problems, as are the next two
    terms: Terms | None = None
    effect: EditEffect | None = None
    facts: dict[str, str] = field(default_factory=dict)  # what its other columns gave, by their headings

    @property
    def household(self) -> Household | None:
        return model_household(self.effect) if self.effect else None

    @property
    def wanted(self) -> bool:
        return not (self.known or self.left_out)


@dataclass
class AreaImport:
    with_tax: bool
    areas: list[ImportedArea] = field(default_factory=list)
    passed_over: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # of the sheet as a whole
    copied: dict[str, str] = field(default_factory=dict)  # figures that the sheet lacks, by their headings
    groups: dict[str, str] = field(default_factory=dict)  # new ones
    files: Files | None = None  # None unless all the wanted areas can be saved

    @property
    def new_areas(self) -> list[NewArea]:
        return [area.new for area in self.areas if area.new]


def plan_import(destination: Destination, layout: SheetLayout, choices: ImportChoices) -> AreaImport:
    stated = next(iter(layout.tax_words), includes_tax(destination.model.values))
    plan = AreaImport(stated if choices.with_tax is None else choices.with_tax)
    read = read_areas(layout)
    missing = _missing_columns(layout)
    plan.problems = missing + read.problems
    if missing or (read.problems and not read.areas):
        return plan
    plan.passed_over, plan.copied = read.passed_over, _copied(destination.model, layout)
    market, ids = destination.market, NewIds(destination.workspace)
    known = set(map(comparable_name, destination.names))
    codes = {area.line: ids.from_code(area.names.get("id", "")) for area in read.areas}
    seen: dict[str, SheetArea] = {}
    for area in read.areas:
        name = area.names.get("name", "")
        row = ImportedArea(area.line, name, comparable_name(name) in known, area.line in choices.left_out)
        plan.areas.append(row)
        if row.wanted:
            written = _terms(destination, area, choices.start, with_tax=plan.with_tax)
            names = _names(area, seen.setdefault(comparable_name(name), area), row.problems)
            row.problems += sheet_problems(area, written, market)
            row.doubts = list(area.doubts)
            if not row.problems:
                row.doubts += unused_cells(area, written) + _cap_left_behind(destination.model, area, written)
                row.facts = _facts(area, written)
                names["group"] = _group_id(destination, plan.groups, names.get("group"))
                row.new = NewArea(codes[area.line] or ids.numbered(), names, written)
    if not any(row.wanted for row in plan.areas):
        plan.problems.append(Problem(None, msg("The sheet has no new area to bring in.")))
    if plan.new_areas:
        with collect(plan.problems):
            _try_out(destination, plan)
    return plan


def _try_out(destination: Destination, plan: AreaImport) -> None:
    files, workspace = destination.opened(plan.new_areas, plan.groups)
    for row in plan.areas:
        if row.new:
            row.terms = workspace.data.area(row.new.id).terms[0]
            row.effect = effect_of_terms(None, workspace, row.new.id, row.terms.start)
            row.doubts += row.effect.doubts
    if not plan.problems and not any(row.problems for row in plan.areas):
        plan.files = files


def _missing_columns(layout: SheetLayout) -> list[Problem]:
    return [
        Problem(None, msg("No column is read as {use}. Choose the one that holds it.", use=USE_NAMES[key]))
        for key in ("name", BASIC_CHARGE, UNIT_PRICE)
        if not (layout.names_its_areas if key == "name" else layout.holds(key))
    ]


def _terms(destination: Destination, area: SheetArea, start: Month, *, with_tax: bool) -> Written:
    """The model's tiers lend their limits to a sheet that has none, but never their prices."""
    model = destination.model.values
    limits = [{key: tier[key] for key in tier if key in ("name", "up_to")} for tier in model.get("tiers", [])]
    tax = area.values.get("prices_include_tax") or str(with_tax).lower()
    changes = sheet_changes(
        replace(area, values=area.values | {"prices_include_tax": tax}), {**model, "tiers": limits}
    )
    changes.setdefault("tiers", "")
    if "base_price" in model and "base_price" in changes and "cap" not in area.values:
        changes["cap"] = ""  # a cap in yen goes with its own base price
    first = area.values.get("from") or str(start)
    with suppress(Fault):
        first = str(max(parse_month(first), destination.earliest) if area.values.get("from") else start)
    return destination.model.changed(changes | {"from": first})


def _cap_left_behind(model: Written, area: SheetArea, written: Written) -> list[Problem]:
    if "cap" not in model.values or "cap" in area.values or "cap" in written.values:
        return []
    message = msg(
        "The cap of {cap} is not copied, since the base price differs. "
        "If this area has one, add a column for it.",
        cap=model.values["cap"],
    )
    return [Problem(None, message)]


def _copied(model: Written, layout: SheetLayout) -> dict[str, str]:
    """The values taken from the model area that often differ between areas, and so must be shown."""
    values = model.values
    own = [
        key for key in COLUMN_KEYS if key in OWN_FIGURES or (key in model.own and TERMS_KEYS[key].of_formula)
    ]
    keys = [key for key in own if key in values and not layout.columns(key)]
    is_rebased = "base_price" in values and "base_price" not in keys
    copied = {USE_NAMES[key]: values[key] for key in keys if not (key == "cap" and is_rebased)}
    has_limits = layout.holds(UP_TO) or layout.holds(OVER) or any(use.tier[1] for use in layout.uses.values())
    limits = [f"{tier['name']} {tier['up_to']}㎥まで" for tier in values.get("tiers", []) if "up_to" in tier]
    if limits and not has_limits:
        copied[USE_NAMES[UP_TO]] = "、".join(limits)
    if "discounts" in values and not any(use.key.startswith("discounts.") for use in layout.uses.values()):
        copied["割引"] = "、".join(discount["name"] for discount in values["discounts"])
    return copied


def _facts(area: SheetArea, written: Written) -> dict[str, str]:
    values = written.values
    facts = {USE_NAMES[key]: area.names[key] for key in ("kana", "group") if area.names.get(key)}
    for key, text in area.values.items():
        if isinstance(text, str) and key != "from" and (text := text or values.get(key, "")):
            facts[USE_NAMES[key]] = number(parse_figure(text)) if is_figure(text) else text
    for discount in area.values.get("discounts", []):
        facts[discount["name"]] = "・".join(text for key, text in discount.items() if key != "name")
    return facts | {season["name"]: season["months"] for season in values.get("seasons", [])}


def _names(area: SheetArea, first_so_named: SheetArea, problems: list[Problem]) -> dict[str, str]:
    names = {}
    for key in ("name", "kana", "group"):
        with collect(problems), located(area.place((key,))):
            names[key] = parse_name(area.names.get(key, ""))
    if not area.names.get("name"):
        problems.append(
            Problem(area.place(("name",)), msg("The row has prices but no name. Enter its name."))
        )
    elif first_so_named is not area:
        message = msg(
            '"{name}" is also in {cell}. Leave one out, or tell them apart by their names.',
            name=area.names["name"],
            cell=first_so_named.place(("name",)).cell,
        )
        problems.append(Problem(area.place(("name",)), message))
    return names


def _group_id(destination: Destination, new_groups: dict[str, str], name: str | None) -> str:
    """A group that the supplier lacks is added to `new_groups`."""
    if not name:
        return destination.group
    groups = {**destination.groups, **new_groups}
    found = next((key for key in groups if fold(name) in (key, fold(groups[key]))), None)
    if found is None:
        found = free_group_id(destination.workspace, groups)
        new_groups[found] = name
    return found
