"""Trying edited files before they are saved."""

from dataclasses import dataclass

from gasnotice.checks.published_figures import check_record
from gasnotice.checks.typed_figures import typed_mismatches
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem, error, msg
from gasnotice.core.suppliers import Area
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.workspace import Workspace, open_workspace


@dataclass(frozen=True)
class Moved:
    """Published months that the files would no longer give."""

    area: Area
    months: tuple[Month, ...]


@dataclass(frozen=True)
class Proposal:
    files: Files
    workspace: Workspace  # as they would be
    edited: tuple[str, ...]  # the areas whose terms differ
    moved: tuple[Moved, ...]
    mismatches: tuple[Problem, ...]  # with figures typed from old notices


def propose(workspace: Workspace, files: Files) -> Proposal:
    """Raises DataError if the folder would have an error that it has not now."""
    after = open_workspace(workspace.data.path, files)
    known = {problem.message for problem in _errors(workspace)}
    if new := [problem for problem in _errors(after) if problem.message not in known]:
        raise DataError(*new)
    figures_edited = any(path.parent.name == "market" for path in files)
    edited, moved, mismatches = [], [], []
    for area in after.data.areas:
        entry = workspace.data.entries.get(area.id)
        old = entry.area if entry else None  # None too if it had an error
        differs = entry is not None and (old is None or old.terms != area.terms)
        if differs:
            edited.append(area.id)
        if differs or (entry and figures_edited):
            months = _moved(after, area)
            if months and old:
                months -= _moved(workspace, old)
            if months:
                _require_issued_covered(after, area, months)
                moved.append(Moved(area, tuple(sorted(months))))
            for typed in workspace.ledger.typed.of(area.id):
                mismatches += typed_mismatches(after.planner, area, typed)
    return Proposal(files, after, tuple(edited), tuple(moved), tuple(mismatches))


def _errors(workspace: Workspace) -> list[Problem]:
    return [
        *workspace.data.loose,
        *(problem for entry in workspace.data.entries.values() for problem in entry.problems),
    ]


def _moved(workspace: Workspace, area: Area) -> set[Month]:
    record_check = check_record(workspace.planner, area, workspace.ledger.record(area))
    return {*record_check.moved, *record_check.unworkable}


def _require_issued_covered(workspace: Workspace, area: Area, moved: set[Month]) -> None:
    """Refuses to leave an issued month without terms, since no new edition could replace its notice."""
    if lost := sorted(
        month
        for month in workspace.ledger.record(area).issues
        if month in moved and not area.terms_for(month)
    ):
        message = msg(
            "The {months} notice of {name} is published, and would have no terms. "
            "Choose another month, or withdraw that notice first.",
            months=tuple(lost),
            name=area.name,
        )
        raise error(None, message)
