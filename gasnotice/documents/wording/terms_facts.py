"""What one revision of the terms says, key by key. Terms that mean the same give the same text.

A key's label and unit come from its declaration, and its words from its kind of value.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from typing import Any, NamedTuple

from gasnotice.core.figures import ONE, Figure, percent
from gasnotice.core.formulas import names_in
from gasnotice.core.months import Month, Period
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.core.terms import ContractSubsidy, FuelRule, Terms, UnitSubsidy
from gasnotice.documents.wording.discounts import discount_words
from gasnotice.documents.wording.formats import (
    PRICE_PLACES,
    WESTERN,
    Calendar,
    months_of_year,
    number,
    rounding_words,
)
from gasnotice.documents.wording.rule_shapes import adjustment_name, window_words
from gasnotice.documents.wording.steps import formula_words
from gasnotice.inputs.keys.declaring import Group, Key, Role
from gasnotice.inputs.keys.fields import Control
from gasnotice.inputs.suppliers.schema import TERMS_KEYS, value_in_force

METHOD = "単位料金の調整"  # the label of the one fact that tells the keys of Group.METHOD apart

_COEFFICIENT_PLACES = 3
_SIGNED = ("change_rounding", "adjustment_rounding")


class Topic(Enum):
    DATES = auto()  # a revision's own months, reason and rule
    TABLE = auto()  # the tiers' limits, basic charges and base unit prices
    BILL = auto()
    SUBSIDY = auto()
    ADJUSTMENT = auto()
    OFFICE = auto()  # for whoever checks the file, and not for residents


class Fact(NamedTuple):
    topic: Topic
    key: Key
    label: str
    words: str

    @property
    def is_main(self) -> bool:
        """Whether it is among the few that tell one area's terms from another's."""
        groups = (Group.DATES, Group.METHOD, Group.FORMULA, Group.DISCOUNTS, Group.SUBSIDY)
        return self.key.id in ("seasons", "average") or (
            self.key.group in groups and self.topic is not Topic.OFFICE
        )


def terms_facts(terms: Terms, since: Month, calendar: Calendar = WESTERN) -> list[Fact]:
    """All but the tables of prices, by topic. Subsidies are told from the month `since` on."""
    facts = [Fact(Topic.ADJUSTMENT, TERMS_KEYS["fixed_prices"], METHOD, _method(terms))]
    for key in TERMS_KEYS.values():
        if key.scalar and key.id != "fixed_prices":
            label = key.name.replace("調整額", adjustment_name(terms)) if key.of_formula else key.name
            facts.append(Fact(_topic(key), key, label, _words_in(terms, key, calendar)))
    facts += _of_lists(terms)
    schemes = subsidy_facts(terms, since, calendar)
    facts += (Fact(Topic.SUBSIDY, TERMS_KEYS["contract_subsidies"], *pair) for pair in schemes.items())
    return sorted((fact for fact in facts if fact.words), key=lambda fact: fact.topic.value)


def value_words(key: Key, value: Any, price_unit: str = "円/t", calendar: Calendar = WESTERN) -> str:
    """One value of a key. Empty for none, and for a rounding that does nothing."""
    if value is None:
        return ""
    unit = key.unit.format(price_unit=price_unit)
    match key.control:
        case Control.NUMBER:
            figure = value if isinstance(value, Figure) else Figure.of(value)
            words = _plain(figure, _COEFFICIENT_PLACES if key.id == "coefficient" else 0) + unit
        case Control.BAND:
            size = percent(value.size) if value.relative else _plain(value.size) + unit
            words = f"基準との差が{size}{'以内' if value.inclusive else '未満は調整しない'}"
        case Control.MONTHS:
            words = calendar.month(value) if isinstance(value, Month) else calendar.period(value)
        case Control.MONTHS_OF_YEAR:
            words = months_of_year(value)
        case Control.WINDOW:
            words = window_words(value)
        case Control.ROUNDING:
            words = rounding_rule(value, unit.partition("/")[0] or "円", signed=key.id in _SIGNED)
        case Control.CHOICE:
            words = key.choices[key.spelling(value)]
        case _:
            words = key.spelling(value)
    return words


def yen(terms: Terms, amount: Figure) -> str:
    return _plain(amount, PRICE_PLACES) + ("円" if terms.prices_include_tax else "円（税抜）")


def rounding_rule(rounding: Rounding, unit: str = "円", *, signed: bool = False) -> str:
    words = rounding_words(rounding, ONE, unit)
    return words + "、マイナスは切り上げ" if signed and rounding.mode is Mode.FLOOR else words


def subsidy_facts(terms: Terms, since: Month, calendar: Calendar) -> dict[str, str]:
    """The subsidies from the month `since` on, by label."""
    facts: dict[str, list[str]] = {}
    schemes: tuple[UnitSubsidy | ContractSubsidy, ...] = (*terms.unit_subsidies, *terms.contract_subsidies)
    for scheme in schemes:
        if scheme.months.last >= since:
            facts.setdefault(f"値引き「{scheme.name}」", []).append(_scheme(terms, scheme, since, calendar))
    return {label: "、".join(parts) for label, parts in facts.items()}


def _topic(key: Key) -> Topic:
    if key.group is Group.DATES:
        return Topic.DATES
    if key.role is Role.NOTE or key.group is Group.DISPLAY or key.control is Control.SERIES:
        return Topic.OFFICE
    return Topic.ADJUSTMENT if key.of_formula else Topic.BILL


def _words_in(terms: Terms, key: Key, calendar: Calendar) -> str:
    """A few keys are told in the light of the others."""
    value, rule = value_in_force(key, terms), terms.fuel
    if key.id == "equipment_charge" and value:
        return f"1か月{_plain(terms.with_tax(value))}円（税込）"
    if rule is None:
        return value_words(key, value, calendar=calendar)
    if key.control is Control.FORMULA:
        return formula_words(value.tree, _names_in_adjustment(rule) if key.id == "adjustment" else {})
    if key.id == "adjustment_months":
        return months_of_year(sorted(value)) if value and len(value) < 12 else "毎月"
    if (key.id == "base_price" and rule.cost_plus) or (
        key.id == "coefficient" and key.id not in names_in(rule.adjustment.tree)
    ):
        return ""
    if key.id in _SIGNED and rule.cost_plus:  # nothing is below zero
        value = replace(value, mode=value.mode_for(ONE))
    return value_words(key, value, rule.price_unit, calendar)


def _names_in_adjustment(rule: FuelRule) -> dict[str, str]:
    change = "平均原料価格" if rule.cost_plus else "原料価格変動額"
    return {"change": change, "tax": "消費税率", "coefficient": "調整係数"}


def _method(terms: Terms) -> str:
    if terms.fuel:
        return "原料価格から算定" if terms.fuel.cost_plus else "原料費調整制度による"
    if terms.given_adds_up:
        return "検針月ごとに定める増減の累計による"
    return "検針月ごとに定める調整額による" if terms.given else ""


def _of_lists(terms: Terms) -> Iterator[Fact]:
    seasons, discounts, inputs = (TERMS_KEYS[key] for key in ("seasons", "discounts", "inputs"))
    for season in terms.seasons:
        months = f"{months_of_year(season.months)}検針分"
        yield Fact(Topic.BILL, seasons, f"{season.name}の料金表の適用", months)
    for discount in terms.discounts:
        yield Fact(Topic.BILL, discounts, f"割引「{discount.name}」", discount_words(terms, discount))
    if terms.fuel:
        yield Fact(Topic.ADJUSTMENT, inputs, "算定に用いる期間", _windows(terms.fuel))
        for source in terms.fuel.inputs:
            for key in inputs.items.values():
                if key.control is not Control.WINDOW and (value := key.value(source)):
                    yield Fact(
                        Topic.OFFICE, inputs, f"「{source.name}」の{key.name}", value_words(key, value)
                    )


def _plain(figure: Figure, places: int = 0) -> str:
    """A figure without the trailing zeros that it happened to be written with."""
    return number(Figure(figure.value), places)


def _scheme(terms: Terms, scheme: UnitSubsidy | ContractSubsidy, since: Month, calendar: Calendar) -> str:
    months = Period(max(scheme.months.first, since), scheme.months.last)
    if isinstance(scheme, UnitSubsidy):
        amounts = map(scheme.amount, months.months()) if len(scheme.amounts) > 1 else scheme.amounts
        words = f"1㎥あたり{'・'.join(f'{_plain(amount)}円' for amount in amounts)}（税込）"
    elif scheme.carries_over:
        months, words = scheme.months, f"合計{_plain(scheme.amount * terms.tax_factor)}円（税込）"
    else:
        words = f"1か月に{_plain(scheme.amount * terms.tax_factor)}円（税込）"
    return f"{calendar.period(months)}検針分、{words}"


def _windows(rule: FuelRule) -> str:
    names: dict[str, list[str]] = {}
    for source in sorted(rule.inputs, key=lambda source: (source.window, source.name)):
        names.setdefault(window_words(source.window), []).append(source.name)
    if len(names) == 1:
        return next(iter(names))
    return "、".join(f"{'・'.join(inputs)}は{window}" for window, inputs in names.items())
