"""Figures by month, placed for an SVG line. Only the positions are approximate."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month

_LEAST_SPAN = Fraction(1, 10)  # of the largest figure, so that a few yen do not look like a cliff


@dataclass(frozen=True)
class ChartPoint:
    month: Month
    figure: Figure
    x: int
    y: int
    before: "ChartPoint | None"  # the month before, to which a line joins it


def chart_points(
    figures: Mapping[Month, Figure | None], width: int, top: int, bottom: int
) -> list[ChartPoint]:
    """Each month stands in the middle of an equal share of the width. One with no figure is a gap."""
    values = [figure.value for figure in figures.values() if figure is not None]
    if not values:
        return []
    middle = (max(values) + min(values)) / 2
    span = max(max(values) - min(values), max(map(abs, values)) * _LEAST_SPAN) or 1
    points: dict[Month, ChartPoint] = {}
    for place, (month, figure) in enumerate(figures.items()):
        if figure is not None:
            x = width * (2 * place + 1) // (2 * len(figures))
            y = round(Fraction(top + bottom, 2) - (bottom - top) * (figure.value - middle) / span)
            points[month] = ChartPoint(month, figure, x, y, points.get(month.shift(-1)))
    return list(points.values())
