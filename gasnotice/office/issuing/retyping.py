"""The approver types the month's new figures again, without seeing them.

A figure that differs stays a mismatch until it is typed again and agrees, or the table is changed to what
the approver typed. Until then it is on the review sheet, and goes into the record of any notice that uses it.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, Severity, msg
from gasnotice.documents.exports.typed_cells import cells
from gasnotice.ledger.records import Mismatch
from gasnotice.office.entry.market_needs import NeededFigure
from gasnotice.office.issuing.approval import Approval, pending, update
from gasnotice.office.workspace import Workspace


def retype(
    workspace: Workspace,
    month: Month,
    needed: Sequence[NeededFigure],
    typed: Mapping[tuple[str, Period], Figure],
) -> list[NeededFigure]:
    """Notes the outcome, and returns the figures that differ."""
    retyped = [cell for cell in needed if cell.key in typed and cell.entry]
    differing = [cell for cell in retyped if cell.entry and cell.entry.figure != typed[cell.key]]
    tried = {(cell.series.name, str(cell.period)) for cell in retyped}
    found = [
        Mismatch(cell.series.name, str(cell.period), cell.text, str(typed[cell.key])) for cell in differing
    ]

    def with_outcome(old: Approval) -> Approval:
        others = [mismatch for mismatch in old.mismatches if (mismatch.series, mismatch.period) not in tried]
        new = replace(old, mismatches=(*others, *found))
        return replace(new, approved=None, seal="") if found else new

    before = pending(workspace.data.path, month)
    if with_outcome(before) != before:
        update(workspace.data.path, month, with_outcome)
    return differing


def noted_mismatches(workspace: Workspace, month: Month) -> tuple[Mismatch, ...]:
    """A damaged list of approvals stops only the acts that need an approval."""
    with suppress(DataError):
        return pending(workspace.data.path, month).mismatches
    return ()


def unresolved(noted: Sequence[Mismatch], calculations: Iterable[Calculation]) -> tuple[Mismatch, ...]:
    """The failed retypings that these months use, each with the figure that the table now holds."""
    if not noted:
        return ()
    used = {
        (cell.series, str(cell.quote.period)): cell.quote.figure
        for calculation in calculations
        for cell in cells(calculation)
    }
    now = ((mismatch, used.get((mismatch.series, mismatch.period))) for mismatch in noted)
    return tuple(
        mismatch._replace(entered=str(figure))
        for mismatch, figure in now
        if figure is not None and figure != Figure.of(mismatch.retyped)
    )


def mismatch_doubt(mismatch: Mismatch) -> Problem:
    """The doubt about a failed retyping. It has no key: only another look at the source can settle it."""
    message = msg(
        "{series} for {period} is entered as {entered}, but the approver retyped it as {retyped}. Check it "
        "against its source, then mend it or retype it at the desk. If it is published like this, "
        "the record will say so.",
        series=mismatch.series.partition("/")[2],
        period=mismatch.months,
        entered=mismatch.entered,
        retyped=mismatch.retyped,
    )
    return Problem(None, message, severity=Severity.DOUBT)
