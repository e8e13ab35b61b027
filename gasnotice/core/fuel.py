"""From market prices to the adjustment, for terms that have a fuel formula."""

from dataclasses import dataclass, replace

from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import Step, work
from gasnotice.core.market import Market, Reading, read_input
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, collect, located, msg
from gasnotice.core.terms import FuelRule, Terms

_CHANGE = parse_formula("average - base").tree

Moves = dict[tuple[object, ...], Step]  # those already worked, which many estates share


@dataclass(frozen=True)
class FuelWorking:
    rule: FuelRule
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
        return self.carried + self.move if self.rule.rolling else self.move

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
    terms: Terms,
    rule: FuelRule,
    readings: tuple[Reading, ...],
    average: Step,
    after: FuelWorking | None,
    known: Moves | None = None,
) -> FuelWorking:
    """The working for one average price. A rolling base goes on from `after`."""
    base, carried = (after.next_base, after.adjustment) if after and rule.rolling else (rule.base_price, ZERO)
    counted = average.value if rule.cap is None else min(average.value, rule.cap)
    with located(terms.where("adjustment")):
        change = work(_CHANGE, {"average": counted, "base": base}, rule.change_rounding)
        held = rule.dead_band and rule.dead_band.holds(change.exact, base)
        step = None if held else _move(rule, terms.tax_rate, change.value, {} if known is None else known)
    return FuelWorking(rule, readings, average, base, change, step, carried)


def _move(rule: FuelRule, tax_rate: Figure, change: Figure, known: Moves) -> Step:
    key = (rule.adjustment_key, tax_rate.exactly, change.exactly)
    if key not in known:
        values = {"change": change, "tax": tax_rate}
        if rule.coefficient is not None:
            values["coefficient"] = rule.coefficient
        known[key] = work(rule.adjustment.tree, values, rule.adjustment_rounding)
    return known[key]


def average_of(terms: Terms, rule: FuelRule, values: dict[str, Figure]) -> Step:
    with located(terms.where("average")):
        return work(rule.average.tree, values, rule.average_rounding)


class FuelWorker:
    """Works against one market. Estates share what they can, and a rolling history is replayed once."""

    def __init__(self, market: Market) -> None:
        self._market = market
        self._averages: dict[tuple[str, Month], tuple[tuple[Reading, ...], Step]] = {}
        self._moves: Moves = {}
        self._histories: dict[tuple[object, ...], dict[Month, FuelWorking]] = {}

    def working(self, terms: Terms, rule: FuelRule, month: Month) -> FuelWorking:
        """Raises DataError with every value that is missing or unreadable."""
        anchor = terms.run(month).first
        if rule.rolling:
            return self._replayed(terms, rule, anchor)
        return adjust(terms, rule, *self._average(terms, rule, anchor), None, self._moves)

    def _replayed(self, terms: Terms, rule: FuelRule, wanted: Month) -> FuelWorking:
        done = self._histories.setdefault((rule.key, terms.tax_rate.exactly, terms.start), {})
        anchor, pending = wanted, []
        while anchor not in done:
            pending.append(anchor)
            if anchor <= terms.start:
                break
            anchor = terms.run(anchor.shift(-1)).first
        last = done.get(anchor)
        for anchor in reversed(pending):
            try:
                readings, average = self._average(terms, rule, anchor)
            except DataError as failure:
                raise (failure if anchor == wanted else needed_for_the_sum(failure, terms, anchor)) from None
            last = done[anchor] = adjust(terms, rule, readings, average, last, self._moves)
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


def needed_for_the_sum(failure: DataError, terms: Terms, anchor: Month) -> DataError:
    """An earlier month's problems, saying why they hold up later months."""
    why = msg(
        "The adjustment adds up every move since {start}, so later months need that of {month} too.",
        start=terms.start,
        month=anchor,
    )
    return DataError(*(replace(problem, details=(*problem.details, why)) for problem in failure.problems))
