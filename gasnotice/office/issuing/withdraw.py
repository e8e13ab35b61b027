"""`withdraw`: taking a notice back. It needs only the record, so it works whatever the data now gives."""

from datetime import date

from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea, Location, Problem, error, msg
from gasnotice.office.findings import Findings
from gasnotice.office.issuing.postings import LedgerPlan, Posting
from gasnotice.office.workspace import Workspace


def plan_withdraw(
    workspace: Workspace, ids: tuple[str, ...], month: Month, reason: str, day: date
) -> LedgerPlan:
    """Plans to withdraw the named areas' notices, or every area's. One already withdrawn stays as it is."""
    findings, postings, ledger = Findings(), [], workspace.ledger
    recorded = ledger.recorded_ids()
    missing = msg(
        "No notice is published for {month}, so there is none to withdraw. Check the month.", month=month
    )
    for area_id in dict.fromkeys(ids or recorded):
        with findings.about(area_id):
            if area_id not in recorded:
                workspace.data.area(area_id)  # says so, if the id is mistyped
            entry = workspace.data.entries.get(area_id)
            area = entry.area if entry else None
            before = ledger.record(area) if area else ledger.stored(area_id)
            need = AffectedArea(area_id, area.name if area else area_id, month)
            if month in before.issues:
                postings.append(Posting(need, (), before, before.with_withdrawal(month, day, reason)))
            elif any(withdrawal.month == month for withdrawal in before.withdrawals):
                postings.append(Posting(need))
            elif ids:
                raise error(Location(str(ledger.path(area_id))), missing)
    if not postings and not findings.problems:
        findings.problems.append(Problem(None, missing))
    return LedgerPlan(workspace.data.path, findings, tuple(postings))
