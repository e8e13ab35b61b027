"""One reading month's unit prices, from the terms and the market."""

from dataclasses import dataclass, replace

from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.formulas import work
from gasnotice.core.fuel import FuelWorker, FuelWorking, adjust, needed_for_the_sum
from gasnotice.core.market import Market, Quote, Reading, read_input
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, collect, error, msg
from gasnotice.core.rounding import NO_ROUNDING, Mode, Rounding
from gasnotice.core.terms import ContractSubsidy, Input, Season, Terms, Tier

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
    season: Season | None
    adjustment: Figure
    subsidy_quote: Quote | None  # tax included, as entered
    subsidy: Figure | None  # on the tax basis of the prices
    prices: tuple[TierPrice, ...]
    fuel: FuelWorking | None = None
    given: Reading | None = None
    carried_from: "Calculation | None" = None  # last month, if it leaves the rest of a subsidy to this

    @property
    def readings(self) -> tuple[Reading, ...]:
        """The values of `terms.inputs`."""
        if self.fuel:
            return self.fuel.readings
        return (self.given,) if self.given else ()

    @property
    def adjustment_step(self) -> Figure | None:
        """This month's own move, where the adjustment is a sum of moves."""
        if not self.terms.adds_up:
            return None
        return self.fuel.move if self.fuel else self.given.value if self.given else ZERO

    @property
    def subsidy_name(self) -> str | None:
        """The name of this month's subsidy per m³. None if there is none, or if it comes from a series."""
        return "と".join(scheme.name for scheme in self.terms.unit_subsidies_in(self.month)) or None

    @property
    def net_adjustment(self) -> Figure:
        return self.adjustment - (self.subsidy or ZERO)

    def basic_charge(self, price: TierPrice) -> Figure:
        """What a usage in this tier pays. A sliding table has one, in its first tier."""
        return (self.prices[0] if self.terms.sliding else price).tier.basic_charge or ZERO

    @property
    def contract_subsidies(self) -> list[ContractSubsidy]:
        """The flat subsidies, in the order that a bill uses them: first those that would be lost."""
        running = (scheme for scheme in self.terms.contract_subsidies if scheme.months.covers(self.month))
        return sorted(running, key=lambda scheme: scheme.carries_over)

    @property
    def contract_subsidy(self) -> Figure:
        """The month's own flat subsidies together, before tax."""
        return sum((scheme.amount for scheme in self.contract_subsidies if not scheme.carries_over), ZERO)

    @property
    def carried_subsidy(self) -> Figure:
        """The whole sums of the subsidies that carry over, before tax."""
        return sum((scheme.amount for scheme in self.contract_subsidies if scheme.carries_over), ZERO)


