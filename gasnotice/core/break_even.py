"""Which households pay more than last month, which pay less, and the usage where it turns."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, pairwise

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ONE, ZERO, Figure

_FARTHEST = 100_000  # m³ a month, beyond any customer of a public tariff
# Where a change is no straight line between edges: the rest of a subsidy bends it, as can a new rounding.
_CLOSE_MARKS = (*range(128), *range(128, 1024, 16))


@dataclass(frozen=True)
class UsageRange:
    """Usages whose bills move one way, but for rounding. At `first` and at `last` they truly do."""

    first: Figure
    last: Figure | None
    sign: int

    def holds(self, usage: Figure) -> bool:
        return self.first <= usage and (self.last is None or usage <= self.last)


def stretches(comparison: Comparison) -> list[UsageRange]:
    """The ranges of usage whose bills move the same way, smallest first and at the meter's step.

    There are none if no bill moves, and there is one if all that move go one way.
    """
    if not comparison.bands:
        return []
    meter = _Meter(comparison)
    found: list[UsageRange] = []
    for sign, group in groupby(meter.marks(), meter.trend):
        marks = list(group)
        if not any(meter.moves(mark) == sign != 0 for mark in reversed(marks)):
            continue
        first = meter.usage(meter.inward(marks[0], marks[-1], sign))
        last = None if marks[-1] == meter.end else meter.usage(meter.inward(marks[-1], marks[0], sign))
        if found and found[-1].sign == sign:
            first = found.pop().first
        found.append(UsageRange(first, last, sign))
    return found


class _Meter:
    """The change in the bill at each mark of the meter: mark n is n steps of usage."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._step = comparison.current.terms.usage_step or ONE
        self._edges = [(band.up_to / self._step).value // 1 for band in comparison.bands if band.up_to]
        self.end = max([Fraction(_FARTHEST) // self._step.value, *(edge + 2 for edge in self._edges)])
        self._moves: dict[int, int] = {}
        self._trends: dict[int, int] = {}

    def usage(self, mark: int) -> Figure:
        return (self._step * Figure.of(mark)).with_places(self._step.places)

    def moves(self, mark: int) -> int:
        if mark not in self._moves:
            self._moves[mark] = (self._comparison.bill_change(self.usage(mark)) or ZERO).sign
        return self._moves[mark]

    def trend(self, mark: int) -> int:
        """The direction before rounding, which turns at most once between two edges of a tier.

        Bills that are rounded alike never go against it. Others can, so they are taken as they are.
        """
        if mark not in self._trends:
            usage, pair = self.usage(mark), self._comparison
            self._trends[mark] = (
                (_unrounded(pair.current, usage) - _unrounded(pair.previous, usage)).sign
                if pair.rounded_alike
                else self.moves(mark)
            )
        return self._trends[mark]

    def marks(self) -> list[int]:
        """The two ends, and both sides of each tier's edge and of each turn."""
        marks = {0, self.end, *self._edges, *(edge + 1 for edge in self._edges)}
        pair = self._comparison
        if pair.current.carried_from or pair.previous.carried_from or not pair.rounded_alike:
            marks |= {mark for mark in _CLOSE_MARKS if mark < self.end}
        spans = list(pairwise(sorted(marks)))
        while spans:
            low, high = spans.pop()
            if high - low > 1 and self.trend(low) != self.trend(high):
                middle = (low + high) // 2
                marks.add(middle)
                spans += [(low, middle), (middle, high)]
        return sorted(marks)

    def inward(self, start: int, stop: int, sign: int) -> int:
        """A mark at or near `start`, toward `stop`, where the rounded bills move this way."""
        way, size = (1 if stop > start else -1), abs(stop - start)
        offsets = (*range(min(size, 32)), *(2**n for n in range(5, size.bit_length())), size)
        return next((start + way * n for n in offsets if self.moves(start + way * n) == sign), stop)


def _unrounded(calculation: Calculation, usage: Figure) -> Figure:
    """Below zero where a subsidy is more than the bill."""
    lines = bill(calculation, usage).lines
    return sum((line.amount - line.unused for line in lines), ZERO)
