"""A correction, as the box that tells residents what changed."""

from dataclasses import dataclass

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import STORED_PLACES, Figure
from gasnotice.core.notices import Correction
from gasnotice.documents.views.tiers import tier_name, usual_price, usual_usage
from gasnotice.documents.wording.formats import Calendar, number
from gasnotice.ledger.snapshots import ABSENT, Item, is_figure_item, label
from gasnotice.translation import translate

_WORDS = {"true": "税込", "false": "税抜", "whole": "一括", "sliding": "スライド", ABSENT: "なし"}


@dataclass(frozen=True)
class CorrectionView:
    month: str
    date: str
    reason: str
    changes: tuple[tuple[str, str, str], ...]  # what, old, new
    main: tuple[tuple[str, str, str], ...]  # the usual household's unit price, or else the last change


def correction_view(correction: Correction, calculation: Calculation, calendar: Calendar) -> CorrectionView:
    repeats = ["unit_price_with_tax"] * calculation.terms.prices_include_tax
    repeats += ["net_adjustment"] * (not calculation.subsidy)
    changes = {
        one.item: (_name(one.item, calculation), _value(one.item, one.old), _value(one.item, one.new))
        for one in correction.differences
        if one.item[-1] not in repeats
    }
    usual = usual_price(calculation, usual_usage(calculation)).tier.name if calculation.prices else ""
    prices = [row for item, row in changes.items() if item[:2] == ("tiers", usual) and "unit" in item[2]]
    return CorrectionView(
        calendar.month(correction.month),
        calendar.day(correction.day),
        correction.reason,
        tuple(changes.values()),
        tuple(prices or changes.values())[-1:],
    )


def _name(item: Item, calculation: Calculation) -> str:
    if item[0] == "tiers":
        item = ("tiers", tier_name(calculation, item[1]), item[2])
    name = translate(label(item), "ja")
    return name.replace("m3", "㎥") if item[0] == "bills" else name  # a terminal may lack the sign


def _value(item: Item, text: str) -> str:
    if text == ABSENT or not is_figure_item(item):
        return _WORDS.get(text, text)
    figure = Figure.of(text)
    unit = "㎥" if item[-1] == "up_to" else "" if item[0] in ("inputs", "coefficient") else "円"
    return number(Figure(figure.value) if figure.places == STORED_PLACES else figure) + unit
