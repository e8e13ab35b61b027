"""A published month's texts to paste, each with its copy button."""

from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, page, read_field
from gasnotice.desk.state import current_agenda, current_workspace, is_set_up
from gasnotice.documents.engine.press import Press
from gasnotice.documents.exports.meter_slip import MOST_BYTES, own_slip_fits, slip_line, slip_size
from gasnotice.documents.exports.pasted_texts import MonthTexts, WebText
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.office.drafts.texts import published_summary

blueprint = Blueprint("texts", __name__)


@blueprint.get("/texts")
def show() -> ResponseReturnValue:
    """Shows the texts to paste: by default those of the newest month and its first area."""
    positions = current_agenda().positions if is_set_up() else ()
    months = sorted(
        {month for status in positions if status.area for month in status.record.issues}, reverse=True
    )
    if not months:
        return page("texts", months=months)
    month = read_field("month", parse_month) or months[0]
    areas = current_agenda().issued(month) or abort(404)
    asked = request.args.get("area")
    area = next((area for area in areas if area.id == asked), areas[0])
    chosen = {"months": months, "month": month, "areas": areas, "area": area}
    if area.id != asked and (absent := next((status for status in positions if status.id == asked), None)):
        return page("texts", **chosen, absent=absent)
    with attempt():
        notice = published_summary(current_workspace(), area, month)
        slip = slip_line(notice)
        return page(
            "texts",
            **chosen,
            slip=slip,
            slip_size=slip_size(slip),
            most_bytes=MOST_BYTES,
            own_slip_fits=own_slip_fits(notice),
            texts=MonthTexts(notice),
            web=WebText(notice).make(Press(current_workspace().data.path)).decode(),
        )
    return page("texts", **chosen)
