"""Issuing, replacing and withdrawing: each whole act, as every front does it.

All go through `_carry_out`, which mends the ledger, plans, asks for consent, commits, and clears the files
that the act has outdated. The ways in which fronts differ are the fields of `Consent`.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from gasnotice.batch.watching import Cancelled
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem
from gasnotice.ledger.records import SignOff
from gasnotice.office.entry.held_back import held_back
from gasnotice.office.folder_versions import Versions, versions_in
from gasnotice.office.issuing.amend import Reason, plan_amend
from gasnotice.office.issuing.approval import Approval, pending, require_approval, seal_of, use_up
from gasnotice.office.issuing.postings import CommitResult, LedgerPlan, Posting, RecordChanged, commit
from gasnotice.office.issuing.publish import plan_publish
from gasnotice.office.issuing.repair import mend_ledger, plan_redrawing
from gasnotice.office.issuing.withdraw import plan_withdraw
from gasnotice.office.notice_selection import Request
from gasnotice.office.output import Output, tidy_output
from gasnotice.office.workspace import Workspace, open_workspace


def _ask_no_one(plan: LedgerPlan) -> None:
    pass


@dataclass(frozen=True)
class Consent:
    """What must be agreed to before anything is recorded."""

    needs_approval: bool = False  # with no doubt left open. The desk asks for this, and the command line not
    approval: Approval | None = None  # given with the act, as against one that waits in the data folder
    review: Callable[[LedgerPlan], None] = _ask_no_one  # sees the plan first, and raises DataError to stop


@dataclass
class ActResult:
    done: list[Posting] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # the plan's, then those of carrying it out
    cleared: list[str] = field(default_factory=list)  # outdated files, deleted from the output folder
    interrupted: bool = False


def publish(data: Path, request: Request, output: Output, consent: Consent, *, as_built: bool) -> ActResult:
    """Issues a month. With `as_built`, the output folder's PDFs were checked, so just those are kept."""
    built_in = output.folder if as_built else None
    return _carry_out(data, request, output, consent, lambda found: plan_publish(found, request, built_in))


def amend(
    data: Path, request: Request, reasons: Sequence[Reason], output: Output, consent: Consent
) -> ActResult:
    return _carry_out(data, request, output, consent, lambda found: plan_amend(found, request, reasons))


def withdraw(data: Path, ids: tuple[str, ...], month: Month, reason: str, output: Output) -> ActResult:
    def plan(workspace: Workspace) -> LedgerPlan:
        return plan_withdraw(workspace, ids, month, reason, date.today())

    return _carry_out(data, Request(ids), output, Consent(), plan)


def repair(data: Path, output: Output) -> ActResult:
    """Mends a restore, a sync conflict or damage. It issues nothing, and deletes nothing that went out."""
    return _carry_out(data, Request(), output, Consent(), plan_redrawing, thorough=True)


def _carry_out(
    data: Path,
    request: Request,
    output: Output,
    consent: Consent,
    make_plan: Callable[[Workspace], LedgerPlan],
    *,
    thorough: bool = False,
) -> ActResult:
    """Plans an act and commits it. If another run gets in between the two, it starts again."""
    while True:
        with suppress(RecordChanged):
            folder, workspace = versions_in(data), open_workspace(data)
            try:
                mended = [] if request.strict else mend_ledger(workspace, request, output, thorough=thorough)
                workspace = workspace.with_ledger_reopened()
                plan = make_plan(workspace)
            except Cancelled:
                return ActResult(interrupted=True)
            plan.findings.problems[:0] = mended
            sign_off = _agree(plan, request.month, consent, folder)
            return _finish(workspace, plan, request.month, commit(plan, output, sign_off), output)


def _agree(plan: LedgerPlan, month: Month | None, consent: Consent, folder: Versions) -> SignOff | None:
    """The names to record, if just this plan was approved. Raises DataError if it may not go ahead."""
    consent.review(plan)
    approval = consent.approval or Approval()
    if month and plan.is_first_issue and not consent.approval:
        with suppress(DataError):  # a damaged list of approvals approves nothing
            approval = pending(plan.data, month)
    seal = seal_of(plan, folder) if approval.approved else ""
    if consent.needs_approval:
        require_approval(plan, approval, seal)
    return approval.sign_off(seal)


def _finish(
    workspace: Workspace, plan: LedgerPlan, month: Month | None, committed: CommitResult, output: Output
) -> ActResult:
    """Uses up the month's approval, and clears the files that the act has outdated."""
    done = committed.done
    if month and plan.is_first_issue and any(posting.after for posting in done):
        with suppress(DataError):  # an approval that stays is for other notices than any that remain
            if pending(plan.data, month) != Approval():
                left = held_back(
                    workspace, month, {posting.need.area for posting in done}, plan.findings.stopped
                )
                use_up(plan.data, month, finished=not left)
    replaced = [(posting.need.area, notice) for posting in done for notice in posting.replaced]
    report = tidy_output(workspace, output, replaced)
    problems = [*plan.findings.problems, *committed.problems, *report.problems]
    return ActResult(done, problems, report.removed, committed.interrupted)
