"""What has gone out, and the files that go with it."""

from collections import Counter

from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.desk import repairing
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import attempt, page
from gasnotice.desk.listing import listing, position_words
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.progress import start
from gasnotice.desk.state import current_agenda, current_workspace, the_desk
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office import output_names
from gasnotice.office.deliveries import (
    DeliveryKind,
    DeliveryOptions,
    deliver_month,
    deliver_site,
    usual_options,
)
from gasnotice.office.entry.agenda import AreaStatus
from gasnotice.office.entry.held_back import held_back
from gasnotice.office.issuing.editions import editions, months_in
from gasnotice.office.output import Output

blueprint = Blueprint("history", __name__, url_prefix="/history")
blueprint.register_blueprint(repairing.blueprint)


@blueprint.get("")
def months() -> ResponseReturnValue:
    records = [position.record for position in current_agenda().positions]
    return page(
        "history",
        months=sorted({issued for record in records for issued in months_in(record)}, reverse=True),
        issued=Counter(issue for record in records for issue in record.issues),
        amended={
            (notice, amendment.mistake)
            for record in records
            for amendment in record.amendments
            for notice in amendment.notices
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
        due=(due := agenda.due(month)),
        held_back=held_back(current_workspace(), month, {area.id for area in due}, ()),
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
    word = "改定のお知らせ" if "letter" in request.args else "お知らせ"
    return show_pdf(
        KeptCopy(kept), output_names.download(month, f"{word}_第{edition}版", _position(area_id).name)
    )


@blueprint.route("/<month:month>/files", methods=["GET", "POST"])
def files(month: Month) -> ResponseReturnValue:
    if not current_agenda().issued(month):
        abort(404)
    form, data = request.form, the_desk().data
    if request.method == "POST":
        options = DeliveryOptions("duplex" in form, "lookup" in form, "cp932" if "cp932" in form else "utf-8")

        def work(task: BackgroundTask, output: Output) -> None:
            task.months = [month]
            task.take_delivery(deliver_month(data, month, output, task.begin_making, options))

        with attempt():
            return start(f"{WESTERN.month(month)}検針分のファイルの作成", work)
    return page("files", month=month, options=usual_options(data))


@blueprint.post("/site")
def site() -> ResponseReturnValue:
    data = the_desk().data

    def work(task: BackgroundTask, output: Output) -> None:
        task.begin_making(DeliveryKind.SITE)
        task.take_delivery(deliver_site(data, output))

    return start("サイトの作成", work)


def _position(area_id: str) -> AreaStatus:
    return next(
        (position for position in current_agenda().positions if position.id == area_id), None
    ) or abort(404)
