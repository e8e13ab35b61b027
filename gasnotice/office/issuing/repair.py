"""What a restore, a sync conflict or damage has done to the ledger: saying so, and mending it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from gasnotice.batch.manifest import Manifest
from gasnotice.checks.kept_documents import (
    EVERY_FILE,
    damaged_lists,
    record_conflicts,
    spoiled_documents,
    spoiled_problems,
    stray_doubts,
)
from gasnotice.core.problems import AffectedArea, DataError, Location, Problem, collect, msg, warning
from gasnotice.ledger.survey import survey
from gasnotice.office.issuing.kept_notices import missing_documents
from gasnotice.office.issuing.postings import LedgerPlan, Posting, ledger_lock
from gasnotice.office.issuing.tidying import recover, replace_damaged_record, tidy
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import Output
from gasnotice.office.workspace import Workspace

_MOST_READ = 2000  # kept files, in one check of a whole company


def ledger_problems(workspace: Workspace, ids: Iterable[str] = ()) -> list[Problem]:
    """What is wrong in the ledger, for these areas or for all. This only reads."""
    ledger, problems = workspace.ledger, list[Problem]()
    wanted = list(ids) or ledger.ids_with_files()
    read = max(1, _MOST_READ // max(1, len(wanted)))
    for area_id in wanted:
        need, acknowledged = _need(workspace, area_id), _acknowledged(workspace, area_id)
        with collect(problems):
            found = survey(ledger, area_id)
            spoiled = spoiled_problems(
                ledger, area_id, spoiled_documents(ledger, found.record, read), acknowledged
            )
            problems += record_conflicts(ledger, found, need)
            problems += stray_doubts(ledger, found, need, acknowledged)
            problems += [replace(problem, needs=(need,)) for problem in spoiled]
    message = msg('This kept price list is damaged. Restore it from a backup, or run "gasnotice repair".')
    return [*problems, *(Problem(Location(str(kept.path)), message) for kept in damaged_lists(ledger, read))]


def mend_ledger(workspace: Workspace, request: Request, output: Output, *, thorough: bool) -> list[Problem]:
    """Every act starts with this, and it returns what the user should be told.

    It puts back records, clears a kill's leftovers, sets aside what no record explains, and recovers the
    documents of the request's month. If `thorough`, it also replaces damaged records, and reads them all.
    """
    ledger, said = workspace.ledger, list[Problem]()
    wanted = [key for key in ledger.ids_with_files() if not request.ids or key in request.ids]
    untidy = [key for key in wanted if thorough or _needs_mending(workspace, key, request)]
    if not untidy:
        return said
    manifest = Manifest(output.folder, workspace.data.path)
    with ledger_lock(ledger, output.watcher):
        for area_id in untidy:
            with collect(said):
                if thorough:
                    replace_damaged_record(ledger, area_id)
                found = survey(ledger, area_id)
                tidy(ledger, found)
                if found.later:
                    message = msg("The record was older than what went out, so its newest copy was put back.")
                    told = warning(Location(str(ledger.folder)), message)
                    said.append(replace(told, needs=(_need(workspace, area_id),)))
                if thorough or request.month:
                    spoiled = spoiled_documents(ledger, found.latest, EVERY_FILE, request.month)
                    recover(ledger, area_id, [lost.file for lost in spoiled if lost.file], manifest)
        if thorough:
            recover(ledger, "", damaged_lists(ledger, EVERY_FILE), manifest)
    return said


def plan_redrawing(workspace: Workspace) -> LedgerPlan:
    """A plan to draw again each current document that is lost. Its findings are what a person must see to."""
    selector, ledger = NoticeSelector(workspace, Request()), workspace.ledger
    postings: list[Posting] = []
    for area in workspace.data.areas:
        with selector.findings.about(area.id):
            spoiled = spoiled_documents(ledger, ledger.record(area))
            need = AffectedArea(area.id, area.name)
            past = [lost for lost in spoiled if not lost.current]
            selector.findings.problems += spoiled_problems(ledger, area.id, past, area.acknowledged)
            selector.findings.problems += stray_doubts(
                ledger, survey(ledger, area.id), need, area.acknowledged
            )
            if months := sorted({lost.slot.month for lost in spoiled if lost.current}):
                record_check, kept_folder = selector.verified(area), ledger.kept_folder(area.id)
                found = [
                    missing_documents(workspace, area, month, record_check, kept_folder) for month in months
                ]
                originals = tuple(original for posting in found for original in posting.originals)
                postings.append(Posting(need, originals, record_check.record))
    return LedgerPlan(workspace.data.path, selector.findings, tuple(postings))


def _needs_mending(workspace: Workspace, area_id: str, request: Request) -> bool:
    with suppress(DataError):  # the plan reports a damaged record
        found = survey(workspace.ledger, area_id)
        if not found.is_tidy:
            return True
        if request.month in found.record.issues:
            spoiled = spoiled_documents(workspace.ledger, found.record, EVERY_FILE, request.month)
            return bool(spoiled)
    return False


def _need(workspace: Workspace, area_id: str) -> AffectedArea:
    entry = workspace.data.entries.get(area_id)
    return AffectedArea(area_id, (entry and (entry.area.name if entry.area else entry.name)) or area_id)


def _acknowledged(workspace: Workspace, area_id: str) -> frozenset[str]:
    """The keys of acknowledged doubts. For an area that no file has, any supplier's file may give one."""
    entry = workspace.data.entries.get(area_id)
    areas = [entry.area] if entry and entry.area else workspace.data.areas
    return frozenset().union(*(area.acknowledged for area in areas))
