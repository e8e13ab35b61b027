"""試算: why a caller's two bills differ, and what assumed figures would do to prices. Neither saves."""

from collections import Counter
from datetime import date
from io import BytesIO
from itertools import groupby

from flask import Blueprint, abort, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month, Period
from gasnotice.core.suppliers import Area
from gasnotice.desk.forms import attempt, page, read_field, refusals, refuse, typed
from gasnotice.desk.listing import area_words, listing
from gasnotice.desk.state import current_agenda, current_workspace, is_set_up, remembered
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_amount
from gasnotice.office.bill_enquiry import Enquiry, billable_months, enquire
from gasnotice.office.forecast import Forecast, open_figures

blueprint = Blueprint("what_if", __name__, url_prefix="/what-if")

_LENGTHS = (1, 3, 6, 12)  # months
_USUAL_LENGTH = 3
_CHARTED_MONTHS = 18


@blueprint.before_request
def _set_up_first() -> ResponseReturnValue | None:
    return None if is_set_up() else redirect(url_for("home.show"))


@blueprint.get("")
def choose() -> ResponseReturnValue:
    areas = [area for area in current_workspace().data.areas if any(terms.tiers for terms in area.terms)]
    if len(areas) == 1:
        return redirect(url_for(".bills", area_id=areas[0].id))
    return page("what_if/choose", areas=listing(areas, area_words))


@blueprint.route("/bills/<area_id>", methods=["GET", "POST"])
def bills(area_id: str) -> ResponseReturnValue:
    workspace, area = current_workspace(), _area(area_id)
    months, issued = _billable(area), workspace.ledger.record(area).issues
    newest = next((month for month in months if month in issued), months[0] if months else None)
    discounts = [discount.name for terms in reversed(area.terms) for discount in terms.discounts]
    return page(
        "what_if/bills",
        area=area,
        months=months,
        newest=newest,
        discounts=list(dict.fromkeys(discounts)),
        several=len(workspace.data.areas) > 1,
        enquiry=_enquiry(area, "使用量を入力してください。") if request.method == "POST" else None,
    )


@blueprint.post("/bills/<area_id>/live")
def bills_live(area_id: str) -> ResponseReturnValue:
    return page("what_if/bills_live", enquiry=_enquiry(_area(area_id), None))


def _area(area_id: str) -> Area:
    data = current_workspace().data
    return data.area(area_id) if area_id in data.entries else abort(404)


def _billable(area: Area) -> list[Month]:
    return remembered(("billable", area.id), lambda: billable_months(current_workspace(), area))


def _enquiry(area: Area, no_usage: str | None) -> Enquiry | None:
    month = read_field("month", parse_month, missing="検針月を選んでください。")
    previous_month = read_field("previous_month", parse_month)
    if month and previous_month is None:
        previous_month = next((other for other in _billable(area) if other < month), month)
    usage = read_field("usage", parse_amount, missing=no_usage)
    previous_usage = read_field("previous_usage", parse_amount)
    if month and previous_month and previous_month > month:
        refuse("previous_month", "くらべる月には、お問い合わせの月より前の月を選んでください。")
    if month and previous_month and usage is not None and not refusals():
        with attempt():
            return enquire(
                current_workspace(),
                area,
                month=month,
                usage=usage,
                previous_month=previous_month,
                previous_usage=previous_usage,
                discounts=request.form.getlist("discounts"),
            )
    return None


@blueprint.get("/forecast")
def forecast() -> ResponseReturnValue:
    made = _forecast()
    areas = listing(made.areas, area_words)
    chosen = (area for area in areas.rows if area.id == request.args.get("chart"))
    charted = next(chosen, None) or made.first_affected(areas.rows)
    return page(
        "what_if/forecast",
        forecast=made,
        lengths=_LENGTHS,
        series=[list(row) for _, row in groupby(made.assumptions, lambda one: one.needed.series.name)],
        areas=areas,
        rows=[made.of(area) for area in areas.rows],
        charted=made.chart_of(charted, min(12, _CHARTED_MONTHS - made.months.length)) if charted else None,
        left_out=len(current_workspace().data.entries) - len(current_workspace().data.areas),
    )


@blueprint.get("/forecast.xlsx")
def workbook() -> ResponseReturnValue:
    made = _forecast()
    if refusals():
        return forecast()
    name = f"試算_{WESTERN.month(made.months.first)}から{made.months.length}か月.xlsx"
    return send_file(BytesIO(made.workbook()), as_attachment=True, download_name=name)


def _forecast() -> Forecast:
    first = read_field("from", parse_month) or _first_unpriced_month()
    length = typed().get("months", type=int)
    months = Period(first, first.shift((length if length in _LENGTHS else _USUAL_LENGTH) - 1))
    figures = remembered(("open figures", months), lambda: open_figures(current_workspace(), months))
    given = {needed.key: read_field(needed.name, needed.parse) for needed in figures}
    return Forecast(
        current_workspace(),
        months,
        figures,
        {key: value for key, value in given.items() if value is not None},
    )


def _first_unpriced_month() -> Month:
    """The first month whose prices no notice has printed, for most areas."""
    months = Counter(
        max([status.following, *(month.shift(1) for month in status.record.months)])
        for status in current_agenda().positions
        if status.following
    )
    return months.most_common(1)[0][0] if months else Month.of(date.today())
