"""A month beside the month before it."""

from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.figures import Figure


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
    def same_tax_basis(self) -> bool:
        return self.current.terms.prices_include_tax == self.previous.terms.prices_include_tax

    def before(self, price: TierPrice) -> TierPrice | None:
        """Last month's price in the tier of the same name."""
        return next((old for old in self.previous.prices if old.tier.name == price.tier.name), None)

    def price_before(self, price: TierPrice, *, with_tax: bool = False) -> Figure | None:
        """Last month's unit price with tax, or else on this month's tax basis if it had one."""
        old = self.before(price)
        if old is None:
            return None
        if with_tax or self.current.terms.prices_include_tax:
            return old.unit_price_with_tax
        return old.unit_price if self.same_tax_basis else None

    def change(self, price: TierPrice, *, with_tax: bool = False) -> Figure | None:
        old = self.price_before(price, with_tax=with_tax)
        return None if old is None else (price.unit_price_with_tax if with_tax else price.unit_price) - old

    def common_change(self, *, with_tax: bool = False) -> Figure | None:
        """The change per m³, if one figure is true of every tier."""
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
