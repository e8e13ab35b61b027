"""One dated revision of an area's supply terms (供給約款)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from gasnotice.core.figures import ONE, Figure
from gasnotice.core.formulas import Formula
from gasnotice.core.months import Month, Period, Window
from gasnotice.core.problems import Location
from gasnotice.core.rounding import Rounding

# Places in files are left out of every repr here and in the market, because a document's
# fingerprint is its data's repr, and a line that moved is no change.


@dataclass(frozen=True)
class Input:
    name: str
    series: str
    window: Window
    label: str | None = None
    unit: str = ""
    decimals: int = 0
    note: str | None = None


@dataclass(frozen=True)
class Tier:
    name: str
    up_to: Figure | None
    basic_charge: Figure | None  # None on the later tiers of a sliding table
    base_unit_price: Figure
    adjustment_share: Figure | None = None
    where: Location | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class Season:
    """A table that stands in for the usual one in some months of every year."""

    name: str
    months: tuple[int, ...]
    tiers: tuple[Tier, ...]


@dataclass(frozen=True)
class ContractSubsidy:
    """A flat amount, before tax, off each contract's bill."""

    name: str
    months: Period
    amount: Figure


@dataclass(frozen=True)
class DeadBand:
    size: Figure
    relative: bool  # a share of the base price, not an amount

    def amount(self, base_price: Figure) -> Figure:
        return self.size * base_price if self.relative else self.size


@dataclass(frozen=True, kw_only=True)
class Terms:
    start: Month
    until: Month | None
    revised: Month | None
    inputs: tuple[Input, ...]
    average: Formula
    average_rounding: Rounding
    adjustment_months: tuple[int, ...] | None
    base_price: Figure
    base_period: Period | None
    price_unit: str
    cap: Figure | None
    cap_ratio: Figure | None
    dead_band: DeadBand | None
    change_rounding: Rounding
    coefficient: Figure | None
    adjustment: Formula
    adjustment_rounding: Rounding
    tax_rate: Figure
    prices_include_tax: bool
    subsidy: str | None
    contract_subsidies: tuple[ContractSubsidy, ...]
    tiers: tuple[Tier, ...]
    seasons: tuple[Season, ...]
    usage_step: Figure | None
    unit_price_rounding: Rounding
    with_tax_rounding: Rounding
    sliding: bool
    equipment_charge: Figure | None
    bill_rounding: Rounding
    tax_rounding: Rounding
    model_usage: Figure | None
    rule: str | None = field(repr=False, compare=False)
    places: Mapping[str, Location] = field(repr=False, compare=False)  # of each key that was written

    def where(self, key: str) -> Location:
        return self.places.get(key, self.places["from"])

    @cached_property
    def average_key(self) -> str:
        """Equal for terms that always have the same average price."""
        return repr((self.inputs, self.average, self.average_rounding))

    @cached_property
    def adjustment_key(self) -> str:
        """Equal for terms that always turn one change into the same adjustment."""
        return repr((self.adjustment, self.coefficient, self.tax_rate, self.adjustment_rounding))

    @cached_property
    def tax_factor(self) -> Figure:
        return ONE + self.tax_rate

    def with_tax(self, amount: Figure) -> Figure:
        return amount if self.prices_include_tax else amount * self.tax_factor

    def season(self, month: Month) -> Season | None:
        return next((season for season in self.seasons if month.number in season.months), None)

    def run(self, month: Month) -> Period:
        """The reading months that share this month's adjustment. Windows count from the first."""
        starts = self.adjustment_months
        if not starts:
            return Period(month, month)
        back = min((month.number - start) % 12 for start in starts)
        ahead = min((start - month.number - 1) % 12 for start in starts)
        return Period(month.shift(-back), month.shift(ahead))
