"""A look at every area, record and output file, for the list of what is left open. It only reads."""

from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from gasnotice.batch.watching import Watcher, stop_if_cancelled
from gasnotice.checks.published_figures import check_record
from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, merged
from gasnotice.core.suppliers import Area
from gasnotice.office.entry.agenda import Agenda, AreaStatus, Readiness, readiness
from gasnotice.office.entry.copy_choice import conflict_copies
from gasnotice.office.handover.lost_figures import LostFigure, lost_figures
from gasnotice.office.handover.open_work import coming_revisions
from gasnotice.office.handover.remaking import still_to_remake
from gasnotice.office.issuing.repair import ledger_problems
from gasnotice.office.outdated_files import outdated_files
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class UnworkableMonth:
    """One reason why the data gives no prices for what was published."""

    reason: Problem
    month: Month | None  # of the notice whose figures mend it, if it is about a figure
    areas: list[AreaStatus]


@dataclass(frozen=True)
class Inspection:
    moved: list[AreaStatus]  # the data gives other prices than they published
    lost_figures: list[LostFigure]
    unworkable: list[UnworkableMonth]  # but for want of a figure, while there are lost ones to put back
    stuck: list[AreaStatus]  # their next month cannot be calculated, and not for want of a figure
    revisions: dict[Month, list[Area]]
    ledger_problems: list[Problem]
    has_conflict_copies: bool
    outdated_files: list[str]
    months_to_remake: list[Month]
    site_to_remake: bool


def output_stamp(output: Path) -> tuple[int, ...]:
    """A value that changes whenever a run writes to the output folder."""
    with suppress(OSError):
        return tuple(path.stat().st_mtime_ns for path in sorted(output.glob(".gasnotice/manifest*")))
    return ()


def inspect_folders(workspace: Workspace, agenda: Agenda, output: Path, watcher: Watcher) -> Inspection:
    """Raises Cancelled when the watcher asks."""
    states: dict[Readiness, list[AreaStatus]] = {state: [] for state in Readiness}
    revisions: dict[Month, list[Area]] = {}
    for done, status in enumerate(agenda.positions):
        watcher.progress(done, len(agenda.positions))
        stop_if_cancelled(watcher)
        if status.area:
            states[readiness(workspace, status)].append(status)
            for month in coming_revisions(workspace, status):
                revisions.setdefault(month, []).append(status.area)
    moved: list[AreaStatus] = []
    unworkable: dict[Problem, UnworkableMonth] = {}
    for status in states[Readiness.MOVED]:
        if reason := _why_unworkable(workspace, status):
            first = next((need.month for need in reason.needs if need.month in status.record.issues), None)
            shared = replace(reason, needs=())  # so that one bad cell is one reason for all its areas
            unworkable.setdefault(shared, UnworkableMonth(shared, first, [])).areas.append(status)
        else:
            moved.append(status)
    lost = lost_figures(workspace, states[Readiness.MOVED])
    return Inspection(
        moved,
        lost,
        [case for case in unworkable.values() if not (lost and case.reason.blank)],
        states[Readiness.BROKEN],
        dict(sorted(revisions.items())),
        merged(ledger_problems(workspace)),
        bool(conflict_copies(workspace)),
        outdated_files(workspace, output),
        *still_to_remake(workspace, agenda, output),
    )


def _why_unworkable(workspace: Workspace, status: AreaStatus) -> Problem | None:
    found = status.area and check_record(workspace.planner, status.area, status.record)
    return found.errors[0] if found and not found.moved else None
