"""What a doubt would do to the model bill, in yen."""

import re
from operator import attrgetter

from gasnotice.checks.doubts.suspicion import Supposition, followed_by
from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, Calculator, priced
from gasnotice.core.figures import Figure
from gasnotice.core.market import Market
from gasnotice.core.problems import DataError, Message, msg
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.core.suppliers import Area
from gasnotice.inputs.overlaid_market import OverlaidMarket

_USAGE = Figure.of(10)  # where the terms name no model household
_TO_YEN = Rounding(Mode.HALF_UP)


def effect(market: Market, area: Area, calculation: Calculation, instead: Supposition | None) -> Message:
    usage = calculation.terms.model_usage or _USAGE
    if instead is None or (_is_stated(calculation) and not _keeps_the_adjustment(calculation, instead)):
        return _as_read(area, calculation, usage)
    try:
        terms, month = instead.terms or calculation.terms, calculation.month
        if _is_stated(calculation):
            supposed = priced(terms, month, terms.season(month), calculation.adjustment, None)
        else:
            supposed = Calculator(OverlaidMarket(market, instead.figures)).calculate(terms, month)
    except DataError:
        which = _bill_words(area, calculation, usage)
        return msg("With {instead}, {bill} could not be calculated.", instead=instead.words, bill=which)
    said = _compared(area, calculation, supposed, instead, usage)
    if instead.usage and calculation.prices and bill(calculation, usage).total == bill(supposed, usage).total:
        return followed_by(said, _compared(area, calculation, supposed, instead, instead.usage))
    return said


def _is_stated(calculation: Calculation) -> bool:
    """Whether it was worked without the market figures that its terms need, as a letter's bills are."""
    terms = calculation.terms
    return bool(
        (terms.inputs and not calculation.readings) or (terms.is_subsidised and not calculation.subsidy_quote)
    )


def _keeps_the_adjustment(calculation: Calculation, instead: Supposition) -> bool:
    terms, other = calculation.terms, instead.terms or calculation.terms
    needs = attrgetter("fuel", "tax_rate", "subsidy", "unit_subsidies")
    return not instead.figures and needs(other) == needs(terms)


def _as_read(area: Area, calculation: Calculation, usage: Figure) -> Message:
    which = _bill_words(area, calculation, usage)
    if calculation.prices:
        return msg(
            "As it is read, {bill} is {now} yen.", bill=which, now=_yen(bill(calculation, usage).total)
        )
    share = _TO_YEN.apply(calculation.terms.with_tax(calculation.net_adjustment) * usage)
    return msg("As it is read, the adjustment makes {bill} about {gap}.", bill=which, gap=_gap_words(share))


def _compared(
    area: Area, calculation: Calculation, supposed: Calculation, instead: Supposition, usage: Figure
) -> Message:
    words = instead.words
    which = _bill_words(area, calculation, usage)
    if not (calculation.prices and supposed.prices):
        before, after = (case.terms.with_tax(case.net_adjustment) for case in (calculation, supposed))
        gap = _TO_YEN.apply((after - before) * usage)
        return msg(
            "With {instead}, {bill} would be about {gap}.", instead=words, bill=which, gap=_gap_words(gap)
        )
    now, then = bill(calculation, usage).total, bill(supposed, usage).total
    if now == then:
        return msg(
            "With {instead}, {bill} would still be {now} yen.", instead=words, bill=which, now=_yen(now)
        )
    return msg(
        "With {instead}, {bill} would be {gap}: {then} yen, not {now}.",
        instead=words,
        bill=which,
        gap=_gap_words(then - now),
        then=_yen(then),
        now=_yen(now),
    )


def _bill_words(area: Area, calculation: Calculation, usage: Figure) -> Message:
    if _is_stated(calculation):
        return msg("the estimated bill for {usage} m3 at {name}", usage=usage, name=area.name)
    return msg(
        "the {month} bill for {usage} m3 at {name}", month=calculation.month, usage=usage, name=area.name
    )


def _yen(amount: Figure) -> str:
    """An amount with commas, as in the tables beside a doubt."""
    return re.sub(r"^\d+", lambda whole: f"{int(whole[0]):,}", amount.digits(8))


def _gap_words(gap: Figure) -> Message:
    return msg("{yen} yen lower", yen=_yen(-gap)) if gap.sign < 0 else msg("{yen} yen higher", yen=_yen(gap))
