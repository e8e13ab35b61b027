"""The form that asks which areas are revised together, when, why and by how much."""

from dataclasses import dataclass

from flask import request

from gasnotice.core.figures import HUNDRED, ZERO, Figure
from gasnotice.core.months import Month
from gasnotice.desk.forms import read_field, refusals, refuse
from gasnotice.desk.settings.brought_sheets import BroughtSheet, is_sheet_posted, take_sheet
from gasnotice.desk.state import current_workspace
from gasnotice.inputs.keys.fields import parse_rounding
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_figure
from gasnotice.inputs.spellings.text import fold, parse_text
from gasnotice.office.settings.price_moves import PriceMove

PRICES = {"basic_charge": "基本料金", "unit_price": "基準単位料金"}
_STEPS = {"0.01": "小数点第3位", "0.1": "小数点第2位", "1": "1円未満", "10": "10円未満"}
_MODES = {"down": "切り捨て", "half-up": "四捨五入", "up": "切り上げ"}
ROUNDINGS = [
    (f"{mode} {step}", f"{place}を{way}") for step, place in _STEPS.items() for mode, way in _MODES.items()
]


@dataclass(frozen=True)
class Asked:
    area_ids: tuple[str, ...]
    start: Month
    reason: str
    moves: tuple[PriceMove, ...] = ()  # of the basic charge and of the unit price, unless there is a sheet
    sheet: BroughtSheet | None = None
    despite_strangers: bool = False  # the sheet's rows of no known area are passed over


def chosen_ids() -> tuple[str, ...]:
    ticked = set(request.form.getlist("areas"))
    chosen = tuple(area.id for area in current_workspace().data.areas if area.id in ticked)
    if not chosen:
        refuse("areas", "改定する地区を選んでください。")
    return chosen


def read_asked(before: Asked | None) -> Asked | None:
    """What the form asks to revise, or None if any field is refused."""
    start = read_field("start", parse_month, missing="新しい料金の最初の検針月を入力してください。")
    reason = read_field(
        "reason",
        lambda text: parse_text(text.replace("\r\n", "\n")),
        missing="改定の理由を入力してください。",
    )
    area_ids, how = chosen_ids(), request.form.get("how")
    moves: tuple[PriceMove, ...] = ()
    sheet = before.sheet if before else None
    if how in ("amount", "rate"):
        moves, sheet = tuple(_move(how, price) for price in PRICES), None
        if not any(request.form.get(f"{how}.{price}", "").strip() for price in PRICES):
            refuse(f"{how}.basic_charge", "基本料金か基準単位料金の、どちらかは入力してください。")
    elif not sheet or is_sheet_posted():
        bases = {current_workspace().data.area(area_id).terms[-1].prices_include_tax for area_id in area_ids}
        sheet = take_sheet(sheet, with_tax=bases.pop() if len(bases) == 1 else None)
    return Asked(area_ids, start, reason, moves, sheet) if start and reason and not refusals() else None


def _move(how: str, price: str) -> PriceMove:
    if how == "amount":
        return PriceMove(amount=read_field(f"amount.{price}", parse_figure) or ZERO)
    rounding = read_field(f"rounding.{price}", parse_rounding) or parse_rounding(ROUNDINGS[0][0])
    return PriceMove(rate=read_field(f"rate.{price}", _rate) or ZERO, rounding=rounding)


def _rate(text: str) -> Figure:
    return parse_figure(fold(text).removesuffix("%")) / HUNDRED
