"""What a series usually does, against which one of its figures is judged."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from gasnotice.checks.suspicion import Cell
from gasnotice.core.figures import Figure
from gasnotice.core.market import Series
from gasnotice.core.months import Period
from gasnotice.core.problems import Location

_NEAR_MONTHS = 12
_USUAL_MONTHS = 24


class Point(NamedTuple):
    row: Period
    figure: Figure
    where: Location

    def months_from(self, other: "Point") -> int:
        return abs(self.row.first.since(other.row.first)) or 1


Distance = Callable[[Figure, Figure], Fraction]


class History:
    def __init__(self, series: Series, *, is_rate: bool = False) -> None:
        self.series = series
        self.is_rate = is_rate  # an exchange rate
        self.points = {
            entry.period: Point(entry.period, entry.figure, entry.where)
            for entry in series.filled
            if entry.figure is not None
        }
        self._points = list(self.points.values())
        self.signed = any(point.figure.sign < 0 for point in self._points)

    def cell(self, point: Point) -> Cell:
        return self.series.name, point.row

    def nearest(self, point: Point, count: int) -> list[Point]:
        """The closest in time that are not 0, the earlier first where two are as close."""
        near = [p for p in self._points if p.figure and p != point and p.months_from(point) <= _NEAR_MONTHS]
        return sorted(near, key=point.months_from)[:count]

    def before(self, point: Point) -> Point | None:
        """The row just above, if it is the month or the period before."""
        index = self._points.index(point)
        if index and self._points[index - 1].months_from(point) <= point.row.length:
            return self._points[index - 1]
        return None

    def moves(self, without: Point, distance: Distance) -> list[Fraction]:
        """Each month's move around a figure's time, as if that figure were not there. Smallest first."""
        others = [
            p for p in self._points if p.figure and p != without and p.months_from(without) <= _USUAL_MONTHS
        ]
        return sorted(distance(a.figure, b.figure) / a.months_from(b) for a, b in pairwise(others))

    def usually_moves(self, without: Point) -> bool:
        """False for a charge that is fixed for months on end."""
        moves = self.moves(without, difference)
        return 2 * moves.count(Fraction(0)) <= len(moves)

    def zeros_around(self, point: Point) -> Sequence[Point]:
        """The unbroken run of zeros that a 0 stands in."""
        first = last = self._points.index(point)
        while first and not self._points[first - 1].figure:
            first -= 1
        while last + 1 < len(self._points) and not self._points[last + 1].figure:
            last += 1
        return self._points[first : last + 1]


def difference(one: Figure, other: Figure) -> Fraction:
    return abs(one.value - other.value)
