"""A price or a bill over the months, placed for an SVG chart. Only positions are approximate.

Its axis always takes in zero, so that a bar's length is its figure and a few yen look like a few yen.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, pairwise
from math import ceil, floor

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ZERO, Figure
from gasnotice.documents.views.households import usual_usage
from gasnotice.documents.views.summary import headline_figure
from gasnotice.documents.wording.formats import Calendar, common_places, number, signed
from gasnotice.documents.wording.rule_shapes import adjustment_name

WIDTH, HEIGHT = 340, 130
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 334, 20, 92
_LEAST_SPAN = Fraction(40)  # yen on the axis, since an adjustment can be near zero for months
_WIDEST_BAR = 26
_SHORTEST_LEADER = 4
_LABEL_ROOM, _NUMBER_ROOM, _YEAR_ROOM, _VALUE_ROOM = 38, 18, 62, 60


@dataclass(frozen=True)
class TrendPoint:
    x: int
    y: int
    month: str
    value: str
    label: str  # 4月, under the axis, where there is room
    year: str
    after_gap: bool
    on_the_year: str  # the change from the same month a year before, if that is known


@dataclass(frozen=True)
class Caption:
    x: int
    y: int
    text: str
    anchor: str = "middle"
    leader: tuple[int, int] | None = None  # the top of its own bar, where taller ones keep it from there


@dataclass(frozen=True)
class Trend:
    title: str
    points: list[TrendPoint]
    lines: list[str]  # one polyline for each unbroken run of months
    ticks: list[tuple[int, str]]
    gaps: list[int]
    zero: int  # where the bars stand
    bar_width: int
    values: list[Caption]  # over the first bar, the highest and the last
    months: list[Caption]  # under the bars: each month's number, and the years
    bills: "Trend | None" = None  # the same months as the usual household's bills
    width: int = WIDTH
    height: int = HEIGHT
    left: int = _LEFT
    right: int = _RIGHT
    bottom: int = _BOTTOM


def trend(history: Sequence[Calculation], current: Calculation, calendar: Calendar) -> Trend | None:
    """The year's chart. There is none for fewer than two months, or for a price that never moved."""
    usage = usual_usage(current) if current.prices else None
    months = [calculation for calculation in history if calculation.prices or usage is None]
    prices = [headline_figure(calculation, usage) for calculation in months]
    totals = [bill(calculation, usage).total for calculation in months] if usage else prices
    if len(set(totals)) < 2:
        return None
    if usage is None:
        after = "値引き後の" if any(month.subsidy for month in months) else ""
        title = f"{after}{adjustment_name(current.terms)}の推移（1㎥あたり・税込・円）"
        return _chart(title, months, prices, calendar, common_places(prices))
    made = _chart("1㎥あたりの料金の推移（税込・円）", months, prices, calendar, common_places(prices))
    title = f"月{number(usage)}㎥の料金の推移（税込・円）"
    return replace(made, bills=_chart(title, months, totals, calendar, 0))


def _chart(
    title: str, months: list[Calculation], figures: list[Figure], calendar: Calendar, places: int
) -> Trend:
    """However long a gap is, it takes the room of two months."""
    steps = [1, *(min(3, b.month.since(a.month)) for a, b in pairwise(months))]
    slots = [sum(steps[: n + 1]) for n in range(len(steps))]
    xs = [_LEFT + (_RIGHT - _LEFT) * (2 * slot - 1) // (2 * slots[-1]) for slot in slots]
    low, high = min(ZERO, *figures).value, max(ZERO, *figures).value
    if high - low < _LEAST_SPAN:
        low, high = (low, low + _LEAST_SPAN) if high else (-_LEAST_SPAN, high)

    def height(value: Fraction) -> int:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (value - low) / (high - low))

    by_month = {calculation.month: figure for calculation, figure in zip(months, figures, strict=True)}
    points: list[TrendPoint] = []
    runs: list[list[str]] = []
    labelled, dated, last_year = -_LABEL_ROOM, -_YEAR_ROOM, ""
    for x, step, calculation, figure in zip(xs, steps, months, figures, strict=True):
        month = calendar.month(calculation.month)
        year, label = _year_and_month(month)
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
    zero, pitch = height(Fraction(0)), (_RIGHT - _LEFT) // slots[-1]
    return Trend(
        title,
        points,
        [" ".join(run) for run in runs if len(run) > 1],
        [(height(tick), number(Figure(tick))) for tick in _ticks(low, high)],
        [(xs[n - 1] + xs[n]) // 2 for n, step in enumerate(steps) if step > 1],
        zero,
        min(pitch * 7 // 10, _WIDEST_BAR),
        _values(points, points[figures.index(max(figures))], zero),
        _month_captions(points, pitch),
    )


def _year_and_month(month: str) -> tuple[str, str]:
    year, sign, rest = month.partition("年")
    return year + sign, rest


def _values(points: list[TrendPoint], highest: TrendPoint, zero: int) -> list[Caption]:
    """The figures printed over bars, with this month's last. Each stands clear of the bars beside it."""
    shown = [points[-1]]
    for point in (points[0], highest, *(points if len(points) < 5 else ())):
        if all(abs(point.x - other.x) >= _VALUE_ROOM + 8 for other in shown):
            shown.append(point)
    captions = []
    for point in reversed(shown):
        x, anchor = _within(point.x, _VALUE_ROOM)
        top = min(zero, *(near.y for near in points if abs(near.x - point.x) < _VALUE_ROOM - 10))
        own_top = min(zero, point.y)
        leader = (point.x, own_top) if own_top - top >= _SHORTEST_LEADER else None
        captions.append(Caption(x, top - 5, point.value, anchor, leader))
    return captions


def _month_captions(points: list[TrendPoint], pitch: int) -> list[Caption]:
    """Counted back from this month, so that it is always named."""
    numbers: list[Caption] = []
    years: list[Caption] = []
    dated = _RIGHT + _YEAR_ROOM
    for point, earlier in zip(reversed(points), [*points[-2::-1], None], strict=True):
        year, month = _year_and_month(point.month)
        if not numbers or numbers[-1].x - point.x >= _NUMBER_ROOM:
            has_room = pitch >= _LABEL_ROOM or not numbers
            numbers.append(Caption(point.x, _BOTTOM + 16, month if has_room else month.removesuffix("月")))
        opens_the_year = earlier is None or _year_and_month(earlier.month)[0] != year
        middle = min(max(point.x, _LEFT + _YEAR_ROOM // 2), _RIGHT - _YEAR_ROOM // 2)
        if opens_the_year and dated - middle >= _YEAR_ROOM:
            x, anchor = _within(point.x, _YEAR_ROOM)
            years.append(Caption(x, _BOTTOM + 33, year, anchor))
            dated = middle
    return [*reversed(numbers), *reversed(years)]


def _within(x: int, room: int) -> tuple[int, str]:
    """Where text of this width is set, and by which end, to stay inside the chart."""
    if x - room // 2 < _LEFT:
        return _LEFT, "start"
    return (_RIGHT, "end") if x + room // 2 > _RIGHT else (x, "middle")


def _ticks(low: Fraction, high: Fraction) -> list[Fraction]:
    """A few round values between the two."""
    steps = (Fraction(size * 10**power) for power in count() for size in (1, 2, 5))
    step = next(step for step in steps if (high - low) / step <= 4)
    return [step * n for n in range(ceil(low / step), floor(high / step) + 1)]
