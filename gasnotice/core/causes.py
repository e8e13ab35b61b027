"""The one account of why a bill changed.

Last month is turned into this month one thing at a time, in the order of `cause_steps`. Each cause is the
difference of the rounded bills on either side of its step, so the causes add up to the change exactly.
"""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction

from gasnotice.core.bills import Bill, bill
from gasnotice.core.calculation import Calculation, priced
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.formulas import Step
from gasnotice.core.fuel import FuelWorking, adjust, average_of
from gasnotice.core.problems import DataError
from gasnotice.core.terms import Season, Terms, Tier


class CauseKind(StrEnum):
    USAGE = "usage"  # only between bills for two usages
    FUEL = "fuel"
    CAP = "cap"
    TERMS = "terms"
    SEASON = "season"
    TAX = "tax"
    SUBSIDY = "subsidy"


@dataclass(frozen=True)
class Cause:
    """`old` and `new` are usages, average prices (or given adjustments), caps, seasons' names, tax rates,
    or subsidies per m³ with tax. None stands for no cap, or the usual table. A revision has no one value.
    """

    kind: CauseKind
    yen: Figure
    old: Figure | str | None = None
    new: Figure | str | None = None


@dataclass(frozen=True)
class BillChange:
    """Two bills, and the causes that add up to their difference, largest first."""

    previous: Bill
    current: Bill
    causes: tuple[Cause, ...]

    @property
    def yen(self) -> Figure:
        return self.current.total - self.previous.total


def bill_change(
    comparison: Comparison,
    usage: Figure,
    discounts: Collection[str] = (),
    previous_usage: Figure | None = None,
) -> BillChange:
    """Using more or less is counted first, at the earlier prices. Both months need tiers."""
    before = bill(comparison.previous, usage if previous_usage is None else previous_usage, discounts)
    found = causes(comparison, usage, discounts)
    if by_usage := bill(comparison.previous, usage, discounts).total - before.total:
        found = _largest_first([Cause(CauseKind.USAGE, by_usage, before.usage, usage), *found])
    return BillChange(before, bill(comparison.current, usage, discounts), tuple(found))


def causes(comparison: Comparison, usage: Figure, discounts: Collection[str] = ()) -> list[Cause]:
    """Why the bill changed, largest cause first, without those that come to nothing.

    It is empty if either month has no tiers.
    """
    if not comparison.bands:
        return []
    found = []
    total = bill(comparison.previous, usage, discounts).total
    for cause, state in cause_steps(comparison):
        before, total = total, bill(state, usage, discounts).total
        if total != before:
            found.append(replace(cause, yen=total - before))
    return _largest_first(found)


def _largest_first(found: list[Cause]) -> list[Cause]:
    return sorted(found, key=lambda cause: abs(cause.yen), reverse=True)


def cause_steps(comparison: Comparison) -> list[tuple[Cause, Calculation]]:
    """Each cause, with the prices once it has acted.

    A season that would have turned anyway does so before a revision, which is then judged by the table
    that this month pays. Any other turns after it.
    """
    now, before = comparison.current, comparison.previous

    def state(terms: Terms, season: Season | None, adjustment: Figure) -> Calculation:
        """The month under these terms, but with last month's subsidies, which change last."""
        terms = replace(terms, contract_subsidies=before.terms.contract_subsidies)
        return priced(
            terms, before.month, season, adjustment, before.subsidy_quote, carried_from=before.carried_from
        )

    seasons = Cause(CauseKind.SEASON, ZERO, _name(before.season), _name(now.season))
    due = before.terms.season(now.month)
    turns_first = comparison.revised and _name(before.season) != _name(due) == _name(now.season)
    fuel = _fuel_steps(comparison)
    steps = [(cause, state(before.terms, before.season, adjustment)) for cause, adjustment in fuel[:1]]
    if turns_first:
        steps.append((seasons, state(before.terms, due, fuel[0][1] if fuel else before.adjustment)))
    old_season = due if turns_first else before.season
    steps += ((cause, state(before.terms, old_season, adjustment)) for cause, adjustment in fuel[1:])
    # Otherwise, a season that the two revisions do not both know is part of the revision.
    season = now.terms.season(before.month)
    if turns_first or _name(season) != _name(before.season):
        season = now.season
    if comparison.revised:
        steps.append((Cause(CauseKind.TERMS, ZERO), state(*_at_old_tax(now, before, season))))
    if not turns_first:
        steps.append((seasons, state(*_at_old_tax(now, before, now.season))))
    taxes = Cause(CauseKind.TAX, ZERO, before.terms.tax_rate, now.terms.tax_rate)
    quotes = (month.subsidy_quote.figure if month.subsidy_quote else ZERO for month in (before, now))
    return [
        *steps,
        (taxes, state(now.terms, now.season, now.adjustment)),
        (Cause(CauseKind.SUBSIDY, ZERO, *quotes), now),
    ]


