"""What could be right, but is worth a second look."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.formulas import Rounded, evaluate, names_in, walk
from gasnotice.core.market import Market, Quote, Series, unit_parts
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import Location, Message, Need, Problem, msg
from gasnotice.core.rounding import Mode
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Input, Terms
from gasnotice.inputs.text import fold

# How many times its neighbours a value must be, or be outdone by. CP fell from 430 to 230 in one
# month of 2020, and the national subsidy has gone from 30 to 7.5 within a year.
_FAR = Figure.of(2)
_FAR_FOR_A_RATE = Figure.of("1.25")
_FAR_FOR_A_SUBSIDY = Figure.of(5)
_FAR_FOR_A_BASE = Figure.of(5)  # LNG has reached 3.5 times some base prices
_NEIGHBOURS = 4
_NEAR_MONTHS = 12
# Tables are made to meet at each edge, but for unit prices rounded to 0.01 yen.
_GAP = Figure.of(10)
_GAP_PER_M3 = Figure.of("0.01")


class Doubts:
    def __init__(self, market: Market) -> None:
        self._market = market
        self._of_market: dict[tuple[str, str | None, Month], list[Problem]] = {}

    def about(self, area: Area, calculations: Iterable[Calculation]) -> list[Problem]:
        """The doubts that the supplier has not acknowledged."""
        found: list[Problem] = []
        seen: set[Month] = set()
        for calculation in calculations:
            terms = calculation.terms
            if terms.start not in seen:
                seen.add(terms.start)
                found += (*_about_terms(area, terms), *_far_base(area, calculation))
            key = (terms.average_key, terms.subsidy, calculation.month)
            if key not in self._of_market or terms.adjustment_months:
                self._of_market[key] = list(self._about_market(calculation))
            for doubt in (*self._of_market[key], *_down_on_negative(area, calculation)):
                found.append(replace(doubt, needs=(Need(area.id, area.name, calculation.month),)))
        return [doubt for doubt in found if doubt.doubt not in area.supplier.acknowledged]

    def _about_market(self, calculation: Calculation) -> Iterator[Problem]:
        for reading in calculation.readings:
            series = self._market.series(reading.input.series)
            rate = _is_exchange_rate(reading.input)
            for quote in reading.quotes:
                yield from _outlier(series, quote, _FAR_FOR_A_RATE if rate else _FAR)
                if rate:
                    yield from _repeated_rate(series, quote)
        if calculation.terms.subsidy and calculation.subsidy_quote and calculation.subsidy:
            series = self._market.series(calculation.terms.subsidy)
            yield from _outlier(series, calculation.subsidy_quote, _FAR_FOR_A_SUBSIDY)


def _doubt(where: Location | None, message: Message, *parts: object) -> Problem:
    """The key holds the doubted value, so that acknowledging one value does not pass the next."""
    key = fold(" ".join(map(str, parts)))
    mend = msg(
        "If it is right, add this under acknowledged in the supplier file:  {key}: reason",
        key=json.dumps(key, ensure_ascii=False),
    )
    return Problem(where, message, (mend,), doubt=key)


def _bare(figure: Figure) -> str:
    return Figure(figure.value).digits(4)


def _is_exchange_rate(source: Input) -> bool:
    named = re.search("TT[SMB]|為替|USD/?JPY", f"{source.name} {source.series} {source.label}", re.IGNORECASE)
    return unit_parts(source.unit) == ["円", "$"] or (
        bool(named) and not source.unit.startswith(("円/t", "円/k", "$"))
    )


def _is_far(figure: Figure, other: Figure, factor: Figure) -> bool:
    return not 1 / factor.value < figure.value / other.value < factor.value


def _far_base(area: Area, calculation: Calculation) -> Iterator[Problem]:
    terms = calculation.terms
    if _is_far(calculation.average.value, terms.base_price, _FAR_FOR_A_BASE):
        message = msg(
            "The base price {base} is far from the average price. "
            "Check both for a slipped digit or a wrong unit.",
            base=terms.base_price,
        )
        yield _doubt(terms.where("base_price"), message, "far-base", area.id, _bare(terms.base_price))


def _outlier(series: Series, quote: Quote, factor: Figure) -> Iterator[Problem]:
    near = sorted(
        (distance, entry.figure)
        for entry in series.filled
        if entry.figure
        and 0 < (distance := abs(entry.period.first.since(quote.period.first))) <= _NEAR_MONTHS
    )
    neighbours = [figure for _, figure in near[:_NEIGHBOURS]]
    far = [other for other in neighbours if _is_far(quote.figure, other, factor)]
    if 2 * len(far) > len(neighbours):
        message = msg(
            '"{column}" for {row} is {value}, far from its neighbours ({others}). '
            "Check it for a slipped digit.",
            column=series.column,
            row=quote.period,
            value=quote.figure,
            others=tuple(neighbours),
        )
        yield _doubt(quote.where, message, "outlier", series.name, quote.period, _bare(quote.figure))


def _repeated_rate(series: Series, quote: Quote) -> Iterator[Problem]:
    before = series.entries.get(Period(quote.period.first.shift(-1), quote.period.last.shift(-1)))
    if before and before.figure == quote.figure:
        message = msg(
            'The exchange rate "{column}" for {row} is {value}, the same as for {before}. '
            "Check that last month's was not copied.",
            column=series.column,
            row=quote.period,
            value=quote.figure,
            before=before.period,
        )
        yield _doubt(quote.where, message, "same-rate", series.name, quote.period, _bare(quote.figure))


def _down_on_negative(area: Area, calculation: Calculation) -> Iterator[Problem]:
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
        yield _doubt(where, message, "down-negative", terms.rule or area.id)


def _about_terms(area: Area, terms: Terms) -> Iterator[Problem]:
    used = names_in(terms.average.tree)
    for source in terms.inputs:
        if source.name not in used:
            message = msg('The input "{name}" is not in the formula. Use it, or remove it.', name=source.name)
            yield _doubt(terms.where("average"), message, "unused-input", terms.rule or area.id, source.name)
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
                    yield _doubt(upper.where, message, "tier-gap", *key, _bare(above - below))
                    continue
            if upper.base_unit_price > lower.base_unit_price:
                message = msg(
                    'The base unit price of "{upper}" is above that of "{lower}". '
                    "Prices usually fall: check both.",
                    upper=upper.name,
                    lower=lower.name,
                )
                yield _doubt(upper.where, message, "tier-order", *key, _bare(upper.base_unit_price))
