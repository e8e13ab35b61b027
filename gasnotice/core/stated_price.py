"""The one fuel price at which a revision is set beside the terms before it."""

from contextlib import suppress
from dataclasses import dataclass, replace

from gasnotice.core.calculation import Calculation, Calculator, stated
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.market import Market
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, error, msg
from gasnotice.core.terms import Terms

_MONTHS_BACK = 24  # an older price would say little of the coming bills


@dataclass(frozen=True)
class StatedPrice:
    old: Terms
    new: Terms
    month: Month | None = None  # the reading month whose market figures are used, if any are
    before: Calculation | None = None  # what the old terms make of those figures, if they can
    after: Calculation | None = None

    def trial(self, month: Month) -> Comparison:
        """New terms beside old at the stated price, with this month's seasonal tables and no subsidy.

        A formula with no figures of its own takes the other's average price, or else the new base.
        """
        old, new = self.old.fuel, self.new.fuel
        before, after = _average(self.before), _average(self.after)
        if old and new and old.price_unit == new.price_unit:
            same_measure = before if old.average_key == new.average_key else None
            after = same_measure or after or before or new.base_price
            before = before or after
        return Comparison(
            _at(self.new, month, after, self.after), _at(self.old, month, before, self.before, goes_on=True)
        )


def stated_price(market: Market, old: Terms, new: Terms, published: Month | None = None) -> StatedPrice:
    """The figures of the latest `published` month, which households are paying by.

    With none: the new base price if that tells the whole story, or else the old terms' latest figures.
    """
    months = [published] if published else []
    if not _is_told_at_base(old, new):
        months += (
            new.start.shift(-back) for back in range(1, min(_MONTHS_BACK, new.start.since(old.start)) + 1)
        )
    calculator = Calculator(market)
    for month in months:
        before, after = _adjustment(calculator, old, month), _adjustment(calculator, new, month)
        if before or (after and old.fixed):
            return StatedPrice(old, new, month, before, after)
    return StatedPrice(old, new)


def _is_told_at_base(old: Terms, new: Terms) -> bool:
    """Whether the revision does the same at any fuel price, but for rounding."""
    if not (old.fuel and new.fuel):
        return old.fixed and new.fixed
    rule = new.fuel
    rebased = replace(
        old.fuel, base_price=rule.base_price, base_period=rule.base_period, cap_ratio=rule.cap_ratio
    )
    tables = old.tables + new.tables
    shared = any(tier.adjustment_share is not None for table in tables for tier in table)
    return (
        rebased == rule
        and old.tax_rate == new.tax_rate
        and not (rule.rolling or rule.cost_plus or rule.dead_band or shared)
    )


def _adjustment(calculator: Calculator, terms: Terms, month: Month) -> Calculation | None:
    """The month's calculation. None if the terms have no adjustment, or a figure for it is lacking."""
    if not terms.fixed:
        with suppress(DataError):
            bare = replace(terms, subsidy=None, contract_subsidies=(), tiers=(), seasons=())
            return calculator.calculate(bare, month)
    return None


def _average(known: Calculation | None) -> Figure | None:
    return known.fuel.average.value if known and known.fuel else None


def _at(
    terms: Terms, month: Month, average: Figure | None, known: Calculation | None, *, goes_on: bool = False
) -> Calculation:
    """A rolling base that `goes_on` keeps the sum that it has reached."""
    if terms.fuel and terms.fuel.cost_plus and not average:
        message = msg(
            "These terms have no price without market figures, so the letter cannot show a bill. "
            "Enter the figures of a month before the revision."
        )
        raise error(terms.where("from"), message)
    if known is None:
        return stated(terms, month, average)
    return stated(terms, month, average, adjustment=known.adjustment, after=known.fuel if goes_on else None)
