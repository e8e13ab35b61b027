"""The whole form for one revision. Its sections are the groups that the keys are declared in."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gasnotice.core.problems import Fault
from gasnotice.desk.settings.controls import Choice, Number, Text
from gasnotice.desk.settings.terms_fields import control, control_of, table, tiers
from gasnotice.desk.settings.value_forms import Form, Section, Table, Typed
from gasnotice.inputs.keys.declaring import Group
from gasnotice.inputs.keys.fields import parse_truth
from gasnotice.inputs.suppliers.fuel_reader import FORMULA_KEYS
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.office.settings.written_terms import Values, Written
from gasnotice.office.workspace import Workspace

METHOD = Choice(
    ("method",),
    "単位料金の調整の方法",
    size="radios",
    choices={
        "formula": "原料価格から計算する",
        "given": "調整額を毎月入力する",
        "change": "前月からの増減を毎月入力する",
        "fixed": "調整しない",
    },
)
SERIES_OF_METHODS = {"given": "given_adjustment", "change": "given_change"}

_FOLDED_FORMULA = (Group.INPUTS, Group.ROUNDINGS, Group.UNUSUAL)
_SEASON = TERMS_KEYS["seasons"].items
_NEW_SEASON = {"name": "冬期", "months": "12..3"}


def form_values(written: Written) -> dict[str, Any]:
    """A revision's values for its form, with its method.

    They include its rule's formula even if that is not in force, so that the clerk can go back to it.
    """
    values = written.values
    method = next((method for method, key in SERIES_OF_METHODS.items() if key in values), "formula")
    with suppress(Fault):
        method = "fixed" if parse_truth(values.get("fixed_prices", "false")) else method
    of_rule = Written({}, written.rule).values if method != "formula" else {}
    return {key: of_rule[key] for key in FORMULA_KEYS if key in of_rule} | values | {"method": method}


def terms_changes(form: Form, typed: Typed, shown: Values, old: Values) -> dict[str, Any]:
    """What differs from `old`, in the file's own keys. `shown` is the values that the form is over."""
    method = typed.get("method", "")
    new = form.in_use(method).read(typed, shown)
    changes = {key: new.get(key, "") for key in TERMS_KEYS if new.get(key) != old.get(key)}
    if method != old["method"]:
        changes["fixed_prices"] = "true" if method == "fixed" else ""
        changes |= {key: "" for other, key in SERIES_OF_METHODS.items() if other != method}
    return changes


def terms_form(workspace: Workspace, values: Values, own: Sequence[Section], typed: Typed) -> Form:
    """`own` is a task's sections, which open the form unless they are folded.

    A season follows the names of the tiers that are `typed`.
    """
    market, unit = workspace.data.market, values.get("price_unit", "円/t")
    columns = {series.name: series.name.replace("/", "：", 1) for series in market.all_series()}

    def section(group: Group, **more: Any) -> Section:
        keys = [key for key in TERMS_KEYS.values() if key.group is group and key.id != "seasons"]
        fields = [control(key.id, unit, columns) for key in keys if key.scalar]
        tables = [table(key, (key.id,), columns=columns) for key in keys if not key.scalar]
        return Section(
            group.value, (*fields, *tables) if group is Group.TABLE else (*tables, *fields), **more
        )

    add = (
        ("季節の料金表を足す", "season", "tiers"),
        ("基本料金だけ変わる季節を足す", "season", "basic_charges"),
    )
    given = (
        Section("", (replace(control(key, unit, columns), required=True),), only_for=method)
        for method, key in SERIES_OF_METHODS.items()
    )
    subsidies = section(Group.SUBSIDY, folded=True)
    return Form(
        (
            *(each for each in own if not each.folded),
            section(Group.TABLE, buttons=add),
            *_seasons(values, typed),
            Section(Group.METHOD.value, (METHOD,)),
            *given,
            replace(section(Group.FORMULA, only_for="formula"), title=""),
            *(section(group, folded=True, only_for="formula") for group in _FOLDED_FORMULA),
            *(section(group, folded=True) for group in (Group.BILL, Group.DISCOUNTS, Group.DISPLAY)),
            *(each for each in own if each.folded),
            replace(subsidies, hidden=not any(part.name in values for part in subsidies.parts)),
        )
    )


def with_season(form: Form, typed: Typed, values: Values, kind: str) -> Values:
    """The values with one more season, whose `tiers` or `basic_charges` start as the usual ones."""
    usual = form.read(typed, values).get("tiers", [])
    charges = {tier.get("name", ""): tier["basic_charge"] for tier in usual if "basic_charge" in tier}
    seasons = values.get("seasons", [])
    season = {} if seasons else _NEW_SEASON
    prices = {"basic_charges": charges} if kind == "basic_charges" else {"tiers": usual}
    return {**values, "seasons": [*seasons, season | prices]}


def without_season(typed: Typed, values: Values, number: int) -> tuple[dict[str, str], Values]:
    """What is typed, and the values, with the later seasons moved up."""
    left = {}
    for name, text in typed.items():
        match name.split(".", 2):
            case ["seasons", place, rest] if int(place) >= number:
                if int(place) > number:
                    left[f"seasons.{int(place) - 1}.{rest}"] = text
            case _:
                left[name] = text
    seasons = [season for place, season in enumerate(values.get("seasons", [])) if place != number]
    return left, {**values, "seasons": seasons}


def _seasons(values: Values, typed: Typed) -> Iterator[Section]:
    usual = tiers(("tiers",), "")
    rows = usual.rows(typed) or usual.shown(values)
    charged = [row["name"].strip() for row in rows if row["basic_charge"].strip()]
    for index, season in enumerate(values.get("seasons", [])):
        path, title = ("seasons", index), f"季節の料金表{index + 1 if index else ''}"
        parts: list[Text | Table] = [control_of(_SEASON[key], (*path, key)) for key in ("name", "months")]
        if "tiers" in season or "basic_charges" not in season:
            parts.append(replace(tiers((*path, "tiers"), title), hint=""))
        if "basic_charges" in season:
            key = _SEASON["basic_charges"]
            for tier in dict.fromkeys((*season[key.id], *charged)):
                parts.append(Number((*path, key.id, tier), f"この季節の{key.name}（{tier}）", unit=key.unit))
        yield Section(title, tuple(parts), buttons=(("この季節を消す", "remove_season", str(index)),))
