"""One reading month's unit prices, from the terms and the market."""

from dataclasses import dataclass

from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import Step, work
from gasnotice.core.market import Market, Quote, Reading, read_input
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, collect, error, located, msg
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.core.terms import ContractSubsidy, Season, Terms, Tier

_CHANGE = parse_formula("average - base").tree
SUBSIDY_ROUNDING = Rounding(Mode.UP, Figure.of("0.01"))


@dataclass(frozen=True)
class TierPrice:
    tier: Tier
    adjustment: Figure  # this tier's share of it
    adjusted: Figure  # base unit price + adjustment, before any rounding or subsidy
    unit_price: Figure
    unit_price_with_tax: Figure


@dataclass(frozen=True)
class Calculation:
    month: Month
    terms: Terms
    readings: tuple[Reading, ...]
    average: Step  # before any cap
    change: Step
    adjustment_step: Step | None  # None inside the dead band
    adjustment: Figure
    subsidy_quote: Quote | None  # tax included, as entered
    subsidy: Figure | None  # on the tax basis of the prices
    prices: tuple[TierPrice, ...]

    @property
    def capped(self) -> bool:
        return self.terms.cap is not None and self.average.value > self.terms.cap

    @property
    def net_adjustment(self) -> Figure:
        return self.adjustment - (self.subsidy or ZERO)

    @property
    def season(self) -> Season | None:
        return self.terms.season(self.month)

    @property
    def contract_subsidies(self) -> list[ContractSubsidy]:
        return [scheme for scheme in self.terms.contract_subsidies if scheme.months.covers(self.month)]

    @property
    def contract_subsidy(self) -> Figure:
        """The month's flat subsidies together, before tax."""
        return sum((scheme.amount for scheme in self.contract_subsidies), ZERO)

    @property
    def period(self) -> Period | None:
        """The period of the average price, if all inputs share one."""
        periods = {reading.period for reading in self.readings}
        return periods.pop() if len(periods) == 1 else None


class Calculator:
    """Calculates against one market. Estates on one rule share average prices and adjustments."""

    def __init__(self, market: Market) -> None:
        self._market = market
        self._averages: dict[tuple[str, Month], tuple[tuple[Reading, ...], Step]] = {}
        self._adjustments: dict[tuple[str, tuple[int, int], int], Step] = {}

    def calculate(self, terms: Terms, month: Month) -> Calculation:
        """Raises DataError with every value that is missing or unreadable."""
        problems: list[Problem] = []
        with collect(problems):
            readings, average = self._average(terms, terms.run(month).first)
        with collect(problems):
            quote = self._subsidy(terms, month)
        if problems:
            raise DataError(*problems)

        counted = average.value if terms.cap is None else min(average.value, terms.cap)
        with located(terms.where("adjustment")):
            change = work(_CHANGE, {"average": counted, "base": terms.base_price}, terms.change_rounding)
            step = self._adjustment(terms, change)
        adjustment = step.value if step else ZERO
        subsidy = quote.figure if quote else None
        if subsidy and not terms.prices_include_tax:
            subsidy = SUBSIDY_ROUNDING.apply(subsidy / terms.tax_factor)
        tiers = (terms.season(month) or terms).tiers
        prices = tuple(_price(terms, month, tier, adjustment, subsidy) for tier in tiers)
        return Calculation(month, terms, readings, average, change, step, adjustment, quote, subsidy, prices)

    def _average(self, terms: Terms, anchor: Month) -> tuple[tuple[Reading, ...], Step]:
        key = (terms.average_key, anchor)
        if key not in self._averages:
            problems: list[Problem] = []
            readings = []
            for source in terms.inputs:
                with collect(problems):
                    readings.append(read_input(self._market, source, source.window.at(anchor)))
            if problems:
                raise DataError(*problems)
            values = {reading.input.name: reading.value for reading in readings}
            with located(terms.where("average")):
                self._averages[key] = (
                    tuple(readings),
                    work(terms.average.tree, values, terms.average_rounding),
                )
        return self._averages[key]

    def _adjustment(self, terms: Terms, change: Step) -> Step | None:
        if terms.dead_band and abs(change.exact) <= terms.dead_band.amount(terms.base_price):
            return None
        key = (terms.adjustment_key, change.value.value.as_integer_ratio(), change.value.places)
        if key not in self._adjustments:
            values = {"change": change.value, "tax": terms.tax_rate}
            if terms.coefficient is not None:
                values["coefficient"] = terms.coefficient
            self._adjustments[key] = work(terms.adjustment.tree, values, terms.adjustment_rounding)
        return self._adjustments[key]

    def _subsidy(self, terms: Terms, month: Month) -> Quote | None:
        if terms.subsidy is None:
            return None
        try:
            quote = self._market.series(terms.subsidy).read(Period(month, month), "円/m3")
        except DataError as failure:
            first = failure.problems[0]
            if not first.blank:
                raise
            message = msg("{problem} For a month with no subsidy, enter 0.", problem=first.message)
            raise DataError(Problem(first.where, message, blank=True)) from None
        if quote.figure.sign < 0:
            raise error(
                quote.where,
                msg(
                    "A subsidy below zero would raise the price. Enter it without the sign: {size}.",
                    size=abs(quote.figure),
                ),
            )
        return quote


def _price(terms: Terms, month: Month, tier: Tier, adjustment: Figure, subsidy: Figure | None) -> TierPrice:
    share = adjustment if tier.adjustment_share is None else adjustment * tier.adjustment_share
    adjusted = tier.base_unit_price + share
    price = terms.unit_price_rounding.apply(adjusted)
    if subsidy:
        price -= subsidy
    if price.sign <= 0:
        raise error(
            tier.where,
            msg(
                'The unit price of "{tier}" comes to {price} yen in {month}, which is not above zero. '
                "Check its base unit price, the base price and that month's market values.",
                tier=tier.name,
                price=price,
                month=month,
            ),
        )
    with_tax = price if terms.prices_include_tax else terms.with_tax_rounding.apply(price * terms.tax_factor)
    return TierPrice(tier, share, adjusted, price, with_tax)
