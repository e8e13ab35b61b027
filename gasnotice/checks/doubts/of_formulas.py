"""Doubts about a revision's formulas and tax rate."""

from collections.abc import Iterator
from dataclasses import replace

from gasnotice.checks.doubts import public_facts
from gasnotice.checks.doubts.acknowledgement import doubt, key_of
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, in_place_of, is_far, point_moved
from gasnotice.core.figures import ONE, Figure, percent
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import Rounded, evaluate, names_in, walk
from gasnotice.core.fuel import FuelWorking
from gasnotice.core.months import Month
from gasnotice.core.problems import msg
from gasnotice.core.rounding import Mode
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import FuelRule, Terms
from gasnotice.core.units import unit_parts

_FAR_FOR_A_BASE = Figure.of(5)  # LNG has reached 3.5 times some base prices
# For a fuel price by the tonne, city gas has about 0.08 and propane about 0.21.
_COEFFICIENTS = (Figure.of("0.03"), Figure.of("0.7"))
_USUAL_COEFFICIENT = Figure.of("0.15")
_TAX_RATES = (Figure.of("0.03"), Figure.of("0.25"))
_USUAL_TAX_RATE = Figure.of("0.1")


def owner_of(area: Area, terms: Terms) -> str:
    """What a key names, so that the areas on one rule share it."""
    return terms.rule or area.id


def about_tax(owner: str, terms: Terms, month: Month) -> Suspicion | None:
    """Continuing customers keep the old rate for the first reading after a change, so both pass then."""
    rate, known = terms.tax_rate, public_facts.tax_rate(month)
    if rate == known:
        return None
    if rate and not _TAX_RATES[0] <= rate <= _TAX_RATES[1]:
        right = known or point_moved(rate, _USUAL_TAX_RATE)
        instead = Supposition(in_place_of(percent(right), percent(rate)), replace(terms, tax_rate=right))
        return _far_value(owner, terms, "tax_rate", percent(rate), instead)
    if known is None or rate == public_facts.tax_rate(month.shift(-1)):
        return None
    message = msg(
        "tax_rate is {rate}, but consumption tax for {month} is {known}. "
        "Correct it, or add a revision from the month when the rate changed.",
        rate=percent(rate),
        month=month,
        known=percent(known),
    )
    problem = doubt(terms.where("tax_rate"), message, "tax-rate", owner, percent(rate), percent(known))
    return Suspicion(
        problem, Supposition(in_place_of(percent(known), percent(rate)), replace(terms, tax_rate=known))
    )


def about_coefficient(owner: str, terms: Terms, rule: FuelRule) -> Suspicion | None:
    value = rule.coefficient
    if not value or _COEFFICIENTS[0] <= value <= _COEFFICIENTS[1]:
        return None
    by_the_tonne = unit_parts(rule.price_unit) == ["円", "t"]
    if not (by_the_tonne and rule.adjustment.text.startswith("coefficient * change / 100")):
        return None
    right = point_moved(value, _USUAL_COEFFICIENT)
    instead = Supposition(in_place_of(right, value), replace(terms, fuel=replace(rule, coefficient=right)))
    return _far_value(owner, terms, "coefficient", key_of(value), instead)


def unused_inputs(owner: str, terms: Terms, rule: FuelRule) -> Iterator[Suspicion]:
    used = names_in(rule.average.tree)
    for source in rule.inputs:
        if source.name not in used:
            message = msg('The input "{name}" is not in the formula. Use it, or remove it.', name=source.name)
            problem = doubt(terms.where("average"), message, "unused-input", owner, source.name)
            yield Suspicion(problem, Supposition(msg('any other value of "{name}"', name=source.name)))


def is_far_base(average: Figure, rule: FuelRule) -> bool:
    return not rule.cost_plus and is_far(average, rule.base_price, _FAR_FOR_A_BASE)


def far_base(area: Area, terms: Terms, fuel: FuelWorking, shared: Figure | None) -> Suspicion:
    """`shared` stands for the bases of all the areas with this average, if every one is far from it."""
    base = fuel.rule.base_price
    message = msg(
        "The base price {base} is far from the average price. "
        "Check both for a slipped digit or a wrong unit.",
        base=base,
    )
    own = (area.id, base)
    parts = (terms.rule, shared) if terms.rule and shared else own
    right = point_moved(base, fuel.average.value or ONE)
    return Suspicion(
        doubt(terms.where("base_price"), message, "far-base", *parts),
        Supposition(in_place_of(right, base), replace(terms, fuel=replace(fuel.rule, base_price=right))),
        frozenset({key_of("far-base", *own)}),
    )


def down_on_negative(owner: str, terms: Terms, fuel: FuelWorking) -> Suspicion | None:
    step, rule = fuel.adjustment_step, fuel.rule
    if step is None:
        return None
    last = step.rounding.mode is Mode.DOWN and step.exact.sign < 0
    inner = "down" in rule.adjustment.text and any(
        isinstance(node, Rounded)
        and node.rounding.mode is Mode.DOWN
        and evaluate(node.operand, step.values).sign < 0
        for node in walk(step.tree)
    )
    if not (last or inner):
        return None
    message = msg(
        "A negative adjustment is rounded with down, toward zero, which makes the price higher. "
        "Most terms mean floor: check the supply terms."
    )
    floored = replace(
        rule,
        adjustment=parse_formula(rule.adjustment.text.replace("down", "floor")) if inner else rule.adjustment,
        adjustment_rounding=replace(step.rounding, mode=Mode.FLOOR) if last else step.rounding,
    )
    problem = doubt(
        terms.where("adjustment_rounding" if last else "adjustment"), message, "down-negative", owner
    )
    return Suspicion(problem, Supposition(in_place_of("floor", "down"), replace(terms, fuel=floored)))


def _far_value(owner: str, terms: Terms, key: str, value: str, instead: Supposition) -> Suspicion:
    message = msg(
        "{key} is {value}, far from what is usual. Check it for a slipped digit.", key=key, value=value
    )
    return Suspicion(doubt(terms.where(key), message, "far-value", owner, key, value), instead)
