"""A revision by itself: the prices just before and just after it, with all else held still."""

from collections.abc import Sequence
from dataclasses import replace

from gasnotice.core.calculation import Calculation, priced
from gasnotice.core.causes import CauseKind, cause_steps
from gasnotice.core.comparison import Comparison
from gasnotice.core.months import Month, Period
from gasnotice.core.terms import Terms

YearParts = Sequence[tuple[tuple[Month, ...], Comparison]]  # some months, and old terms beside new in them


def revision_alone(comparison: Comparison) -> Comparison | None:
    """The month with and without its revision, or None if nothing was revised.

    Its change in a bill is the causes `CAP` and `TERMS` together.
    """
    if not (comparison.revised and comparison.bands):
        return None
    before = comparison.previous
    for cause, prices in cause_steps(comparison):
        if cause.kind is CauseKind.TERMS:
            return Comparison(prices, before)
        if cause.kind is not CauseKind.CAP:
            before = prices
    return None


def through_the_year(comparison: Comparison) -> YearParts:
    """Old terms beside new, at this month's fuel price and with no subsidy, for each part of the year."""
    now, alone = comparison.current, revision_alone(comparison)
    if alone is None:
        return []
    return [
        (months, Comparison(_in_month(now, months[0]), _in_month(alone.previous, months[0])))
        for months in months_by_table(alone.previous.terms, now.terms)
    ]


def months_by_table(old: Terms, new: Terms) -> list[tuple[Month, ...]]:
    """The new terms' first year, in parts where one old table gives way to one new table."""
    parts: dict[object, list[Month]] = {}
    for month in Period(new.start, new.start.shift(11)).months():
        parts.setdefault((old.season(month), new.season(month)), []).append(month)
    return [tuple(months) for months in parts.values()]


def _in_month(calculation: Calculation, month: Month) -> Calculation:
    terms = replace(calculation.terms, contract_subsidies=())
    return priced(terms, month, terms.season(month), calculation.adjustment, None)
