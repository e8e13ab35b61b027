"""Doubts about an area's terms."""

from collections.abc import Iterator
from itertools import pairwise

from gasnotice.checks.acknowledgement import bare, doubt, is_far
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure, percent
from gasnotice.core.formulas import Rounded, evaluate, names_in, walk
from gasnotice.core.market import unit_parts
from gasnotice.core.problems import Problem, msg
from gasnotice.core.rounding import Mode
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Terms

_FAR_FOR_A_BASE = Figure.of(5)  # LNG has reached 3.5 times some base prices
_FAR_FOR_A_TIER = Figure.of(5)
# For a fuel price by the tonne, city gas has about 0.08 and propane about 0.21.
_COEFFICIENTS = (Figure.of("0.03"), Figure.of("0.7"))
_TAX_RATES = (Figure.of("0.03"), Figure.of("0.25"))
# Tables are made to meet at each edge, but for unit prices rounded to 0.01 yen.
_GAP = Figure.of(10)
_GAP_PER_M3 = Figure.of("0.01")


def about_terms(area: Area, calculation: Calculation) -> Iterator[Problem]:
    """Those that one month of a revision shows as well as any."""
    terms = calculation.terms
    yield from _unused_inputs(area, terms)
    yield from _unusual_values(area, terms)
    yield from _tiers(area, terms)
    yield from _far_base(area, calculation)


def down_on_negative(area: Area, calculation: Calculation) -> Iterator[Problem]:
    step, terms = calculation.adjustment_step, calculation.terms
    if step is None:
        return
    last = step.rounding.mode is Mode.DOWN and step.exact.sign < 0
    if last or (
        "down" in terms.adjustment.text
        and any(
            isinstance(node, Rounded)
            and node.rounding.mode is Mode.DOWN
            and evaluate(node.operand, step.values).sign < 0
            for node in walk(step.tree)
        )
    ):
        message = msg(
            "A negative adjustment is rounded with down, toward zero, which makes the price higher. "
            "Most terms mean floor: check the supply terms."
        )
        where = terms.where("adjustment_rounding" if last else "adjustment")
        yield doubt(where, message, "down-negative", terms.rule or area.id)


def _far_base(area: Area, calculation: Calculation) -> Iterator[Problem]:
    terms = calculation.terms
    if is_far(calculation.average.value, terms.base_price, _FAR_FOR_A_BASE):
        message = msg(
            "The base price {base} is far from the average price. "
            "Check both for a slipped digit or a wrong unit.",
            base=terms.base_price,
        )
        yield doubt(terms.where("base_price"), message, "far-base", area.id, bare(terms.base_price))


def _unused_inputs(area: Area, terms: Terms) -> Iterator[Problem]:
    used = names_in(terms.average.tree)
    for source in terms.inputs:
        if source.name not in used:
            message = msg('The input "{name}" is not in the formula. Use it, or remove it.', name=source.name)
            yield doubt(terms.where("average"), message, "unused-input", terms.rule or area.id, source.name)


def _unusual_values(area: Area, terms: Terms) -> Iterator[Problem]:
    usual_shape = terms.adjustment.text.startswith("coefficient * change / 100")
    coefficient = terms.coefficient if usual_shape and unit_parts(terms.price_unit) == ["円", "t"] else None
    for key, value, (least, most), show in (
        ("coefficient", coefficient, _COEFFICIENTS, bare),
        ("tax_rate", terms.tax_rate, _TAX_RATES, percent),
    ):
        if value and not least <= value <= most:
            message = msg(
                "{key} is {value}, far from what is usual. Check it for a slipped digit.",
                key=key,
                value=show(value),
            )
            yield doubt(terms.where(key), message, "far-value", terms.rule or area.id, key, show(value))


def _tiers(area: Area, terms: Terms) -> Iterator[Problem]:
    for table in (terms.tiers, *(season.tiers for season in terms.seasons)):
        for lower, upper in pairwise(table):
            edge, key = lower.up_to, (area.id, terms.start, upper.name)
            if edge and lower.basic_charge is not None and upper.basic_charge is not None:
                below = lower.basic_charge + lower.base_unit_price * edge
                above = upper.basic_charge + upper.base_unit_price * edge
                if abs(above - below) > _GAP + _GAP_PER_M3 * edge:
                    message = msg(
                        'At {usage} m3, "{lower}" gives {below} yen and "{upper}" gives {above} yen. '
                        "Bills usually meet at an edge: check both tiers for a typing slip.",
                        usage=edge,
                        lower=lower.name,
                        below=below,
                        upper=upper.name,
                        above=above,
                    )
                    yield doubt(upper.where, message, "tier-gap", *key, bare(above - below))
                    continue
            if upper.base_unit_price > lower.base_unit_price:
                message = msg(
                    'The base unit price of "{upper}" is above that of "{lower}". '
                    "Prices usually fall: check both.",
                    upper=upper.name,
                    lower=lower.name,
                )
                yield doubt(upper.where, message, "tier-order", *key, bare(upper.base_unit_price))
            elif is_far(lower.base_unit_price, upper.base_unit_price, _FAR_FOR_A_TIER):
                message = msg(
                    'The base unit prices of "{lower}" and "{upper}" are far apart. '
                    "Check both for a slipped digit.",
                    lower=lower.name,
                    upper=upper.name,
                )
                prices = map(bare, (lower.base_unit_price, upper.base_unit_price))
                yield doubt(lower.where, message, "far-tier", *key, *prices)