def _name(season: Season | None) -> str | None:
    return season.name if season else None


def _fuel_steps(comparison: Comparison) -> list[tuple[Cause, Figure]]:
    """The old terms' adjustment at this month's fuel price, and then under this month's cap."""
    now, before = comparison.current, comparison.previous
    if now.terms.given and before.terms.given:
        starts_again = now.terms.given_adds_up and comparison.revised  # and that is the revision's doing
        amount = before.adjustment + now.adjustment if starts_again else now.adjustment
        return [(Cause(CauseKind.FUEL, ZERO, before.adjustment, amount), amount)]
    old, new = before.fuel, now.fuel
    if not (old and new):
        return []
    if not comparison.revised:
        return [(Cause(CauseKind.FUEL, ZERO, old.average.value, new.average.value), now.adjustment)]
    steps = []
    with suppress(DataError):  # the old formula cannot take the new prices, so all is the revision's
        average = _old_average(before.terms, old, new)
        moved = adjust(before.terms, old.rule, (), average, old)
        steps.append((Cause(CauseKind.FUEL, ZERO, old.average.value, average.value), moved.adjustment))
        if old.rule.cap != new.rule.cap and old.rule.price_unit == new.rule.price_unit:
            rule = replace(old.rule, cap=new.rule.cap if new.capped else None)
            freed = adjust(before.terms, rule, (), average, old)
            steps.append((Cause(CauseKind.CAP, ZERO, old.rule.cap, new.rule.cap), freed.adjustment))
    return steps


def _old_average(terms: Terms, old: FuelWorking, new: FuelWorking) -> Step:
    """This month's fuel price as the old formula measures it, so that a new formula is not taken for fuel."""
    by_series = {reading.input.series: reading.value for reading in new.readings}
    by_window = {(reading.input.series, reading.input.window): reading.value for reading in new.readings}
    if not any(source.series in by_series for source in old.rule.inputs):
        return new.average if old.rule.price_unit == new.rule.price_unit else old.average
    values = {}
    for reading in old.readings:
        source = reading.input
        nearest = by_series.get(source.series, reading.value)
        values[source.name] = by_window.get((source.series, source.window), nearest)
    return average_of(terms, old.rule, values)


def _at_old_tax(
    now: Calculation, before: Calculation, season: Season | None
) -> tuple[Terms, Season | None, Figure]:
    """This month's terms, table and adjustment, had the tax rate stayed."""
    terms, adjustment = now.terms, now.adjustment
    if terms.tax_rate == before.terms.tax_rate:
        return terms, season, adjustment
    terms = replace(terms, tax_rate=before.terms.tax_rate)
    if now.fuel and not now.fuel.carried:
        with suppress(DataError):
            adjustment = adjust(terms, now.fuel.rule, (), now.fuel.average, None).adjustment
    if not terms.prices_include_tax:
        return terms, season, adjustment

    ratio = terms.tax_factor / now.terms.tax_factor
    old_tiers = [tier for table in before.terms.tables for tier in table]

    def untaxed(tier: Tier) -> Tier:
        basic = tier.basic_charge and _untaxed(tier.basic_charge, ratio, [t.basic_charge for t in old_tiers])
        price = _untaxed(tier.base_unit_price, ratio, [old.base_unit_price for old in old_tiers])
        return replace(tier, basic_charge=basic, base_unit_price=price)

    equipment = terms.equipment_charge
    terms = replace(
        terms,
        tiers=tuple(map(untaxed, terms.tiers)),
        equipment_charge=equipment and _untaxed(equipment, ratio, [before.terms.equipment_charge]),
    )
    return terms, season and replace(season, tiers=tuple(map(untaxed, season.tiers))), adjustment


def _untaxed(price: Figure, ratio: Figure, olds: list[Figure | None]) -> Figure:
    """A price with the old rate in it: an old price, if it is that one kept, or taxed anew and rounded."""
    if price in olds:
        return price
    exact, last_place = price * ratio, Figure(Fraction(1, 10**price.places))
    return next((old for old in olds if old is not None and abs(old - exact) < last_place), exact)
