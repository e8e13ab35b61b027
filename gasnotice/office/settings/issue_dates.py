"""A supplier's issue dates, which are entered by reading month."""

from datetime import date

from gasnotice.core.market import SeriesCell
from gasnotice.core.months import Month, Period
from gasnotice.core.suppliers import Supplier
from gasnotice.editing.market_figures import set_figures
from gasnotice.office.settings.company_edits import edit_details
from gasnotice.office.settings.new_tables import new_table
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.workspace import Workspace


def issue_dates(workspace: Workspace, supplier: Supplier) -> list[SeriesCell]:
    return workspace.data.market.series(supplier.issue_dates).filled if supplier.issue_dates else []


def set_issue_date(workspace: Workspace, supplier: Supplier, month: Month, day: date) -> Files:
    row = Period(month, month)
    if supplier.issue_dates:
        return set_figures(workspace.data.path / "market", {(supplier.issue_dates, row): str(day)})
    text = f"{day.year}年{day.month}月{day.day}日"
    name, table = new_table(workspace.data.path, "発行日", "検針月", {("発行日", row): text})
    return table | edit_details(workspace, supplier, {"issue_dates": f"{name}/発行日"})
