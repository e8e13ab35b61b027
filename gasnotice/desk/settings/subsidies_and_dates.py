"""Subsidies and issue dates, which are entered by reading month."""

from flask import request
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, page, read_field
from gasnotice.desk.settings.routing import blueprint, find_supplier, finish, posted
from gasnotice.desk.settings.subsidy_form import SubsidyScreen
from gasnotice.desk.state import current_workspace
from gasnotice.inputs.spellings.dates import parse_date, parse_month
from gasnotice.office.settings import issue_dates as entries

_RECENT = 6


@blueprint.route("/company/<supplier_id>/subsidy", methods=["GET", "POST"])
def subsidy(supplier_id: str) -> ResponseReturnValue:
    return _subsidies(supplier_id, flat=False)


@blueprint.route("/company/<supplier_id>/flat-subsidy", methods=["GET", "POST"])
def flat_subsidy(supplier_id: str) -> ResponseReturnValue:
    return _subsidies(supplier_id, flat=True)


def _subsidies(supplier_id: str, *, flat: bool) -> ResponseReturnValue:
    screen = SubsidyScreen(current_workspace(), find_supplier(supplier_id), flat=flat)
    if posted():
        with attempt():
            if saving := screen.read():
                return finish(*saving, request.path)
    return page("settings/subsidy", screen=screen, supplier=screen.supplier)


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
