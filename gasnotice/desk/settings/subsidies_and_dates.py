"""Subsidies and issue dates, which are entered by reading month."""

from flask import request
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Period
from gasnotice.desk.forms import attempt, page, read_field, refusals, refuse
from gasnotice.desk.settings.routing import at_field, blueprint, find_supplier, finish, posted
from gasnotice.desk.state import current_workspace
from gasnotice.inputs.spellings.dates import parse_date, parse_month
from gasnotice.inputs.spellings.numbers import parse_amount, parse_positive
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.office.settings import by_reading_month as entries

_RECENT = 6


def _months() -> Period | None:
    first = read_field("first", parse_month, missing="最初の検針月を入力してください。")
    last = read_field("last", parse_month) or first
    with at_field("last"):
        if first and last:
            return entries.subsidy_months(first, last)
    return None


@blueprint.route("/company/<supplier_id>/subsidy", methods=["GET", "POST"])
def subsidy(supplier_id: str) -> ResponseReturnValue:
    workspace, supplier = current_workspace(), find_supplier(supplier_id)
    names = entries.subsidy_series(workspace, supplier)
    if posted():
        months = _months()
        amount = read_field("amount", parse_amount, missing="値引きの額を入力してください。")
        series = names[0] if len(names) == 1 else request.form.get("series", "")
        if names and series not in names:
            refuse("series", "値引きの列を選んでください。")
        if months and amount is not None and not refusals():
            with attempt():
                if names:
                    files = entries.enter_subsidy(workspace, series, months, amount)
                else:
                    files = entries.start_subsidy(workspace, supplier, months, amount)
                return finish(files, "値引きを保存しました。", request.path)
    recent = {name: workspace.data.market.series(name).filled[-_RECENT:] for name in names}
    choices = [(name, name.replace("/", "：", 1)) for name in names]
    return page("settings/subsidy", supplier=supplier, recent=recent, choices=choices)


@blueprint.route("/company/<supplier_id>/flat-subsidy", methods=["GET", "POST"])
def flat_subsidy(supplier_id: str) -> ResponseReturnValue:
    workspace, supplier = current_workspace(), find_supplier(supplier_id)
    schemes = entries.flat_subsidies(workspace, supplier)
    if posted() and "remove" in request.form:
        old = next(
            (scheme for scheme in schemes if f"{scheme.months} {scheme.name}" == request.form["remove"]), None
        )
        with attempt():
            files = entries.remove_flat_subsidy(workspace, supplier, old.name, old.months) if old else {}
            return finish(files, "定額の値引きを消しました。", request.path)
    elif posted():
        name = read_field("name", parse_name, missing="支援事業の名前を入力してください。")
        months = _months()
        amount = read_field("amount", parse_positive, missing="値引きの額を入力してください。")
        key = "total" if request.form.get("spread") == "total" else "amount"
        if not refusals():
            with attempt():
                scheme = {"name": name, "months": str(months), key: str(amount)}
                files = entries.set_flat_subsidy(workspace, supplier, scheme)
                return finish(files, "定額の値引きを保存しました。", request.path)
    return page("settings/flat_subsidy", supplier=supplier, schemes=schemes)


@blueprint.route("/company/<supplier_id>/issue-date", methods=["GET", "POST"])
def issue_date(supplier_id: str) -> ResponseReturnValue:
    workspace, supplier = current_workspace(), find_supplier(supplier_id)
    if posted():
        month = read_field("month", parse_month, missing="検針月を入力してください。")
        day = read_field("day", parse_date, missing="発行日を入力してください。")
        if month and day:
            with attempt():
                files = entries.set_issue_date(workspace, supplier, month, day)
                return finish(files, "発行日を保存しました。", request.path)
    return page(
        "settings/issue_date", supplier=supplier, dates=entries.issue_dates(workspace, supplier)[-_RECENT:]
    )
