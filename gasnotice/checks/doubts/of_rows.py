"""Doubts that may take in several cells of a market table's row. Each cell of them finds the same doubt."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.series_history import History, Point
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, ratio, significant_digits
from gasnotice.core.figures import Figure
from gasnotice.core.months import Period
from gasnotice.core.problems import Severity, msg

_TELLING_DIGITS = 4  # 545 comes twice by chance, and 96,760 does not
_LEAST_SWAP = Fraction(4, 100)
_BETTER_SWAPPED = 3


def zeros(column: History, row: Period, columns: Sequence[History]) -> Suspicion | None:
    """Trade statistics hold 0 for the months still to come, so a block of zeros is one error."""
    span = _span_of_zeros(column, row)
    if span is None:
        return None
    alike = [other for other in columns if _span_of_zeros(other, row) == span]
    message = msg(
        "{columns} for {row} is 0, among real prices. Enter the price, or leave it blank until it is known.",
        columns=_names(alike),
        row=span,
    )
    first = alike[0].zeros_around(alike[0].points[row])[0]
    problem = doubt(first.where, message, "zero-price", *(other.series.name for other in alike), span)
    real = {
        other.cell(zero): min(_real(other), key=zero.months_from).figure
        for other in alike
        for zero in other.zeros_around(other.points[row])
    }
    words = msg("the nearest real price")
    return Suspicion(replace(problem, severity=Severity.ERROR), Supposition(words, figures=real))


def swapped(column: History, row: Period, columns: Sequence[History]) -> Suspicion | None:
    partner = next(
        (other for other in columns if other is not column and _fit_swapped(column, other, row)), None
    )
    if partner is None:
        return None
    left, right = (one for one in columns if one in (column, partner))
    one, other = left.points[row], right.points[row]
    message = msg(
        'For {row}, "{left}" is {one} and "{right}" is {other}. Each is more like the other column: '
        "check that they are not swapped.",
        row=row,
        left=left.series.column,
        one=one.figure,
        right=right.series.column,
        other=other.figure,
    )
    names = (left.series.name, right.series.name)
    problem = doubt(one.where, message, "swapped-columns", *names, row, one.figure, other.figure)
    figures = {left.cell(one): other.figure, right.cell(other): one.figure}
    return Suspicion(problem, Supposition(msg("the two exchanged"), figures=figures))


def copied(column: History, row: Period, columns: Sequence[History]) -> Suspicion | None:
    if not _repeats(column, row):
        return None
    point = column.points[row]
    before = column.before(point)
    assert before is not None
    moving = [one for one in columns if before.row in one.points and one.usually_moves(point)]
    repeated = [one for one in moving if _repeats(one, row)]
    if repeated != moving:
        repeated = [one for one in repeated if _is_telling(one, row)]
    if len(repeated) > 1 and column in repeated:
        message = msg(
            "{columns} for {row} are all the same as for {before}. Check that the row was not copied.",
            columns=_names(repeated),
            row=row,
            before=before.row,
        )
        figures = [one.points[row].figure for one in repeated]
        first = repeated[0]
        problem = doubt(first.points[row].where, message, "copied-row", first.series.name, row, *figures)
        return Suspicion(problem, _moved_a_little(repeated, row))
    if column.is_rate or (column in moving and _is_telling(column, row)):
        return _repeated_figure(column, point, before)
    return None


def _repeated_figure(column: History, point: Point, before: Point) -> Suspicion:
    name = column.series.column
    message = msg(
        "{what} for {row} is {value}, the same as for {before}. Check that last month's was not copied.",
        what=msg('The exchange rate "{column}"', column=name) if column.is_rate else _names([column]),
        row=point.row,
        value=point.figure,
        before=before.row,
    )
    kind = "same-rate" if column.is_rate else "same-value"
    problem = doubt(point.where, message, kind, *column.cell(point), point.figure)
    return Suspicion(problem, _moved_a_little([column], point.row))


def _names(columns: Sequence[History]) -> tuple[object, ...]:
    return tuple(msg('"{column}"', column=column.series.column) for column in columns)


def _real(column: History) -> list[Point]:
    return [point for point in column.points.values() if point.figure]


def _span_of_zeros(column: History, row: Period) -> Period | None:
    """None where 0 is an ordinary figure: in a series that crosses it, or a charge that is mostly nil."""
    point = column.points.get(row)
    if point is None or point.figure or column.signed:
        return None
    run, real = column.zeros_around(point), _real(column)
    if len(real) <= len(column.points) - len(real) - len(run):
        return None
    return Period(run[0].row.first, run[-1].row.last)


def _fit_swapped(left: History, right: History, row: Period) -> bool:
    """Whether the two figures are each far more like the other column, in both of the nearest rows."""
    one, other = left.points[row], right.points.get(row)
    if other is None or not (one.figure and other.figure) or left.signed or right.signed:
        return False
    lefts, rights = left.nearest(one, 2), right.nearest(other, 2)
    if len(lefts) == 1 and lefts[0].row > row:  # of two rows, the later is doubted
        return False
    for near_left, near_right in zip(lefts, rights, strict=False):
        kept = (ratio(one.figure, near_left.figure) - 1, ratio(other.figure, near_right.figure) - 1)
        if min(kept) < _LEAST_SWAP:
            return False
        exchanged = ratio(one.figure, near_right.figure) + ratio(other.figure, near_left.figure) - 2
        if _BETTER_SWAPPED * exchanged > sum(kept):
            return False
    return bool(lefts and rights)


def _repeats(column: History, row: Period) -> bool:
    point = column.points.get(row)
    before = column.before(point) if point and point.figure else None
    return bool(point and before and before.figure == point.figure)


def _is_telling(column: History, row: Period) -> bool:
    return column.is_rate or len(significant_digits(column.points[row].figure)) >= _TELLING_DIGITS


def _moved_a_little(columns: Sequence[History], row: Period) -> Supposition:
    """The true figures cannot be known, so the yen are for a move of a stated size."""
    figures = {(one.series.name, row): one.points[row].figure * Figure.of("1.03") for one in columns}
    return Supposition(msg("a figure 3% higher, for example"), figures=figures)
