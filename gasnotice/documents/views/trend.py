"""A price or a bill over the months, placed for an SVG chart. Only positions are approximate."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, pairwise
from math import ceil, floor

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.documents.views.households import usual_usage
from gasnotice.documents.views.summary import headline_figure
from gasnotice.documents.wording.formats import Calendar, common_places, number, signed
from gasnotice.documents.wording.rule_shapes import adjustment_name

WIDTH, HEIGHT = 340, 150
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 334, 10, 112
_LABEL_ROOM = 38
_YEAR_ROOM = 62


@dataclass(frozen=True)
class TrendPoint:
    x: int
    y: int
    month: str
    value: str
    label: str  # under the axis, where there is room
    year: str
    after_gap: bool
    on_the_year: str  # the change from the same month a year before, if that is known


@dataclass(frozen=True)
class Trend:
    title: str
    points: list[TrendPoint]
    lines: list[str]  # one polyline for each unbroken run of months
    ticks: list[tuple[int, str]]
    gaps: list[int]
    bills: "Trend | None" = None  # the same months as the usual household's bills
    width: int = WIDTH
    height: int = HEIGHT
    left: int = _LEFT
    right: int = _RIGHT
    bottom: int = _BOTTOM


def trend(history: Sequence[Calculation], current: Calculation, calendar: Calendar) -> Trend | None:
    """None for fewer than two months."""
    usage = usual_usage(current) if current.prices else None
    months = [calculation for calculation in history if calculation.prices or usage is None]
    if len(months) < 2:
        return None
    prices = [headline_figure(calculation, usage) for calculation in months]
    made = _chart(_title(current, usage), months, prices, calendar, common_places(prices))
    if usage is None:
        return made
    title = f"月{number(usage)}㎥のガス料金（税込・円）"
    totals = [bill(calculation, usage).total for calculation in months]
    return replace(made, bills=_chart(title, months, totals, calendar, 0))


def _chart(
    title: str, months: list[Calculation], figures: list[Figure], calendar: Calendar, places: int
) -> Trend:
    """However long a gap is, it takes the room of two months."""
    steps = [1, *(min(3, b.month.since(a.month)) for a, b in pairwise(months))]
    slots = [sum(steps[: n + 1]) for n in range(len(steps))]
    xs = [_LEFT + (_RIGHT - _LEFT) * (2 * slot - 1) // (2 * slots[-1]) for slot in slots]
    ticks = _ticks(min(figures).value, max(figures).value)

    def height(value: Fraction) -> int:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (value - ticks[0]) / (ticks[-1] - ticks[0]))

    by_month = {calculation.month: figure for calculation, figure in zip(months, figures, strict=True)}
    points: list[TrendPoint] = []
    runs: list[list[str]] = []
    labelled, dated, last_year = -_LABEL_ROOM, -_YEAR_ROOM, ""
    for x, step, calculation, figure in zip(xs, steps, months, figures, strict=True):
        month = calendar.month(calculation.month)
        year, label = month[: month.index("年") + 1], month[month.index("年") + 1 :]
        has_year = year != last_year
        has_label = x - labelled >= _LABEL_ROOM and (not has_year or x - dated >= _YEAR_ROOM)
        if has_label:
            labelled = x
            dated, last_year = (x, year) if has_year else (dated, last_year)
        y = height(figure.value)
        year_ago = by_month.get(calculation.month.shift(-12))
        on_the_year = "" if year_ago is None else signed(figure - year_ago, places)
        points.append(
            TrendPoint(
                x,
                y,
                month,
                number(figure, places),
                label if has_label else "",
                year if has_label and has_year else "",
                step > 1,
                on_the_year,
            )
        )
        if step > 1 or not runs:
            runs.append([])
        runs[-1].append(f"{x},{y}")
    return Trend(
        title,
        points,
        [" ".join(run) for run in runs if len(run) > 1],
        [(height(tick), number(Figure(tick))) for tick in ticks],
        [(xs[n - 1] + xs[n]) // 2 for n, step in enumerate(steps) if step > 1],
    )


def _title(current: Calculation, usage: Figure | None) -> str:
    if usage is None:
        after = "値引き後・" if current.terms.subsidy else ""
        return f"1㎥あたりの{adjustment_name(current.terms)}（{after}税込・円）"
    if current.terms.sliding or len(current.prices) == 1:
        return f"{'最初の区分の' if len(current.prices) > 1 else ''}1㎥あたりの単価（税込・円）"
    return f"月に{number(usage)}㎥お使いの場合の単価（税込・円）"


def _ticks(low: Fraction, high: Fraction) -> list[Fraction]:
    """Three to five round values that take in both."""
    steps = (Fraction(size * 10**power) for power in count() for size in (1, 2, 5))
    step = next(step for step in steps if ceil(high / step) - floor(low / step) <= 3)
    first, last = floor(low / step), ceil(high / step)
    spare = last - first < 2
    return [step * n for n in range(first - spare, last + spare + 1)]
