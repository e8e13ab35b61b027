"""What a series usually does, against which one of its figures is judged."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from gasnotice.checks.doubts.suspicion import SeriesRow
from gasnotice.core.figures import Figure
from gasnotice.core.market import Series
from gasnotice.core.months import Period
from gasnotice.core.problems import Location

_NEAR_MONTHS = 12
_USUAL_MONTHS = 24


class SeriesPoint(NamedTuple):
    row: Period
    figure: Figure
    where: Location

    def months_from(self, other: "SeriesPoint") -> int:
        return abs(self.row.first.since(other.row.first)) or 1


Distance = Callable[[Figure, Figure], Fraction]


class SeriesHistory:
    def __init__(self, series: Series, *, is_rate: bool = False) -> None:
        self.series = series
        self.is_rate = is_rate  # an exchange rate
        self.points = {
            entry.period: SeriesPoint(entry.period, entry.figure, entry.where)
            for entry in series.filled
            if entry.figure is not None
        }
        self._points = list(self.points.values())
        self._nearest: dict[Period, list[SeriesPoint]] = {}
        self.signed = any(point.figure.sign < 0 for point in self._points)

    def cell(self, point: SeriesPoint) -> SeriesRow:
        return self.series.name, point.row

    def nearest(self, point: SeriesPoint, count: int) -> list[SeriesPoint]:
        """The closest in time that are not 0, the earlier first where two are as close."""
        if point.row not in self._nearest:
            self._nearest[point.row] = sorted(self._around(point, _NEAR_MONTHS), key=point.months_from)
        return self._nearest[point.row][:count]

    def before(self, point: SeriesPoint) -> SeriesPoint | None:
        """The row just above, if it is the month or the period before."""
        index = self._place(point)
        if index and self._points[index - 1].months_from(point) <= point.row.length:
            return self._points[index - 1]
        return None

    def moves(self, without: SeriesPoint, distance: Distance) -> list[Fraction]:
        """Each month's move around a figure's time, as if that figure were not there. Smallest first."""
        others = self._around(without, _USUAL_MONTHS)
        return sorted(distance(a.figure, b.figure) / a.months_from(b) for a, b in pairwise(others))

    def usually_moves(self, without: SeriesPoint) -> bool:
        """False for a charge that is fixed for months on end."""
        same = [a.figure == b.figure for a, b in pairwise(self._around(without, _USUAL_MONTHS))]
        return 2 * sum(same) <= len(same)

    def zeros_around(self, point: SeriesPoint) -> Sequence[SeriesPoint]:
        """The unbroken run of zeros that a 0 stands in."""
        first = last = self._place(point)
        while first and not self._points[first - 1].figure:
            first -= 1
        while last + 1 < len(self._points) and not self._points[last + 1].figure:
            last += 1
        return self._points[first : last + 1]

    def _place(self, point: SeriesPoint) -> int:
        return bisect_left(self._points, point.row, key=lambda other: other.row)

    def _around(self, point: SeriesPoint, months: int) -> list[SeriesPoint]:
        """The other figures that are not 0, oldest first."""
        place = self._place(point)
        rows = self._points[max(place - months, 0) : place + months + 1]
        return [p for p in rows if p.figure and p.row != point.row and p.months_from(point) <= months]


def difference(one: Figure, other: Figure) -> Fraction:
    return abs(one.value - other.value)
