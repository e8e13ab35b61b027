"""Every month of an area that should be calculable by now."""

from dataclasses import replace

from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem, collect, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import Planner


def audit(planner: Planner, area: Area) -> tuple[list[Calculation], list[Problem]]:
    """The months that calculate, and the problems of those that should but do not."""
    done: list[Calculation] = []
    failed: dict[Month, tuple[Problem, ...]] = {}
    problems: list[Problem] = []
    for month in planner.candidates(area):
        with collect(problems):
            planner.issue_date(area, month)
        try:
            done.append(planner.calculation(area, month))
        except DataError as failure:
            failed[month] = failure.problems
    start = area.terms[0].start
    for month, found in failed.items():
        terms = area.terms_for(month)
        assert terms is not None
        if done and month > max(done[-1].month, planner.horizon(area.supplier, terms)):  # not yet due
            found = tuple(problem for problem in found if not problem.blank)
        elif done and month < done[0].month and len(failed) > 3:  # from is too early: say so once
            hint = msg("If these months are not wanted, set from to {month}.", month=str(done[0].month))
            found = tuple(
                replace(p, details=(hint,)) if p.blank else p for p in found if month == start or not p.blank
            )
        problems += found
    return done, problems
