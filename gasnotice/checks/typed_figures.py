"""Proving the terms against figures typed from old notices."""

from dataclasses import replace

from gasnotice.checks.published_figures import side_by_side
from gasnotice.checks.term_search import suggest_terms
from gasnotice.core.problems import Problem, collect, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import Planner
from gasnotice.ledger.records import Record
from gasnotice.ledger.snapshots import differences, retake


def typed_mismatches(planner: Planner, area: Area, typed: Record) -> list[Problem]:
    problems: list[Problem] = []
    wrong: list[Problem] = []
    for month, held in typed.months.items():
        if area.terms_for(month) is None:
            message = msg(
                "{month} is recorded for {name}, but its terms do not cover that month. "
                "Set from and until so that they do.",
                month=month,
                name=area.name,
            )
            problems.append(Problem(held.where, message))
            continue
        with collect(problems):
            today = planner.calculation(area, month)
            if changes := differences(held.figures, retake(held.figures, today), whole=False):
                message = msg(
                    "The terms of {name} do not give the figures typed for {month}. "
                    "Check the terms, the market values and the typing.",
                    name=area.name,
                    month=month,
                )
                wrong.append(Problem(held.where, message, side_by_side(changes, today, msg("published"))))
    if not (wrong or problems):
        return []
    figures = {month: held.figures for month, held in typed.months.items() if area.terms_for(month)}
    hints = suggest_terms(planner.data.market, area, figures)
    if wrong:
        wrong[-1] = replace(wrong[-1], details=(*wrong[-1].details, *(hint.message for hint in hints)))
    else:  # a window that is a month out may ask for a row that is not there
        wrong = [Problem(hint.where, hint.message) for hint in hints]
    return [*problems, *wrong]
