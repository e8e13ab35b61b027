"""Entering a month's market figures, with the prices that they give."""

from collections.abc import Sequence
from dataclasses import dataclass

from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month, Period
from gasnotice.core.suppliers import Area
from gasnotice.desk.forms import attempt, done, page, read_field, refusals, save_files
from gasnotice.desk.monthly import due_areas, needed_figures
from gasnotice.desk.signing import read_entrant, with_acknowledgements
from gasnotice.desk.state import current_agenda, current_workspace, the_desk
from gasnotice.editing.market_figures import set_figures
from gasnotice.office.entry.market_needs import NeededFigure
from gasnotice.office.entry.price_preview import PricePreview, price_preview
from gasnotice.office.issuing.approval import note_entry, retyped_differently

blueprint = Blueprint("entering", __name__)


@dataclass(frozen=True)
class _Sheet:
    """The form of a month that is yet to go out, or of one that is `issued`."""

    month: Month
    issued: bool
    areas: Sequence[Area]
    cells: Sequence[NeededFigure]


@blueprint.route("/month/<month:month>/figures", methods=["GET", "POST"])
def enter(month: Month) -> ResponseReturnValue:
    return _form(_sheet(month, issued=False))


@blueprint.route("/history/<month:month>/figures", methods=["GET", "POST"])
def reenter(month: Month) -> ResponseReturnValue:
    return _form(_sheet(month, issued=True))


@blueprint.post("/month/<month:month>/prices")
def live(month: Month) -> ResponseReturnValue:
    sheet = _sheet(month, issued="issued" in request.args)
    return page("figures_live", sheet=sheet, price_preview=_outlook(sheet, _edits(sheet)))


def _sheet(month: Month, *, issued: bool) -> _Sheet:
    areas = (current_agenda().issued(month) or abort(404)) if issued else due_areas(month)
    return _Sheet(month, issued, areas, needed_figures(areas, month))


def _form(sheet: _Sheet) -> ResponseReturnValue:
    edits = _edits(sheet)
    found = _outlook(sheet, edits)
    if request.method == "POST":
        entered = read_entrant() if edits and not sheet.issued else None
        if not refusals():
            with attempt():
                data = the_desk().data
                files = with_acknowledgements(set_figures(data / "market", edits), found.doubts)
                save_files(files)
                if entered:
                    note_entry(data, sheet.month, entered)
                return _onward(sheet, edits, saved=bool(files))
    return page(
        "figures",
        sheet=sheet,
        price_preview=found,
        edited={cell.key for cell in sheet.cells if _is_edited(cell)},
    )


def _is_edited(cell: NeededFigure) -> bool:
    """Against what the form showed, so that a field left alone never undoes someone else's edit."""
    typed = request.form.get(cell.name)
    return typed is not None and typed.strip() != request.form.get(f"was:{cell.name}", "")


def _edits(sheet: _Sheet) -> dict[tuple[str, Period], str]:
    emptied = "入力済みの数字は空欄にできません。正しい数字を入力してください。"
    return {
        cell.key: request.form[cell.name].strip()
        for cell in filter(_is_edited, sheet.cells)
        if read_field(cell.name, cell.parse, missing=emptied) is not None
    }


def _outlook(sheet: _Sheet, edits: dict[tuple[str, Period], str]) -> PricePreview:
    workspace = current_workspace()
    with attempt():
        return price_preview(
            workspace.with_figures(edits) if edits else workspace,
            sheet.areas,
            sheet.month,
            whole=sheet.issued,
        )
    return PricePreview({}, [], [], [], 0)


def _onward(sheet: _Sheet, edits: dict[tuple[str, Period], str], *, saved: bool) -> ResponseReturnValue:
    said = "保存しました。" if saved else ""
    if sheet.issued:
        typed = {cell.key: cell.parse(edits[cell.key]) for cell in sheet.cells if cell.key in edits}
        moved = retyped_differently(sheet.cells, typed)  # if none, at most the mark 速報 has changed
        return done(said, url_for("amending.choose", month=None if moved else sheet.month))
    lacking = sum(not cell.text and cell.key not in edits for cell in sheet.cells)
    if lacking and saved:
        return done(f"{said}残りの数字は{lacking}件です。", url_for("entering.enter", month=sheet.month))
    return done(said, url_for("approving.preview", month=sheet.month))
