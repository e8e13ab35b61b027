"""Entering a month's market figures, with the prices that they give."""

from collections.abc import Sequence
from dataclasses import dataclass

from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month, Period
from gasnotice.core.suppliers import Area
from gasnotice.desk.forms import attempt, done, page, read_field, refusals, seen_versions
from gasnotice.desk.monthly import due_areas, needed_figures
from gasnotice.desk.signing import read_entrant, read_reasons
from gasnotice.desk.state import current_agenda, current_workspace
from gasnotice.office.entry.figure_entry import enter_figures
from gasnotice.office.entry.held_back import held_back
from gasnotice.office.entry.market_needs import NeededFigure
from gasnotice.office.entry.price_preview import PricePreview, price_preview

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
    return page("figures_live", sheet=sheet, price_preview=_preview(sheet, _edits(sheet)))


def _sheet(month: Month, *, issued: bool) -> _Sheet:
    areas = (current_agenda().issued(month) or abort(404)) if issued else due_areas(month)
    return _Sheet(month, issued, areas, needed_figures(areas, month))


def _form(sheet: _Sheet) -> ResponseReturnValue:
    edits = _edits(sheet)
    found = _preview(sheet, edits)
    if request.method == "POST":
        entered = read_entrant() if edits and not sheet.issued else None
        if not refusals():
            with attempt():
                signed = (sheet.month, entered) if entered else None
                saved = enter_figures(
                    current_workspace(), seen_versions(), edits, read_reasons(found.doubts), signed
                )
                return _onward(sheet, edits, saved=saved)
    due = {area.id for area in sheet.areas}
    return page(
        "figures",
        sheet=sheet,
        price_preview=found,
        edited={cell.key for cell in sheet.cells if _is_edited(cell)},
        held_back=[] if sheet.issued else held_back(current_workspace(), sheet.month, due, ()),
    )


def _is_edited(cell: NeededFigure) -> bool:
    """Against what the form showed, so that a field left alone never undoes someone else's edit."""
    typed = request.form.get(cell.name)
    return typed is not None and typed.strip() != request.form.get(f"was:{cell.name}", "")


def _edits(sheet: _Sheet) -> dict[tuple[str, Period], str]:
    """An emptied field blanks its cell."""
    typed = {name: text.strip() for name, text in request.form.items()}
    return {
        cell.key: typed[cell.name]
        for cell in filter(_is_edited, sheet.cells)
        if not typed[cell.name] or read_field(cell.name, cell.parse) is not None
    }


def _preview(sheet: _Sheet, edits: dict[tuple[str, Period], str]) -> PricePreview:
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
        moved = any(cell.key in edits and not _is_same_figure(cell, edits[cell.key]) for cell in sheet.cells)
        return done(said, url_for("amending.choose", month=None if moved else sheet.month))
    lacking = sum(not edits.get(cell.key, cell.text) for cell in sheet.cells)
    if lacking and saved:
        return done(f"{said}残りの数字は{lacking}件です。", url_for("entering.enter", month=sheet.month))
    return done(said, url_for("approving.preview", month=sheet.month))


def _is_same_figure(cell: NeededFigure, text: str) -> bool:
    """Whether the text is the cell's own figure, so that at most the mark 速報 has changed."""
    return bool(text and cell.entry and cell.entry.figure == cell.parse(text))
