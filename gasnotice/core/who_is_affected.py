"""The customers for whom the model bill does not speak, and by how much their bills change."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import partial

from gasnotice.core.bills import bill
from gasnotice.core.break_even import UsageRange, stretches
from gasnotice.core.calculation import Calculation, stated
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError
from gasnotice.core.revision_effect import YearParts, revision_alone, through_the_year
from gasnotice.core.terms import Discount, FuelRule, Terms

_REACH = Figure.of(6)  # times the model usage: no believable customer uses more
_SAMPLES = 20  # usages tried between 0 and the reach, beside the examples and the tiers' edges
_MOST_RANGES = 2  # more are too many to read, and one example stands for them
_ROUNDING_NOISE = Figure.of(2)  # yen


class Group(Enum):
    USAGE = auto()  # those who use more or less than the model
    TIER = auto()  # those in a revised tier that lies beyond any believable usage
    DISCOUNT = auto()
    LATE = auto()
    LATE_SOONER = auto()  # those who pay after the new, shorter term; `yen` is what paying late adds
    SEASON = auto()  # everyone, in other months; `yen` is against the old terms at the same fuel price
    EQUIPMENT = auto()  # everyone, where there is no bill to show a new equipment charge in
    COEFFICIENT = auto()  # everyone, since the same move in fuel now moves prices by more, or by less
    CAP = auto()  # everyone, once fuel passes the old cap; `yen` is against that cap
    FLOATING = auto()  # everyone, since prices that were fixed now move


@dataclass(frozen=True)
class Effect:
    """What happens to one group's bill: at an example usage or, with no tiers, at any."""

    group: Group
    sign: int
    usage: Figure | None = None
    yen: Figure | None = None  # the change in that bill; None where the terms do not settle it
    of_revision: Figure = ZERO  # the part of `yen` that a revision makes
    names: tuple[str, ...] = ()  # of the discounts or the tiers
    usages: UsageRange | None = None  # all those whose bills move this way
    months: tuple[Month, ...] = ()
    fuel_price: Figure | None = None  # the average price that an example above the old cap assumes


@dataclass(frozen=True)
class Customer:
    """All but the usage that makes one customer's bill differ from another's."""

    discounts: tuple[str, ...] = ()
    late: bool = False

    def pays(self, calculation: Calculation, usage: Figure) -> Figure:
        made = bill(calculation, usage, self.discounts)
        return made.late_total if self.late and made.late_total is not None else made.total

    def change(self, comparison: Comparison, usage: Figure) -> Figure:
        return self.pays(comparison.current, usage) - self.pays(comparison.previous, usage)


PLAIN = Customer()


def affected_in_month(
    comparison: Comparison, usual: Figure | None, examples: Sequence[Figure]
) -> list[Effect]:
    """Beside last month. `usual` is the model usage, or None with no tiers. Rises come first."""
    if usual is None:
        return _without_bills(comparison)
    now, before = comparison.current, comparison.previous
    fuel_alone = not (comparison.beyond_fuel or comparison.revised)
    if fuel_alone and (now.adjustment == before.adjustment or comparison.bill_change(usual)):
        return []  # every bill that moves goes the model's way
    revision, year = revision_alone(comparison), through_the_year(comparison)
    of_this_season = revision is None or revision.current.season == now.season
    return _Search(comparison, revision, usual, examples).effects(year, year[1:] if of_this_season else year)


def affected_by_revision(year: YearParts, usual: Figure | None, examples: Sequence[Figure]) -> list[Effect]:
    """Who pays more or less under the new terms, at one fuel price and through the year.

    The model bill is that of the year's first part.
    """
    trial = year[0][1]
    if usual is None:
        return _without_bills(trial)
    return _Search(trial, None, usual, examples).effects(year, year[1:])