class Calculator:
    """Calculates against one market."""

    def __init__(self, market: Market) -> None:
        self._market = market
        self._fuel = FuelWorker(market)
        self._sums: dict[tuple[str, Month], list[Figure]] = {}  # of given changes, month by month

    def calculate(self, terms: Terms, month: Month) -> Calculation:
        """Raises DataError with every value that is missing or unreadable."""
        problems: list[Problem] = []
        fuel = given = None
        earlier = ZERO
        with collect(problems):
            if terms.fuel:
                fuel = self._fuel.working(terms, terms.fuel, month)
            elif terms.given:
                given = read_input(self._market, terms.given, Period(month, month))
        with collect(problems):
            if terms.given and terms.given_adds_up:
                earlier = self._changes_before(terms, terms.given, month)
        with collect(problems):
            quote = self._subsidy(terms, month)
        if problems:
            raise DataError(*problems)
        adjustment = fuel.adjustment if fuel else earlier + given.value if given else ZERO
        if terms.given_adds_up and month < terms.start:  # as a letter tries them: nothing has added up yet
            adjustment = ZERO
        season, carried_from = terms.season(month), self._carried_from(terms, month)
        return _checked(
            priced(terms, month, season, adjustment, quote, fuel=fuel, given=given, carried_from=carried_from)
        )

    def _changes_before(self, terms: Terms, source: Input, month: Month) -> Figure:
        """The sum of the given changes from the start of the terms up to the month before."""
        sums = self._sums.setdefault((source.series, terms.start), [ZERO])
        count = max(month.since(terms.start), 0)
        for index in range(len(sums) - 1, count):
            earlier = terms.start.shift(index)
            try:
                change = read_input(self._market, source, Period(earlier, earlier)).value
            except DataError as failure:
                raise needed_for_the_sum(failure, terms, earlier) from None
            sums[index + 1 : index + 2] = [sums[index] + change]  # not appended, since threads share this
        return sums[count]

    def _carried_from(self, terms: Terms, month: Month) -> Calculation | None:
        for scheme in terms.contract_subsidies:
            if terms.tiers and scheme.goes_on(month):
                last = month.shift(-1)
                before = terms if terms.start <= last else terms.preceding
                if before and before.tiers and last <= (before.until or last):
                    return self.calculate(before, last)
                message = msg(
                    'What is left of "{name}" depends on the bill for {month}, which has no prices here. '
                    "Start the terms earlier, or start the subsidy's months later.",
                    name=scheme.name,
                    month=last,
                )
                raise error(terms.where("contract_subsidies"), message)
        return None

    def _subsidy(self, terms: Terms, month: Month) -> Quote | None:
        schemes, row = terms.unit_subsidies_in(month), Period(month, month)
        if terms.subsidy and not schemes:
            return self._subsidy_in_series(terms.subsidy, month)
        entry = self._market.series(terms.subsidy).entries.get(row) if terms.subsidy else None
        if entry and entry.figure:
            message = msg(
                'The subsidy "{name}" covers {month} too, so it would come off twice. Enter 0 here, '
                "or take the month out of that subsidy.",
                name=schemes[0].name,
                month=month,
            )
            raise error(entry.where, message)
        if not terms.unit_subsidies:
            return None
        amount = sum((scheme.amount(month) for scheme in schemes), ZERO)
        return Quote(row, amount, (schemes or terms.unit_subsidies)[0].where)

    def _subsidy_in_series(self, series: str, month: Month) -> Quote:
        try:
            quote = self._market.series(series).read(Period(month, month), "円/m3")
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


def stated(
    terms: Terms,
    month: Month,
    average: Figure | None = None,
    *,
    adjustment: Figure = ZERO,
    after: FuelWorking | None = None,
) -> Calculation:
    """The prices with no market and no subsidy, at an average price (by default, the base).

    `adjustment` is for terms where it is given. A rolling base goes on from `after`.
    """
    fuel = None
    if terms.fuel:
        at = average or (after.next_base if after and terms.fuel.rolling else terms.fuel.base_price)
        fuel = adjust(terms, terms.fuel, (), work(at, {}, NO_ROUNDING), after)
    amount = fuel.adjustment if fuel else adjustment if terms.given else ZERO
    plain = replace(terms, contract_subsidies=())
    return _checked(priced(plain, month, terms.season(month), amount, None, fuel=fuel))


def priced(
    terms: Terms,
    month: Month,
    season: Season | None,
    adjustment: Figure,
    quote: Quote | None,
    *,
    fuel: FuelWorking | None = None,
    given: Reading | None = None,
    carried_from: Calculation | None = None,
) -> Calculation:
    """The unit prices for an adjustment and a subsidy, wherever those came from."""
    subsidy = quote.figure if quote else None
    if subsidy and not terms.prices_include_tax:
        subsidy = SUBSIDY_ROUNDING.apply(subsidy / terms.tax_factor)
    prices = tuple(_price(terms, tier, adjustment, subsidy) for tier in (season or terms).tiers)
    return Calculation(month, terms, season, adjustment, quote, subsidy, prices, fuel, given, carried_from)


def _price(terms: Terms, tier: Tier, adjustment: Figure, subsidy: Figure | None) -> TierPrice:
    share = adjustment if tier.adjustment_share is None else adjustment * tier.adjustment_share
    adjusted = tier.base_unit_price + share
    price = terms.unit_price_rounding.apply(adjusted)
    if subsidy:
        price -= subsidy
    with_tax = price if terms.prices_include_tax else terms.with_tax_rounding.apply(price * terms.tax_factor)
    return TierPrice(tier, share, adjusted, price, with_tax)


def _checked(calculation: Calculation) -> Calculation:
    for price in calculation.prices:
        if price.unit_price.sign <= 0:
            message = msg(
                'The unit price of "{tier}" comes to {price} yen in {month}, which is not above zero. '
                "Check its base unit price, the base price and that month's market values.",
                tier=price.tier.name,
                price=price.unit_price,
                month=calculation.month,
            )
            raise error(price.tier.where, message)
    return calculation
