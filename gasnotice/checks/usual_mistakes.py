"""The single mistakes that are usual in writing down supply terms, each as the terms without it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from gasnotice.core.figures import Figure, percent
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import Formula, Operation, names_in
from gasnotice.core.months import Window
from gasnotice.core.problems import Fault, Message, msg
from gasnotice.core.rounding import DOWN_TO_YEN, NO_ROUNDING, Mode, Rounding
from gasnotice.core.terms import FuelRule, Input, Terms

_TAXED = " * (1 + tax)"
_TAX_RATES = tuple(map(Figure.of, ("0.05", "0.08", "0.10")))
_STEPS = tuple(map(Figure.of, ("0.001", "0.01", "0.1", "1", "10", "100", "1000")))
_SEN = Figure.of("0.01")
_FUNCTIONS = ("down", "up", "half_up", "floor")


class Edit(NamedTuple):
    """A key of a revision, and its value as the supplier file would have it."""

    path: tuple[str, ...]  # ("change_rounding",) or ("inputs", "LNG", "months")
    text: str


class Variant(NamedTuple):
    terms: Terms
    cause: Message  # completes "The figures all match with …"
    edits: tuple[Edit, ...]


def variants(terms: Terms) -> Iterator[Variant]:
    """The likelier first."""
    if rule := terms.fuel:
        yield from _rule_roundings(terms, rule)
        yield from _windows(terms, rule)
        yield from _taxed_adjustments(terms, rule)
        yield from _formula_roundings(terms, rule)
        yield from _limits(terms, rule)
    yield from _taxes(terms)
    yield from _price_roundings(terms)
    if terms.subsidy:
        yield _one(replace(terms, subsidy=None), msg("no subsidy"), "subsidy", "none")


def _one(terms: Terms, cause: Message, key: str, value: object) -> Variant:
    return Variant(terms, cause, (Edit((key,), str(value)),))


def _with(terms: Terms, rule: FuelRule) -> Terms:
    return replace(terms, fuel=rule)


def _roundings(now: Rounding, usual: Rounding, *, signed: bool = False) -> list[Rounding]:
    """Another mode or another step, but not both, unless that is the usual one. Above 0, floor is down."""
    modes = [mode for mode in Mode if mode is not Mode.NONE and (signed or mode is not Mode.FLOOR)]
    near = usual if now.mode is Mode.NONE else now
    steps = [step for step in _STEPS if near.step.value / 100 <= step.value <= near.step.value * 100]
    found = [
        usual,
        *(Rounding(mode, near.step) for mode in modes),
        *(Rounding(near.mode, step) for step in steps),
        NO_ROUNDING,
    ]
    return [rounding for rounding in dict.fromkeys(found) if rounding != now]


def _rounded(what: Message) -> Message:
    return msg("another rounding of {what}", what=what)


def _rule_roundings(terms: Terms, rule: FuelRule) -> Iterator[Variant]:
    for new in _roundings(rule.adjustment_rounding, Rounding(Mode.FLOOR, _SEN), signed=True):
        changed = _with(terms, replace(rule, adjustment_rounding=new))
        yield _one(changed, _rounded(msg("the adjustment")), "adjustment_rounding", new)
    for new in _roundings(rule.change_rounding, Rounding(Mode.DOWN, Figure.of(100)), signed=True):
        changed = _with(terms, replace(rule, change_rounding=new))
        yield _one(changed, _rounded(msg("the price change")), "change_rounding", new)
    for new in _roundings(rule.average_rounding, Rounding(Mode.HALF_UP, Figure.of(10))):
        changed = _with(terms, replace(rule, average_rounding=new))
        yield _one(changed, _rounded(msg("the average price")), "average_rounding", new)


def _price_roundings(terms: Terms) -> Iterator[Variant]:
    to_sen = Rounding(Mode.DOWN, _SEN)
    for new in _roundings(terms.unit_price_rounding, to_sen):
        changed = replace(terms, unit_price_rounding=new)
        yield _one(changed, _rounded(msg("the unit price")), "unit_price_rounding", new)
    for new in _roundings(terms.with_tax_rounding, to_sen):
        changed = replace(terms, with_tax_rounding=new)
        yield _one(changed, _rounded(msg("the unit price with tax")), "with_tax_rounding", new)
    for new in _roundings(terms.bill_rounding, DOWN_TO_YEN):
        yield _one(replace(terms, bill_rounding=new), _rounded(msg("the bill")), "bill_rounding", new)
    for new in _roundings(terms.tax_rounding, DOWN_TO_YEN):
        yield _one(replace(terms, tax_rounding=new), _rounded(msg("the tax")), "tax_rounding", new)


def _formula_roundings(terms: Terms, rule: FuelRule) -> Iterator[Variant]:
    cause = _rounded(msg("a step inside the formula"))
    for formula in _rerounded(rule.average, _FUNCTIONS[:-1]):
        yield _one(_with(terms, replace(rule, average=formula)), cause, "average", formula)
    for formula in _rerounded(rule.adjustment, _FUNCTIONS):
        yield _one(_with(terms, replace(rule, adjustment=formula)), cause, "adjustment", formula)


def _rerounded(formula: Formula, functions: tuple[str, ...]) -> Iterator[Formula]:
    text = formula.text
    for call in re.finditer(rf"\b(?:{'|'.join(_FUNCTIONS)})(?= ?\()", text):
        for other in functions:
            if other != call[0]:
                yield from _parsed(text[: call.start()] + other + text[call.end() :])


def _parsed(text: str) -> Iterator[Formula]:
    try:
        yield parse_formula(text)
    except Fault:  # it has grown past the limits of a formula
        return


def _windows(terms: Terms, rule: FuelRule) -> Iterator[Variant]:
    groups = [rule.inputs, *((source,) for source in rule.inputs if len(rule.inputs) > 1)]
    for group in groups:
        names = tuple(source.name for source in group)
        for by, cause in (
            (-1, msg("{names} taken a month earlier", names=names)),
            (1, msg("{names} taken a month later", names=names)),
        ):
            moved = {source.name: _shifted(source, by) for source in group}
            inputs = tuple(moved.get(source.name, source) for source in rule.inputs)
            edits = tuple(
                Edit(("inputs", name, "months"), str(source.window)) for name, source in moved.items()
            )
            yield Variant(_with(terms, replace(rule, inputs=inputs)), cause, edits)


def _shifted(source: Input, months: int) -> Input:
    return replace(source, window=Window(source.window.first + months, source.window.last + months))


def _tax_turned(formula: Formula) -> Iterator[Formula]:
    """The formula with tax added if it has none, or with tax removed if it ends in it."""
    if formula.text.endswith(_TAXED):
        yield from _parsed(formula.text.removesuffix(_TAXED))
    elif "tax" not in names_in(formula.tree):
        is_sum = isinstance(formula.tree, Operation) and formula.tree.operator in "+-"
        yield from _parsed((f"({formula})" if is_sum else formula.text) + _TAXED)


def _taxed_adjustments(terms: Terms, rule: FuelRule) -> Iterator[Variant]:
    for formula in _tax_turned(rule.adjustment):
        changed = _with(terms, replace(rule, adjustment=formula))
        if formula.text.endswith(_TAXED):
            yield _one(changed, msg("tax added to the adjustment"), "adjustment", formula)
            continue
        yield _one(changed, msg("no tax added to the adjustment"), "adjustment", formula)
        mode, step = rule.adjustment_rounding.mode, rule.adjustment_rounding.step
        if mode is not Mode.NONE:
            cause = msg("the adjustment rounded before tax is added")
            for early in _parsed(f"{mode.replace('-', '_')}({formula}, {step}){_TAXED}"):
                twice = replace(rule, adjustment=early)
                yield _one(_with(terms, twice), cause, "adjustment", early)
                edits = (Edit(("adjustment",), early.text), Edit(("adjustment_rounding",), "none"))
                yield Variant(_with(terms, replace(twice, adjustment_rounding=NO_ROUNDING)), cause, edits)


def other_tax_basis(terms: Terms) -> Terms:
    rule = terms.fuel
    if rule and "adjustment" not in terms.places:  # the usual formula follows the prices' tax basis
        rule = replace(rule, adjustment=next(_tax_turned(rule.adjustment), rule.adjustment))
    return replace(terms, prices_include_tax=not terms.prices_include_tax, fuel=rule)


def _taxes(terms: Terms) -> Iterator[Variant]:
    included = not terms.prices_include_tax
    cause = msg("prices that include tax") if included else msg("prices that do not include tax")
    yield _one(other_tax_basis(terms), cause, "prices_include_tax", str(included).lower())
    for rate in _TAX_RATES:
        if rate != terms.tax_rate:
            yield _one(replace(terms, tax_rate=rate), msg("another tax rate"), "tax_rate", percent(rate))


def _limits(terms: Terms, rule: FuelRule) -> Iterator[Variant]:
    if rule.cap is not None:
        edits = [Edit((key,), "none") for key in ("cap", "cap_ratio") if key in terms.places]
        yield Variant(_with(terms, replace(rule, cap=None, cap_ratio=None)), msg("no cap"), tuple(edits))
    if band := rule.dead_band:
        key, other = ("dead_band", "dead_band_below") if band.inclusive else ("dead_band_below", "dead_band")
        yield _one(_with(terms, replace(rule, dead_band=None)), msg("no dead band"), key, "none")
        size = percent(band.size) if band.relative else str(band.size)
        yield Variant(
            _with(terms, replace(rule, dead_band=replace(band, inclusive=not band.inclusive))),
            msg("the dead band's edge on its other side"),
            (Edit((key,), "none"), Edit((other,), size)),
        )
    if not rule.cost_plus:
        cause = (
            msg("each month worked from the base")
            if rule.rolling
            else msg("each adjustment added to the last")
        )
        changed = _with(terms, replace(rule, rolling=not rule.rolling))
        yield _one(changed, cause, "rolling_base", str(not rule.rolling).lower())
