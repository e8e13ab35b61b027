"""Setting up subsidies and issue dates: what is entered by reading month, for all of a supplier's areas."""

from collections.abc import Callable, Iterator
from datetime import date

from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.market import SeriesCell
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import Fault, msg
from gasnotice.core.suppliers import Area, Supplier
from gasnotice.core.terms import ContractSubsidy
from gasnotice.editing.market_figures import set_figures
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.office.settings.company_edits import edit_details
from gasnotice.office.settings.new_tables import Cells, new_table
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import Values, Written
from gasnotice.office.workspace import Workspace

_LONGEST_RUN = 24  # months


def subsidy_series(workspace: Workspace, supplier: Supplier) -> list[str]:
    terms = (terms for area in workspace.data.areas_of(supplier) for terms in area.terms)
    return sorted({term.subsidy for term in terms if term.subsidy})


def subsidy_months(first: Month, last: Month) -> Period:
    if not 0 <= last.since(first) < _LONGEST_RUN:
        raise Fault(msg("The last month must be the first, or within {most} after it.", most=_LONGEST_RUN))
    return Period(first, last)


def enter_subsidy(workspace: Workspace, series: str, months: Period, amount: Figure) -> Files:
    cells = {(series, Period(month, month)): str(amount) for month in months.months()}
    return set_figures(workspace.data.path / "market", cells)


def start_subsidy(workspace: Workspace, supplier: Supplier, months: Period, amount: Figure) -> Files:
    """A column of yen per m³ for every area, with 0 in the months before."""
    first = min(area.terms[0].start for area in workspace.data.areas_of(supplier))
    cells: Cells = {
        ("値引き", Period(month, month)): amount if months.covers(month) else ZERO
        for month in Period(min(first, months.first), months.last).months()
    }
    name, table = new_table(workspace.data.path, "支援", "検針月", cells)
    onward = Period(months.first, Month(9999, 12))
    return table | _set_everywhere(workspace, supplier, onward, "subsidy", lambda _: f"{name}/値引き")


def flat_subsidies(workspace: Workspace, supplier: Supplier) -> dict[ContractSubsidy, list[Area]]:
    """Oldest first, each with the areas whose bills it comes off."""
    found: dict[ContractSubsidy, list[Area]] = {}
    for area in workspace.data.areas_of(supplier):
        for terms in area.terms:
            for scheme in terms.contract_subsidies:
                in_force = any(area.terms_for(month) is terms for month in scheme.months.months())
                if in_force and area not in found.setdefault(scheme, [])[-1:]:
                    found[scheme].append(area)
    return dict(sorted(found.items(), key=lambda item: item[0].months))


def set_flat_subsidy(workspace: Workspace, supplier: Supplier, scheme: Values) -> Files:
    """`scheme` is an item of `contract_subsidies`. In its months, it replaces any of the same name."""
    months = parse_period(scheme["months"])

    def with_it(schemes: list[Values] | None) -> list[Values]:
        return [*_outside(schemes or [], scheme["name"], months), scheme]

    return _set_everywhere(workspace, supplier, months, "contract_subsidies", with_it)


def remove_flat_subsidy(workspace: Workspace, supplier: Supplier, name: str, months: Period) -> Files:
    def without_it(schemes: list[Values] | None) -> list[Values]:
        return list(_outside(schemes or [], name, months))

    return _set_everywhere(workspace, supplier, months, "contract_subsidies", without_it)


def _outside(schemes: list[Values], name: str, months: Period) -> Iterator[Values]:
    """Without the subsidy of this name in these months. Raises Fault for a part of a total."""
    for scheme in schemes:
        first, last = parse_period(scheme["months"])
        if parse_name(scheme["name"]) != name or last < months.first or months.last < first:
            yield scheme
        elif "amount" in scheme:
            parts = Period(first, months.first.shift(-1)), Period(months.last.shift(1), last)
            yield from ({**scheme, "months": str(part)} for part in parts if part.length > 0)
        elif Period(first, last) != months:
            message = msg(
                '"{name}" already has a total for {months}. Remove that first, or use another name.',
                name=name,
                months=Period(first, last),
            )
            raise Fault(message)


def _set_everywhere(
    workspace: Workspace, supplier: Supplier, months: Period, key: str, new: Callable[..., object]
) -> Files:
    """Give a key its `new` value in the terms that cover any of the months, through their rule if it can."""
    editor = SupplierEditor(workspace.data.path, supplier)
    revisions: list[Written] = []
    for area in workspace.data.areas_of(supplier):
        starts = [terms.start for terms in area.terms if months.covers(terms.start)]
        if first := area.terms_for(months.first):
            starts.append(first.start)
        revisions += (written for written in editor.revisions(area.id) if written.start in starts)
    if not revisions:
        raise Fault(msg("No area has terms from {month} on. Check the month.", month=months.first))
    of_rules = {
        revision.own["rule"]: revision
        for revision in revisions
        if "rule" in revision.own and key not in revision.own
    }
    for written in of_rules.values():
        editor.put_in_rule(written, {key: new(written.values.get(key))})
    for written in revisions:
        if "rule" not in written.own or key in written.own:
            editor.replace_revision(written, written.changed({key: new(written.values.get(key))}))
    return editor.files()


def issue_dates(workspace: Workspace, supplier: Supplier) -> list[SeriesCell]:
    return workspace.data.market.series(supplier.issue_dates).filled if supplier.issue_dates else []


def set_issue_date(workspace: Workspace, supplier: Supplier, month: Month, day: date) -> Files:
    row = Period(month, month)
    if supplier.issue_dates:
        return set_figures(workspace.data.path / "market", {(supplier.issue_dates, row): str(day)})
    text = f"{day.year}年{day.month}月{day.day}日"
    name, table = new_table(workspace.data.path, "発行日", "検針月", {("発行日", row): text})
    return table | edit_details(workspace, supplier, {"issue_dates": f"{name}/発行日"})
