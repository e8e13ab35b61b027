"""What has gone out, and the files that go with it."""

from collections import Counter
from functools import partial

from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.desk.forms import attempt, page
from gasnotice.desk.listing import listing, position_words
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.progress import make_files, start
from gasnotice.desk.state import current_agenda, current_workspace, the_desk
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office.deliveries import DeliveryOptions
from gasnotice.office.entry.agenda import AreaStatus
from gasnotice.office.issuing.editions import editions, months_in

blueprint = Blueprint("history", __name__, url_prefix="/history")


@blueprint.get("")
def months() -> ResponseReturnValue:
    records = [position.record for position in current_agenda().positions]
    return page(
        "history",
        months=sorted({issued for record in records for issued in months_in(record)}, reverse=True),
        issued=Counter(issue for record in records for issue in record.issues),
        amended={
            notice for record in records for amendment in record.amendments for notice in amendment.notices
        },
        withdrawn={withdrawal.month for record in records for withdrawal in record.withdrawals},
    )


@blueprint.get("/<month:month>")
def month(month: Month) -> ResponseReturnValue:
    agenda = current_agenda()
    areas = listing(
        (position for position in agenda.positions if month in months_in(position.record)), position_words
    )
    return page(
        "history_month",
        month=month,
        areas=areas,
        rows=[(row, month, editions(current_workspace(), row.record, month)) for row in areas.rows],
        issued=any(month in position.record.issues for position in agenda.positions),
        due=agenda.due(month),
    )


@blueprint.get("/area/<area_id>")
def area(area_id: str) -> ResponseReturnValue:
    position = _position(area_id)
    found = sorted(months_in(position.record), reverse=True)
    rows = [(position, issued, editions(current_workspace(), position.record, issued)) for issued in found]
    return page("history_area", position=position, rows=rows)


@blueprint.get("/area/<area_id>/<month:month>/<int:edition>.pdf")
def pdf(area_id: str, month: Month, edition: int) -> ResponseReturnValue:
    found = editions(current_workspace(), _position(area_id).record, month)
    wanted = next((candidate for candidate in found if candidate.number == edition), None) or abort(404)
    kept = (wanted.letter if "letter" in request.args else wanted.pdf) or abort(404)
    return show_pdf(KeptCopy(kept), f"{area_id}-{month}_{edition}.pdf")


@blueprint.route("/<month:month>/files", methods=["GET", "POST"])
def files(month: Month) -> ResponseReturnValue:
    if not current_agenda().issued(month):
        abort(404)
    if request.method == "POST":
        form, data = request.form, the_desk().data
        order = DeliveryOptions("duplex" in form, "lookup" in form, "cp932" if "cp932" in form else "utf-8")
        title = f"{WESTERN.month(month)}検針分のファイルの作成"
        with attempt():
            return start(title, partial(make_files, data=data, month=month, order=order))
    return page("files", month=month)


@blueprint.post("/site")
def site() -> ResponseReturnValue:
    return start(
        "サイトの作成", partial(make_files, data=the_desk().data, month=None, order=DeliveryOptions())
    )


def _position(area_id: str) -> AreaStatus:
    return next(
        (position for position in current_agenda().positions if position.id == area_id), None
    ) or abort(404)
