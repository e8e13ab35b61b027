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
from gasnotice.desk.state import current_agenda, current_books, the_desk
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office.deliveries import Order
from gasnotice.office.entry.agenda import Position
from gasnotice.office.issuing.editions import editions, months_in

blueprint = Blueprint("history", __name__, url_prefix="/history")


@blueprint.get("")
def months() -> ResponseReturnValue:
    records = [one.record for one in current_agenda().positions]
    return page(
        "history",
        months=sorted({one for record in records for one in months_in(record)}, reverse=True),
        issued=Counter(one for record in records for one in record.issues),
        amended={one for record in records for amendment in record.amendments for one in amendment.notices},
        withdrawn={one.month for record in records for one in record.withdrawals},
    )


@blueprint.get("/<month:month>")
def month(month: Month) -> ResponseReturnValue:
    agenda = current_agenda()
    areas = listing((one for one in agenda.positions if month in months_in(one.record)), position_words)
    return page(
        "history_month",
        month=month,
        areas=areas,
        rows=[(one, month, editions(current_books(), one.record, month)) for one in areas.rows],
        issued=any(month in one.record.issues for one in agenda.positions),
        due=agenda.due(month),
    )


@blueprint.get("/area/<area_id>")
def area(area_id: str) -> ResponseReturnValue:
    position = _position(area_id)
    found = sorted(months_in(position.record), reverse=True)
    rows = [(position, one, editions(current_books(), position.record, one)) for one in found]
    return page("history_area", position=position, rows=rows)


@blueprint.get("/area/<area_id>/<month:month>/<int:edition>.pdf")
def pdf(area_id: str, month: Month, edition: int) -> ResponseReturnValue:
    found = editions(current_books(), _position(area_id).record, month)
    one = next((one for one in found if one.number == edition), None) or abort(404)
    kept = (one.letter if "letter" in request.args else one.pdf) or abort(404)
    return show_pdf(KeptCopy(kept), f"{area_id}-{month}_{edition}.pdf")


@blueprint.route("/<month:month>/files", methods=["GET", "POST"])
def files(month: Month) -> ResponseReturnValue:
    if not current_agenda().issued(month):
        abort(404)
    if request.method == "POST":
        form, data = request.form, the_desk().data
        order = Order("duplex" in form, "lookup" in form, "cp932" if "cp932" in form else "utf-8")
        title = f"{WESTERN.month(month)}検針分のファイルの作成"
        with attempt():
            return start(title, partial(make_files, data=data, month=month, order=order))
    return page("files", month=month)


@blueprint.post("/site")
def site() -> ResponseReturnValue:
    return start("サイトの作成", partial(make_files, data=the_desk().data, month=None, order=Order()))


def _position(area_id: str) -> Position:
    return next((one for one in current_agenda().positions if one.id == area_id), None) or abort(404)
