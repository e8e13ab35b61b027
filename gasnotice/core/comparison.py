"""A month beside an earlier one. Prices are compared at the same usage, never by a tier's name."""

from dataclasses import dataclass
from functools import cached_property

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.rounding import Mode
from gasnotice.core.terms import Terms


@dataclass(frozen=True)
class Band:
    """A range of usage that lies in one tier of each month. Charges are on their own month's tax basis."""

    over: Figure | None  # None from zero
    up_to: Figure | None
    old: TierPrice
    new: TierPrice
    old_basic: Figure
    new_basic: Figure


@dataclass(frozen=True)
class Comparison:
    current: Calculation
    previous: Calculation

    @property
    def revised(self) -> bool:
        return self.current.terms.start != self.previous.terms.start

    @property
    def table_changed(self) -> bool:
        return self.revised or self.current.season != self.previous.season

    @property
    def tables_differ(self) -> bool:
        """Whether any tier's name, limit or prices differ, apart from the adjustment."""
        return [price.tier for price in self.current.prices] != [price.tier for price in self.previous.prices]

    @property
    def same_tax_basis(self) -> bool:
        return self.current.terms.prices_include_tax == self.previous.terms.prices_include_tax

    @property
    def rounded_alike(self) -> bool:
        """Whether both months round a bill in the same way.

        If not, a bill near a break-even usage can land on its other side.
        """
        new, old = self.current.terms, self.previous.terms
        by_line = any(terms.line_rounding.mode is not Mode.NONE for terms in (new, old))
        return not by_line and _roundings(new) == _roundings(old)

    @property
    def beyond_fuel(self) -> bool:
        """Whether anything that makes a price moved, other than the fuel price or a given adjustment."""
        now, before = self.current, self.previous
        return _all_but_fuel(now) != _all_but_fuel(before) or now.carried_from is not None

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """The ranges of usage, smallest first. It is empty if either month has no tiers."""
        now, before = self.current, self.previous
        if not (now.prices and before.prices):
            return ()
        edges = sorted({price.tier.up_to for price in now.prices + before.prices if price.tier.up_to})
        bands = []
        for over, up_to in zip((None, *edges), (*edges, None), strict=True):
            old, new = _price_at(before, up_to), _price_at(now, up_to)
            bands.append(Band(over, up_to, old, new, before.basic_charge(old), now.basic_charge(new)))
        return tuple(bands)

    def band_of(self, price: TierPrice) -> Band | None:
        """The first band in this tier, if one price was true of all the tier's usage last month."""
        bands = [band for band in self.bands if band.new == price]
        return bands[0] if len({band.old.unit_price for band in bands}) == 1 else None

    def price_before(self, price: TierPrice, *, with_tax: bool = False) -> Figure | None:
        """Last month's unit price with tax, or else on this month's tax basis if it had one."""
        band = self.band_of(price)
        if band is None:
            return None
        if with_tax or self.current.terms.prices_include_tax:
            return band.old.unit_price_with_tax
        return band.old.unit_price if self.same_tax_basis else None

    def change(self, price: TierPrice, *, with_tax: bool = False) -> Figure | None:
        old = self.price_before(price, with_tax=with_tax)
        return None if old is None else (price.unit_price_with_tax if with_tax else price.unit_price) - old

    def common_change(self, *, with_tax: bool = False) -> Figure | None:
        """The change per m³, if one figure is true of every usage."""
        if self.current.prices:
            changes = {self.change(price, with_tax=with_tax) for price in self.current.prices}
            return changes.pop() if len(changes) == 1 else None
        if self.revised:  # base unit prices may have moved too, and they are not known
            return None
        change = self.current.net_adjustment - self.previous.net_adjustment
        return self.current.terms.with_tax(change) if with_tax else change

    def bill_change(self, usage: Figure) -> Figure | None:
        """The difference of two rounded bills, which is not the unit change times the usage."""
        if not (self.current.prices and self.previous.prices):
            return None
        return bill(self.current, usage).total - bill(self.previous, usage).total


def _price_at(calculation: Calculation, usage: Figure | None) -> TierPrice:
    """The price of the tier that this usage falls in. None stands for the largest usage."""
    return next(
        price
        for price in calculation.prices
        if price.tier.up_to is None or (usage is not None and usage <= price.tier.up_to)
    )


def _roundings(terms: Terms) -> tuple[object, ...]:
    return terms.bill_rounding, None if terms.prices_include_tax else (terms.tax_rate, terms.tax_rounding)


def _all_but_fuel(calculation: Calculation) -> tuple[object, ...]:
    terms, tiers = calculation.terms, (price.tier for price in calculation.prices)
    return (
        (terms.fuel, terms.fixed, terms.start if terms.adds_up else None),
        [(tier.up_to, tier.basic_charge, tier.base_unit_price, tier.adjustment_share) for tier in tiers],
        (terms.sliding, terms.equipment_charge or ZERO, terms.unit_price_rounding, terms.bill_rounding),
        (terms.tax_rate, terms.prices_include_tax, terms.tax_rounding, terms.line_rounding),
        (calculation.subsidy or ZERO, calculation.contract_subsidy, calculation.carried_subsidy),
    )
