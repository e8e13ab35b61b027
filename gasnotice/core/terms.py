"""One dated revision of an area's supply terms (供給約款)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.formulas import Formula
from gasnotice.core.months import Month, Period, Window
from gasnotice.core.problems import Location
from gasnotice.core.rounding import NO_ROUNDING, Rounding

TierRates = tuple[tuple[str, Figure], ...]  # a rate for each tier, by the tier's name


@dataclass(frozen=True)
class Input:
    name: str
    series: str
    window: Window
    label: str | None = None
    unit: str = ""
    decimals: int = 0
    note: str | None = None
    source: str | None = None  # who publishes the figure
    source_url: str | None = None


@dataclass(frozen=True)
class Tier:
    name: str
    up_to: Figure | None
    basic_charge: Figure | None  # None on the later tiers of a sliding table
    base_unit_price: Figure
    adjustment_share: Figure | None = None
    where: Location | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Season:
    """A table that stands in for the usual one in some months of every year."""

    name: str
    months: tuple[int, ...]
    tiers: tuple[Tier, ...]


@dataclass(frozen=True)
class UnitSubsidy:
    """Yen off each m³, tax included, in some reading months."""

    name: str
    months: Period
    amounts: tuple[Figure, ...]  # one for each month, or one for them all
    where: Location = field(default=Location(""), compare=False)

    def amount(self, month: Month) -> Figure:
        if not self.months.covers(month):
            return ZERO
        return self.amounts[month.since(self.months.first) % len(self.amounts)]


@dataclass(frozen=True)
class ContractSubsidy:
    """A flat amount, before tax, off each contract's bill."""

    name: str
    months: Period
    amount: Figure
    carries_over: bool = False  # the amount is one sum for all the months, not one for each

    def goes_on(self, month: Month) -> bool:
        """Whether this month gets what the month before left of it."""
        return self.carries_over and self.months.first < month <= self.months.last


class Basis(StrEnum):
    """What a discount is taken from."""

    BILL = "bill"  # the basic and usage charges, rounded as a bill is
    USAGE = "usage"
    BASE = "base"  # the basic charge, and the usage at base unit prices


@dataclass(frozen=True)
class Discount:
    """A rate or an amount, on the tax basis of the prices, for the customers who have it."""

    name: str
    rate: Figure | None
    amount: Figure | None
    most: Figure | None
    rounding: Rounding
    of: Basis
    rates: TierRates | None = None  # in place of `rate`
    only_if_used: bool = False  # there is none in a month of 0 m³

    def rate_in(self, tier: Tier) -> Figure:
        """The discount's rate for a bill in this tier. It is 0 for a discount that is an amount."""
        return dict(self.rates)[tier.name] if self.rates else self.rate or ZERO


@dataclass(frozen=True)
class DeadBand:
    size: Figure
    relative: bool  # a share of the base price, not an amount
    inclusive: bool = True  # a difference of exactly this much is not adjusted

    def amount(self, base_price: Figure) -> Figure:
        return self.size * base_price if self.relative else self.size

    def holds(self, difference: Figure, base_price: Figure) -> bool:
        edge = self.amount(base_price)
        return abs(difference) <= edge if self.inclusive else abs(difference) < edge


def adjustment_run(month: Month, starts: tuple[int, ...] | None) -> Period:
    """The months around `month` that share an adjustment, if it is revised in the months `starts`."""
    if not starts:
        return Period(month, month)
    back = min((month.number - start) % 12 for start in starts)
    ahead = min((start - month.number - 1) % 12 for start in starts)
    return Period(month.shift(-back), month.shift(ahead))


@dataclass(frozen=True, kw_only=True)
class FuelRule:
    """How market prices give the adjustment."""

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
    rolling: bool  # each adjustment made adds to the last, and its average becomes the base
    change_rounding: Rounding
    coefficient: Figure | None
    adjustment: Formula
    adjustment_rounding: Rounding

    @property
    def cost_plus(self) -> bool:
        """Whether the formula has no base price, so that the adjustment is the unit price itself."""
        return not self.base_price

    @property
    def currency(self) -> str:
        """The 円 of 円/t."""
        return self.price_unit.partition("/")[0]

    @cached_property
    def average_key(self) -> str:
        """Equal for rules that always have the same average price."""
        return repr((self.inputs, self.average, self.average_rounding))

    @cached_property
    def adjustment_key(self) -> str:
        """Equal for rules that, at one tax rate, turn one change into the same adjustment."""
        return repr((self.adjustment, self.coefficient, self.adjustment_rounding))

    @cached_property
    def key(self) -> str:
        """Equal for rules that are written alike, to the decimals."""
        return repr(self)


