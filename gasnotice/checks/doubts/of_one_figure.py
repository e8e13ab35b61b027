"""Doubts about one figure, beside the others of its series."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from gasnotice.checks.doubts.acknowledgement import doubt, key_of
from gasnotice.checks.doubts.series_history import Distance, SeriesHistory, SeriesPoint, difference
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, is_far, ratio
from gasnotice.core.figures import Figure
from gasnotice.core.problems import msg

_NEIGHBOURS = 4
_TIMES_THE_USUAL = 6
_ENOUGH_MOVES = 3
# An average over several months moves slowly: LNG's rose 16% in the steepest month of 2022.
_MOST_FOR_AN_AVERAGE = Fraction(20, 100)


class _Scale(NamedTuple):
    """How moves are measured, and the least that is doubted when the usual is well or barely known."""

    distance: Distance
    least: Fraction
    least_if_unsure: Fraction


_SHARE = _Scale(lambda one, other: ratio(one, other) - 1, Fraction(10, 100), Fraction(30, 100))
_YEN_PER_M3 = _Scale(difference, Fraction(10), Fraction(30))


def outlier(column: SeriesHistory, point: SeriesPoint, factor: Figure) -> Suspicion | None:
    neighbours = column.nearest(point, _NEIGHBOURS)
    far = [other for other in neighbours if is_far(point.figure, other.figure, factor)]
    if 2 * len(far) <= len(neighbours):
        return None
    if point.figure and far[0].row > point.row and column.nearest(far[0], _NEIGHBOURS) == [point]:
        return outlier(column, far[0], factor)  # of two that only have each other, the later is doubted
    message = msg(
        '"{column}" for {row} is {value}, far from its neighbours ({others}). Check it for a slipped digit.',
        column=column.series.column,
        row=point.row,
        value=point.figure,
        others=tuple(other.figure for other in neighbours),
    )
    problem = doubt(point.where, message, "outlier", *column.cell(point), point.figure)
    return Suspicion(problem, as_in(column, point, far[0]))


def standing_for_outlier(suspicion: Suspicion, column: SeriesHistory, point: SeriesPoint) -> Suspicion:
    """A figure that was acknowledged as an outlier needs no second acknowledgement."""
    return replace(suspicion, covers=frozenset({key_of("outlier", *column.cell(point), point.figure)}))


def far_move(column: SeriesHistory, point: SeriesPoint) -> Suspicion | None:
    """Ratios say nothing of a series that crosses zero."""
    return _far_move(column, point, _SHARE) if point.figure and not column.signed else None


def far_adjustment(column: SeriesHistory, point: SeriesPoint) -> Suspicion | None:
    """A doubt about a given adjustment that is far from its neighbours. Such figures are often near zero."""
    return _far_move(column, point, _YEN_PER_M3)


def as_in(column: SeriesHistory, point: SeriesPoint, other: SeriesPoint) -> Supposition:
    words = msg("{value}, as for {row}", value=other.figure, row=other.row)
    return Supposition(words, figures={column.cell(point): other.figure})


def _far_move(column: SeriesHistory, point: SeriesPoint, scale: _Scale) -> Suspicion | None:
    """A doubt about a figure that is far from both its neighbours. If the next bears it out, it is real."""
    neighbours = column.nearest(point, 2)
    if not neighbours or (len(neighbours) == 1 and neighbours[0].row > point.row):
        return None
    closest = neighbours[0]
    move = min(scale.distance(point.figure, other.figure) for other in neighbours) / point.months_from(
        closest
    )
    if move <= scale.least:
        return None
    limits = [_MOST_FOR_AN_AVERAGE] if scale is _SHARE and point.row.length > 1 else []
    if moves := column.moves(point, scale.distance):
        usual = moves[len(moves) * 4 // 5]  # large, yet not another slip
        sure = usual and len(moves) >= _ENOUGH_MOVES
        limits.append(max(_TIMES_THE_USUAL * usual, scale.least if sure else scale.least_if_unsure))
    if not any(move > limit for limit in limits):
        return None
    message = msg(
        '"{column}" for {row} is {value}, against {other} for {other_row}: a far larger move than is usual. '
        "Check it against its source.",
        column=column.series.column,
        row=point.row,
        value=point.figure,
        other=closest.figure,
        other_row=closest.row,
    )
    problem = doubt(point.where, message, "far-move", *column.cell(point), point.figure)
    return Suspicion(problem, as_in(column, point, closest))
