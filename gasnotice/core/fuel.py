"""From market prices to the adjustment, for terms that have a fuel formula."""

from dataclasses import dataclass, field, replace

from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import Step, work
from gasnotice.core.market import Market, Reading, read_input
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, collect, located, msg
from gasnotice.core.terms import FuelRule, Terms

_CHANGE = parse_formula("average - base").tree


@dataclass(frozen=True)
class FuelWorking:
    rule: FuelRule = field(repr=False)  # the terms hold it
    readings: tuple[Reading, ...]
    average: Step  # before any cap
    base_price: Figure  # the one in force
    change: Step
    adjustment_step: Step | None  # None inside the dead band
    carried: Figure  # with a rolling base, the sum of the moves before this one

    @property
    def move(self) -> Figure:
        return self.adjustment_step.value if self.adjustment_step else ZERO

    @property
    def adjustment(self) -> Figure:
        return self.carried + self.move

    @property
    def capped(self) -> bool:
        return self.rule.cap is not None and self.average.value > self.rule.cap

    @property
    def next_base(self) -> Figure:
        """A rolling base moves only when the price did, and never past the cap."""
        return self.change.values["average"] if self.rule.rolling and self.move else self.base_price

    @property
    def period(self) -> Period | None:
        """The period of the average price, if all inputs share one."""
        periods = {reading.period for reading in self.readings}
        return periods.pop() if len(periods) == 1 else None


def adjust(
    terms: Terms, rule: FuelRule, readings: tuple[Reading, ...], average: Step, after: FuelWorking | None
) -> FuelWorking:
    """The working for one average price. A rolling base goes on from `after`."""
    base, carried = (after.next_base, after.adjustment) if after and rule.rolling else (rule.base_price, ZERO)
    counted = average.value if rule.cap is None else min(average.value, rule.cap)
    step = None
    with located(terms.where("adjustment")):
        change = work(_CHANGE, {"average": counted, "base": base}, rule.change_rounding)
        if not (rule.dead_band and rule.dead_band.holds(change.exact, base)):
            values = {"change": change.value, "tax": terms.tax_rate}
            if rule.coefficient is not None:
                values["coefficient"] = rule.coefficient
            step = work(rule.adjustment.tree, values, rule.adjustment_rounding)
    return FuelWorking(rule, readings, average, base, change, step, carried)


def average_of(terms: Terms, rule: FuelRule, values: dict[str, Figure]) -> Step:
    with located(terms.where("average")):
        return work(rule.average.tree, values, rule.average_rounding)


class FuelWorker:
    """Works against one market. Estates on one rule share their results, and a history is replayed once."""

    def __init__(self, market: Market) -> None:
        self._market = market
        self._averages: dict[tuple[str, Month], tuple[tuple[Reading, ...], Step]] = {}
        self._workings: dict[tuple[str, Figure, Month | None], dict[Month, FuelWorking]] = {}

    def working(self, terms: Terms, rule: FuelRule, month: Month) -> FuelWorking:
        """Raises DataError with every value that is missing or unreadable."""
        done = self._workings.setdefault(
            (rule.key, terms.tax_rate, terms.start if rule.rolling else None), {}
        )
        wanted = anchor = terms.run(month).first
        pending = []
        while anchor not in done:
            pending.append(anchor)
            if not rule.rolling or anchor <= terms.start:
                break
            anchor = terms.run(anchor.shift(-1)).first
        last = done.get(anchor)
        for anchor in reversed(pending):
            try:
                readings, average = self._average(terms, rule, anchor)
            except DataError as failure:
                raise failure if anchor == wanted else _gap(failure, terms, anchor) from None
            last = done[anchor] = adjust(terms, rule, readings, average, last)
        return done[wanted]

    def _average(self, terms: Terms, rule: FuelRule, anchor: Month) -> tuple[tuple[Reading, ...], Step]:
        key = (rule.average_key, anchor)
        if key not in self._averages:
            problems: list[Problem] = []
            readings = []
            for source in rule.inputs:
                with collect(problems):
                    readings.append(read_input(self._market, source, source.window.at(anchor)))
            if problems:
                raise DataError(*problems)
            values = {reading.input.name: reading.value for reading in readings}
            self._averages[key] = tuple(readings), average_of(terms, rule, values)
        return self._averages[key]


def _gap(failure: DataError, terms: Terms, anchor: Month) -> DataError:
    why = msg(
        "A rolling base adds up every adjustment since {start}, so later months need that of {month} too.",
        start=terms.start,
        month=anchor,
    )
    return DataError(*(replace(problem, details=(*problem.details, why)) for problem in failure.problems))
