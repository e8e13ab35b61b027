"""Doubts about an area's name and its issue dates."""

from collections.abc import Sequence
from contextlib import suppress

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import Planner

_ISSUED_MONTHS_AHEAD = range(-1, 5)


def same_name(area: Area, namesakes: Sequence[Area], month: Month) -> Suspicion | None:
    """A revision's row with a mistyped id becomes a second area, and the first keeps its old prices."""
    first, last = namesakes[0], namesakes[-1]
    if first is last:
        return None
    message = msg(
        '"{name}" is the name of both {first} and {second}. '
        "If they are one area, correct the id; if not, rename one.",
        name=area.name,
        first=first.id,
        second=last.id,
    )
    other = first if area.id == last.id else last
    terms = other.terms_for(month) or other.terms[0]
    problem = doubt(last.where, message, "same-name", first.id, last.id)
    return Suspicion(problem, Supposition(msg("the terms of {area}", area=other.id), terms))


def far_date(planner: Planner, area: Area, month: Month) -> Suspicion | None:
    with suppress(DataError):  # an unreadable date is reported as an error
        day = planner.issue_date(area, month)
        if day and month.since(Month.of(day)) not in _ISSUED_MONTHS_AHEAD:
            series = planner.data.market.series(area.supplier.issue_dates or "")
            message = msg(
                "The issue date {day} is far from the reading month, {month}. Check its year and month.",
                day=day,
                month=month,
            )
            problem = doubt(series.entries[Period(month, month)].where, message, "far-date", month, day)
            return Suspicion(problem, Supposition(msg("any other date")))
    return None
