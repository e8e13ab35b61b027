"""A caller asks why two bills differ. Nothing is written."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

from gasnotice.checks.published_figures import check_record
from gasnotice.core.causes import BillChange, bill_change
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, error, msg
from gasnotice.core.suppliers import Area
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class Enquiry:
    comparison: Comparison
    change: BillChange
    unpublished: tuple[Month, ...]
    contradicted: tuple[Month, ...]  # published with other prices than today's data gives


def billable_months(workspace: Workspace, area: Area) -> list[Month]:
    """The months that have tiers and all their figures, newest first."""
    found = []
    for month in reversed(workspace.planner.candidates(area)):
        with suppress(DataError):
            if workspace.planner.calculation(area, month).prices:
                found.append(month)
    return found


def enquire(
    workspace: Workspace,
    area: Area,
    *,
    month: Month,
    usage: Figure,
    previous_month: Month,
    previous_usage: Figure | None = None,
    discounts: Collection[str] = (),
) -> Enquiry:
    """Why two months' bills differ, as in `calc --previous-usage`. Each takes the discounts that it has."""
    calculations = workspace.planner.calculations(area, [previous_month, month])
    if not all(calculation.prices for calculation in calculations.values()):
        raise error(None, msg("These terms have no tiers, so there is no bill."))
    checked = check_record(workspace.planner, area, workspace.ledger.record(area))
    comparison = Comparison(calculations[month], calculations[previous_month])
    return Enquiry(
        comparison,
        bill_change(comparison, usage, discounts, previous_usage),
        tuple(asked for asked in calculations if asked not in checked.record.months),
        tuple(
            asked for asked in calculations if asked in checked.moved and asked not in checked.as_published
        ),
    )