@dataclass(frozen=True, kw_only=True)
class Terms:
    """The adjustment comes from `fuel`, or is `given`. With neither, the prices are fixed."""

    start: Month
    until: Month | None
    revised: Month | None
    reason: str | None
    fuel: FuelRule | None
    given: Input | None
    given_adds_up: bool = False  # each given figure is the change from the month before
    tax_rate: Figure
    prices_include_tax: bool
    subsidy: str | None  # a series of yen per m³, which needs a figure for every month
    unit_subsidies: tuple[UnitSubsidy, ...] = ()  # its supplier's schemes, which need none
    contract_subsidies: tuple[ContractSubsidy, ...]
    tiers: tuple[Tier, ...]
    seasons: tuple[Season, ...]
    usage_step: Figure | None
    unit_price_rounding: Rounding
    with_tax_rounding: Rounding
    sliding: bool
    equipment_charge: Figure | None
    discounts: tuple[Discount, ...]
    line_rounding: Rounding = NO_ROUNDING  # of the basic charge and the usage charge, before they are added
    bill_rounding: Rounding
    tax_rounding: Rounding
    late_surcharge: Figure | None
    late_after_days: int | None
    model_usage: Figure | None
    model_name: str | None = None  # what documents call the model customer
    rule: str | None = field(compare=False)
    places: Mapping[str, Location] = field(compare=False)  # of each key that was written
    cut_short: Month | None = None  # its last month, if the next revision starts within a `run`
    # The revision before, where a subsidy carries over from its months.
    preceding: "Terms | None" = field(default=None, compare=False)

    def where(self, key: str) -> Location:
        return self.places.get(key, self.places["from"])

    @property
    def fixed(self) -> bool:
        return not (self.fuel or self.given)

    @property
    def inputs(self) -> tuple[Input, ...]:
        """The series that the adjustment needs."""
        if self.fuel:
            return self.fuel.inputs
        return (self.given,) if self.given else ()

    @property
    def adds_up(self) -> bool:
        """Whether the adjustment is the sum of every move since these terms started."""
        return self.fuel.rolling if self.fuel else self.given_adds_up

    @property
    def is_subsidised(self) -> bool:
        """Whether any month may have a subsidy per m³."""
        return bool(self.subsidy or self.unit_subsidies)

    def unit_subsidies_in(self, month: Month) -> list[UnitSubsidy]:
        return [scheme for scheme in self.unit_subsidies if scheme.amount(month)]

    @cached_property
    def tax_factor(self) -> Figure:
        return ONE + self.tax_rate

    def in_prices(self, before_tax: Figure) -> Figure:
        """An amount before tax, on the tax basis of the prices."""
        return before_tax * self.tax_factor if self.prices_include_tax else before_tax

    def with_tax(self, amount: Figure) -> Figure:
        return amount if self.prices_include_tax else amount * self.tax_factor

    def flat_subsidy(self, scheme: ContractSubsidy) -> Figure:
        """A flat subsidy's amount on the prices' tax basis.

        It comes off before tax, and takes its tax with it.
        """
        return self.in_prices(scheme.amount)

    @property
    def tables(self) -> list[tuple[Tier, ...]]:
        """The usual one, and each season's."""
        return [self.tiers, *(season.tiers for season in self.seasons)]

    def season(self, month: Month) -> Season | None:
        return next((season for season in self.seasons if month.number in season.months), None)

    def own_run(self, month: Month) -> Period:
        """The part of its `run` that these terms price."""
        first, last = self.run(month)
        return Period(max(first, self.start), min(last, self.until or self.cut_short or last))

    def run(self, month: Month) -> Period:
        """The reading months that share this month's adjustment. Windows count from the first."""
        return adjustment_run(month, self.fuel.adjustment_months if self.fuel else None)