class _Search:
    def __init__(
        self, comparison: Comparison, revision: Comparison | None, usual: Figure, examples: Sequence[Figure]
    ) -> None:
        """`revision` is the part of `comparison` that a revision makes, where more than that moves."""
        self._comparison, self._revision, self._usual, self._examples = comparison, revision, usual, examples
        self._model = PLAIN.change(comparison, usual)
        self._step = comparison.current.terms.usage_step or ONE
        self._reach = self._on_the_meter(max(usual * _REACH, *examples))

    def effects(self, year: YearParts, other_parts: YearParts) -> list[Effect]:
        found = self._by_usage()
        if self._comparison.table_changed:
            found += self._in_far_tiers(found)
        found += self._by_contract(any_rise=self._model.sign > 0 or any(effect.sign > 0 for effect in found))
        if any(trial.tables_differ for _, trial in year):
            found += self._by_season(year[0][1], other_parts)
        found += _in_later_months(self._comparison, self._usual)
        return sorted(found, key=lambda effect: -effect.sign)

    def _by_usage(self) -> list[Effect]:
        """Usages whose bills go the other way, and those that a revision costs while it spares the model."""
        found: list[Effect] = []
        ranges = [each for each in stretches(self._comparison) if each.first <= self._reach]
        for sign in (1, -1):
            if sign == self._model.sign:
                continue
            going = [self._within_reach(each) for each in ranges if each.sign == sign]
            if len(going) <= _MOST_RANGES and not any(each.holds(self._usual) for each in going):
                found += map(self._of_range, going)
            else:
                found.append(replace(self._of_range(going[-1]), usages=None))
        if self._revision and not any(effect.of_revision.sign > 0 for effect in found):
            revision = self._revision
            if PLAIN.change(revision, self._usual).sign <= 0:
                usage = self._worst(partial(PLAIN.change, revision))
                found += [self._effect(Group.USAGE, PLAIN, usage)] if usage is not None else []
        return found

    def _of_range(self, usages: UsageRange) -> Effect:
        """The effect on a range of usage.

        Its example is the round usage nearest the model's that moves so.
        """
        nearest = sorted(filter(usages.holds, self._examples), key=lambda usage: abs(usage - self._usual))
        nearest += filter(usages.holds, (ONE, self._reach))
        ends = [usages.first, *filter(None, [usages.last])]
        ends.sort(key=lambda usage: -abs(PLAIN.change(self._comparison, usage)))
        usage = next(
            (u for u in (*nearest, *ends) if PLAIN.change(self._comparison, u).sign == usages.sign), ends[0]
        )
        return replace(self._effect(Group.USAGE, PLAIN, usage), usages=usages)

    def _within_reach(self, usages: UsageRange) -> UsageRange:
        return replace(usages, last=self._reach) if usages.last and usages.last > self._reach else usages

    def _in_far_tiers(self, told: list[Effect]) -> list[Effect]:
        """A tier shows that someone uses that much, so one that a revision makes dearer is named."""
        revision = self._revision or self._comparison
        is_told = any(effect.sign > 0 and effect.usages and effect.usages.last is None for effect in told)
        if is_told or not self._comparison.revised or PLAIN.change(revision, self._reach).sign > 0:
            return []
        names = [
            band.new.tier.name
            for band in revision.bands
            if band.over and band.over >= self._reach
            if any(
                PLAIN.change(revision, usage).sign > 0
                for usage in (band.over + self._step, band.up_to or band.over + band.over)
            )
        ]
        return [Effect(Group.TIER, 1, names=tuple(dict.fromkeys(names)))] if names else []

    def _by_contract(self, *, any_rise: bool) -> Iterator[Effect]:
        """The effects on customers with a discount, and on those who pay late."""
        new, old = self._comparison.current.terms, self._comparison.previous.terms
        olds, news = ({discount.name: discount for discount in terms.discounts} for terms in (old, new))
        customers = [(Customer((name,)), olds.get(name) != news.get(name)) for name in olds | news]
        if old.late_surcharge or new.late_surcharge:
            customers.append((Customer(late=True), old.late_surcharge != new.late_surcharge))
        if len(olds | news) > 1:
            customers.append((Customer(tuple(olds | news)), False))
        rise_told = False
        for customer, revised in customers:
            if rise_told and len(customer.discounts) > 1:
                continue
            group = Group.LATE if customer.late else Group.DISCOUNT
            usages = (
                self._where_revised(customer) if revised else None,
                self._where_it_alone_rises(customer, any_rise=any_rise),
            )
            if found := [self._effect(group, customer, usage) for usage in usages if usage is not None]:
                effect = max(found, key=lambda effect: effect.sign)  # a rise is the news
                rise_told |= effect.sign > 0
                yield effect
        if _is_late_sooner(new, old):
            now = self._comparison.current
            added = Customer(late=True).pays(now, self._usual) - PLAIN.pays(now, self._usual)
            yield Effect(Group.LATE_SOONER, 1, self._usual, added)

    def _where_revised(self, customer: Customer) -> Figure | None:
        """A usage at which a revised discount or surcharge shows: one where it costs, if there is any."""

        def extra(usage: Figure) -> Figure:
            return customer.change(self._comparison, usage) - PLAIN.change(self._comparison, usage)

        usage = self._worst(extra)
        return self._usual if usage is None and extra(self._usual) else usage

    def _where_it_alone_rises(self, customer: Customer, *, any_rise: bool) -> Figure | None:
        """A usage at which this customer pays more while a plain one does not."""
        if self._model.sign > 0 and customer.change(self._comparison, self._usual).sign > 0:
            return None
        noise = _ROUNDING_NOISE if any_rise else ZERO

        def unshared_rise(usage: Figure) -> Figure:
            shared = PLAIN.change(self._comparison, usage).sign > 0
            return ZERO if shared else customer.change(self._comparison, usage) - noise

        return self._worst(unshared_rise)

    def _by_season(self, this_part: Comparison, parts: YearParts) -> Iterator[Effect]:
        """A part is left out if the revision's own line is true of it and of this month alike."""
        shown = {PLAIN.change(each, self._usual) for each in (this_part, self._revision or this_part)}
        for months, trial in parts:
            worst = self._worst(partial(PLAIN.change, trial))
            usage = self._usual if worst is None else worst
            yen = PLAIN.change(trial, usage)
            if yen and (usage != self._usual or {yen} != shown):
                yield Effect(Group.SEASON, yen.sign, usage, yen, months=months)

    def _worst(self, cost: Callable[[Figure], Figure]) -> Figure | None:
        """The model usage if it costs there, or else the round usage, or any, where it costs most."""
        for usages in ([self._usual], self._examples, self._samples()):
            usage = max(usages, key=cost)
            if cost(usage).sign > 0:
                return usage
        return None

    def _samples(self) -> list[Figure]:
        spread = (self._reach * Figure(Fraction(n, _SAMPLES)) for n in range(_SAMPLES + 1))
        tables = (*self._comparison.current.terms.tables, *self._comparison.previous.terms.tables)
        edges = {tier.up_to for table in tables for tier in table if tier.up_to and tier.up_to < self._reach}
        return sorted(
            {self._step, *map(self._on_the_meter, spread), *edges, *(e + self._step for e in edges)}
        )

    def _on_the_meter(self, usage: Figure) -> Figure:
        return self._step * Figure.of((usage / self._step).value // 1)

    def _effect(self, group: Group, customer: Customer, usage: Figure) -> Effect:
        yen = customer.change(self._comparison, usage)
        part = customer.change(self._revision, usage) if self._revision else ZERO
        return Effect(group, 1 if part.sign > 0 else yen.sign, usage, yen, part, customer.discounts)


def _without_bills(comparison: Comparison) -> list[Effect]:
    """What the terms alone can tell. Only a fixed charge or a fixed discount has its yen."""
    new, old = comparison.current.terms, comparison.previous.terms
    found = []
    yen = new.with_tax(new.equipment_charge or ZERO) - old.with_tax(old.equipment_charge or ZERO)
    if yen and new.equipment_charge != old.equipment_charge:
        found.append(Effect(Group.EQUIPMENT, yen.sign, yen=yen))
    olds, news = ({discount.name: discount for discount in terms.discounts} for terms in (old, new))
    for name in olds | news:
        before, after = olds.get(name), news.get(name)
        if before == after:
            continue
        was, now = _fixed_yen(old, before), _fixed_yen(new, after)
        if was is not None and now is not None and was != now:
            found.append(Effect(Group.DISCOUNT, (was - now).sign, yen=was - now, names=(name,)))
        else:
            found.append(Effect(Group.DISCOUNT, 1 if _may_shrink(before, after) else -1, names=(name,)))
    if rise := (new.late_surcharge or ZERO) - (old.late_surcharge or ZERO):
        found.append(Effect(Group.LATE, rise.sign))
    if _is_late_sooner(new, old):
        found.append(Effect(Group.LATE_SOONER, 1))
    return sorted((*found, *_in_later_months(comparison, None)), key=lambda effect: -effect.sign)


def _fixed_yen(terms: Terms, discount: Discount | None) -> Figure | None:
    """What it takes off a month's bill, with tax. None for a rate."""
    if discount is None:
        return ZERO
    return discount.amount and terms.with_tax(min(discount.amount, discount.most or discount.amount))


def _may_shrink(old: Discount | None, new: Discount | None) -> bool:
    """False only for a new discount, and for one that differs by no more than a higher rate or limit."""
    if old is None or new is None:
        return new is None
    lower_limit = new.most is not None and (old.most is None or new.most < old.most)
    lower_rate = (new.rate or ZERO) < (old.rate or ZERO)
    return lower_limit or lower_rate or replace(new, rate=old.rate, most=old.most) != old


def _is_late_sooner(new: Terms, old: Terms) -> bool:
    days = new.late_after_days
    return bool(new.late_surcharge and days and days < (old.late_after_days or 0))


def _in_later_months(comparison: Comparison, usual: Figure | None) -> Iterator[Effect]:
    """A change in how everyone's price follows the fuel, though it may cost nothing yet."""
    now, old = comparison.current, comparison.previous.terms
    rule = now.terms.fuel
    if old.fixed and not now.terms.fixed:
        yield Effect(Group.FLOATING, 1)
    if rule and old.fuel and rule.coefficient != old.fuel.coefficient and _by_coefficient(rule, old.fuel):
        yield Effect(Group.COEFFICIENT, 0)
    if not (old.fuel and old.fuel.cap) or now.terms.fixed:
        return
    if rule is None or rule.price_unit != old.fuel.price_unit:
        if rule is None or rule.cap is None:
            yield Effect(Group.CAP, 1)
    elif rule.cap is None or rule.cap > old.fuel.cap:
        yield _above_the_cap(now, old.fuel.cap, usual)


def _by_coefficient(new: FuelRule, old: FuelRule) -> bool:
    """Whether the two coefficients alone say which adjustment moves further."""
    alike = (new.average_key, new.price_unit, new.adjustment) == (
        old.average_key,
        old.price_unit,
        old.adjustment,
    )
    return alike and bool(new.coefficient and old.coefficient)


def _above_the_cap(now: Calculation, old_cap: Figure, usual: Figure | None) -> Effect:
    """The effect of a raised or lifted cap, with an example about a tenth above the old one.

    With no tiers, its yen are for one m³.
    """
    rule = now.terms.fuel
    assert rule is not None
    tenth = Figure.of(10 ** max(len(str(old_cap.value // 3)) - 1, 0))
    average = min(filter(None, (old_cap + tenth, rule.cap)))
    with suppress(DataError):
        capped = replace(now.terms, fuel=replace(rule, cap=old_cap))
        trial = Comparison(stated(now.terms, now.month, average), stated(capped, now.month, average))
        if usual is None:
            yen = now.terms.with_tax(trial.current.adjustment - trial.previous.adjustment)
        else:
            yen = PLAIN.change(trial, usual)
        if yen.sign > 0:
            return Effect(Group.CAP, 1, usual, yen, fuel_price=average)
    return Effect(Group.CAP, 1)
