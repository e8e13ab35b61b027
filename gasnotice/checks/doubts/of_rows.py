"""Doubts that may take in several cells of a market table's row. Each cell of them finds the same doubt."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.series_history import SeriesHistory, SeriesPoint
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, ratio, significant_digits
from gasnotice.core.figures import Figure
from gasnotice.core.months import Period
from gasnotice.core.problems import Severity, msg

_TELLING_DIGITS = 4  # 545 comes twice by chance, and 96,760 does not
_LEAST_SWAP = Fraction(4, 100)
_BETTER_SWAPPED = 3


def zeros(column: SeriesHistory, row: Period, columns: Sequence[SeriesHistory]) -> Suspicion | None:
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


def swapped(column: SeriesHistory, row: Period, columns: Sequence[SeriesHistory]) -> Suspicion | None:
    partner = next(
        (other for other in columns if other is not column and _fit_swapped(column, other, row)), None
    )
    if partner is None:
        return None
    left, right = (series_history for series_history in columns if series_history in (column, partner))
    this, other = left.points[row], right.points[row]
    message = msg(
        'For {row}, "{left}" is {one} and "{right}" is {other}. Each is more like the other column: '
        "check that they are not swapped.",
        row=row,
        left=left.series.column,
        one=this.figure,
        right=right.series.column,
        other=other.figure,
    )
    names = (left.series.name, right.series.name)
    problem = doubt(this.where, message, "swapped-columns", *names, row, this.figure, other.figure)
    figures = {left.cell(this): other.figure, right.cell(other): this.figure}
    return Suspicion(problem, Supposition(msg("the two exchanged"), figures=figures))


def copied(column: SeriesHistory, row: Period, columns: Sequence[SeriesHistory]) -> Suspicion | None:
    if not _repeats(column, row):
        return None
    point = column.points[row]
    before = column.before(point)
    assert before is not None
    moving = [column for column in columns if before.row in column.points and column.usually_moves(point)]
    repeated = [series_history for series_history in moving if _repeats(series_history, row)]
    if repeated != moving:
        repeated = [series_history for series_history in repeated if _is_telling(series_history, row)]
    if len(repeated) > 1 and column in repeated:
        message = msg(
            "{columns} for {row} are all the same as for {before}. Check that the row was not copied.",
            columns=_names(repeated),
            row=row,
            before=before.row,
        )
        figures = [series_history.points[row].figure for series_history in repeated]
        first = repeated[0]
        problem = doubt(first.points[row].where, message, "copied-row", first.series.name, row, *figures)
        return Suspicion(problem, _moved_a_little(repeated, row))
    if column.is_rate or (column in moving and _is_telling(column, row)):
        return _repeated_figure(column, point, before)
    return None


def _repeated_figure(column: SeriesHistory, point: SeriesPoint, before: SeriesPoint) -> Suspicion:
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


def _names(columns: Sequence[SeriesHistory]) -> tuple[object, ...]:
    return tuple(msg('"{column}"', column=column.series.column) for column in columns)


def _real(column: SeriesHistory) -> list[SeriesPoint]:
    return [point for point in column.points.values() if point.figure]


def _span_of_zeros(column: SeriesHistory, row: Period) -> Period | None:
    """The run of zeros that this row is in.

    It is None where 0 is an ordinary figure: in a series that crosses it, or a charge that is mostly nil.
    """
    point = column.points.get(row)
    if point is None or point.figure or column.signed:
        return None
    run, real = column.zeros_around(point), _real(column)
    if len(real) <= len(column.points) - len(real) - len(run):
        return None
    return Period(run[0].row.first, run[-1].row.last)


def _fit_swapped(left: SeriesHistory, right: SeriesHistory, row: Period) -> bool:
    """Whether the two figures are each far more like the other column, in both of the nearest rows."""
    this, other = left.points[row], right.points.get(row)
    if other is None or not (this.figure and other.figure) or left.signed or right.signed:
        return False
    lefts, rights = left.nearest(this, 2), right.nearest(other, 2)
    if len(lefts) == 1 and lefts[0].row > row:  # of two rows, the later is doubted
        return False
    for near_left, near_right in zip(lefts, rights, strict=False):
        kept = (ratio(this.figure, near_left.figure) - 1, ratio(other.figure, near_right.figure) - 1)
        if min(kept) < _LEAST_SWAP:
            return False
        exchanged = ratio(this.figure, near_right.figure) + ratio(other.figure, near_left.figure) - 2
        if _BETTER_SWAPPED * exchanged > sum(kept):
            return False
    return bool(lefts and rights)


def _repeats(column: SeriesHistory, row: Period) -> bool:
    point = column.points.get(row)
    before = column.before(point) if point and point.figure else None
    return bool(point and before and before.figure == point.figure)


def _is_telling(column: SeriesHistory, row: Period) -> bool:
    return column.is_rate or len(significant_digits(column.points[row].figure)) >= _TELLING_DIGITS


def _moved_a_little(columns: Sequence[SeriesHistory], row: Period) -> Supposition:
    """The true figures cannot be known, so the yen are for a move of a stated size."""
    figures = {(column.series.name, row): column.points[row].figure * Figure.of("1.03") for column in columns}
    return Supposition(msg("a figure 3% higher, for example"), figures=figures)
