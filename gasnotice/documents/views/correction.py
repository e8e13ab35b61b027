"""Why an edition replaced the one before it, as the box that tells residents what changed."""

from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ONE, STORED_PLACES, Figure
from gasnotice.core.notices import Correction, Difference, Notice, Page
from gasnotice.documents.views.households import usual_price, usual_usage
from gasnotice.documents.views.revision import ChangedItem
from gasnotice.documents.views.tiers import tier_name
from gasnotice.documents.wording.discounts import BASES
from gasnotice.documents.wording.formats import PRICE_PLACES, number, rounding_words
from gasnotice.documents.wording.voice import Voice
from gasnotice.inputs.keys.fields import parse_rounding
from gasnotice.ledger.snapshots import ABSENT, Item, is_figure_item, label
from gasnotice.translation import translate

_WORDS = {
    "true": "税込",
    "false": "税抜",
    "whole": "ご使用量の全体に一つの単価",
    "sliding": "区分ごとの単価（スライド制）",
    ABSENT: "なし",
}
_WORDS |= {basis.value: words for basis, words in BASES.items()}
# Items that lead to a price without being one, each with its unit.
_WORKING = {
    "inputs": "",
    "method": "",
    "coefficient": "",
    "base_price": "円",
    "cap": "円",
    "adjustment_step": "円",
    "average_price": "円",
    "price_change": "円",
}


@dataclass(frozen=True)
class CorrectionView:
    month: str
    date: str
    reason: str
    mistake: bool
    sentences: tuple[Markup, ...]
    changes: tuple[ChangedItem, ...]  # every change to this page's months, and the main ones to any other
    main: tuple[ChangedItem, ...]  # those that a resident looks for first


def correction_views(notice: Notice, page: Page, voice: Voice, *, opens: bool) -> list[CorrectionView]:
    """One for each edition that touched the page's months or, if the page `opens` the document, any month."""
    here = {page.calculation.month}
    if page.previous and notice.layout.compares:
        here.add(page.previous.month)
    shown = [
        correction
        for correction in notice.corrections
        if opens or (correction.month in here and correction.differences)
    ]
    known = {calculation.month: calculation for calculation in notice.calculations}
    views = []
    for (day, reason, mistake), group in groupby(
        shown, lambda correction: (correction.day, correction.reason, correction.mistake)
    ):
        edition, date = list(group), voice.calendar.day(day)
        changes: list[ChangedItem] = []
        main: list[ChangedItem] = []
        overtaken = False
        for change in edition:
            calculation = known.get(change.month, page.calculation)
            is_plain = len(edition) == 1 and change.month == page.calculation.month
            when = "" if is_plain else f"{change.month.number}月検針分　"
            every = _telling(change, calculation)
            chief = _chief(every, calculation)
            changes += (_row(when, each, calculation) for each in (every if change.month in here else chief))
            record_check = [each for each in chief if each.item not in _moved_since(change, shown)]
            main += (_row(when, each, calculation) for each in record_check)
            overtaken |= record_check != chief
        sentences = _sentences(edition, voice, date)
        if overtaken:
            sentences += (voice.say("edition_replaced"),)
        views.append(
            CorrectionView(
                _months(edition, voice), date, reason, mistake, sentences, tuple(changes), tuple(main)
            )
        )
    return views


def changed_rows(correction: Correction, calculation: Calculation) -> list[ChangedItem]:
    return [_row("", difference, calculation) for difference in _telling(correction, calculation)]


def _moved_since(correction: Correction, every: list[Correction]) -> set[Item]:
    later = every[every.index(correction) + 1 :]
    return {
        each.item
        for next_correction in later
        if next_correction.month == correction.month
        for each in next_correction.differences
    }


def _months(corrections: list[Correction], voice: Voice) -> str:
    return "・".join(
        voice.calendar.month(month) for month in sorted({correction.month for correction in corrections})
    )


def _sentences(edition: list[Correction], voice: Voice, date: str) -> tuple[Markup, ...]:
    kind = "correction" if edition[0].mistake else "change"
    dropped = [correction for correction in edition if correction.dropped]
    priced = [
        correction
        for correction in edition
        if any(each.item[0] not in _WORKING for each in correction.differences)
    ]
    if priced:
        first = voice.say(kind, corrected=_months(priced, voice), date=date)
    else:
        first = voice.say(f"{kind}_of_text", date=date)
    return (first, voice.say("month_dropped", dropped=_months(dropped, voice))) if dropped else (first,)


def _telling(correction: Correction, calculation: Calculation) -> list[Difference]:
    """Without those that only repeat another, or that name a key of the supplier's file."""
    repeats = ["unit_price_with_tax"] if calculation.terms.prices_include_tax else []
    repeats += [] if calculation.subsidy else ["net_adjustment"]
    return [
        difference
        for difference in correction.differences
        if difference.item[-1] not in repeats and difference.item[0] != "method"
    ]


def _chief(differences: list[Difference], calculation: Calculation) -> list[Difference]:
    """The usual household's charges and its bill. If its tier is untouched, the first tier that is not."""
    usual = usual_price(calculation, usual_usage(calculation)).tier.name if calculation.prices else ""
    tiers = [difference.item[1] for difference in differences if difference.item[0] == "tiers"]
    tier = ("tiers", usual if usual in tiers or not tiers else tiers[0])
    charges = [
        difference
        for difference in differences
        if difference.item in ((*tier, "basic_charge"), ("equipment_charge",))
    ]
    prices = [
        difference
        for difference in differences
        if difference.item[:2] == tier and "unit" in difference.item[2]
    ]
    bills = [difference for difference in differences if difference.item[0] == "bills"]
    return charges + prices[-1:] + bills[-1:] or differences[-1:]


def _row(when: str, difference: Difference, calculation: Calculation) -> ChangedItem:
    item = difference.item
    return ChangedItem(
        when + _name(item, calculation), _value(item, difference.old), _value(item, difference.new)
    )


def _name(item: Item, calculation: Calculation) -> str:
    if item[0] == "tiers":
        item = ("tiers", tier_name(calculation, item[1]), item[2])
    name = translate(label(item), "ja")
    if item[0] in ("contract_subsidy", "carried_subsidy"):
        return f"{name}（税抜）"
    return name.replace("m3", "㎥") if item[0] == "bills" else name  # a terminal may lack the sign


def _value(item: Item, text: str) -> str:
    if text != ABSENT and item[-1].endswith("rounding"):
        return rounding_words(parse_rounding(text), ONE) or "なし"
    if text == ABSENT or not is_figure_item(item):
        return _WORDS.get(text) or (f"{text}日" if item == ("late_after_days",) else text)
    figure = Figure.of(text)
    unit = "㎥" if item[-1] == "up_to" else _WORKING.get(item[0], "円")
    places = PRICE_PLACES if item[0] == "tiers" and unit == "円" else 0  # as the tables have them
    return number(Figure(figure.value) if figure.places == STORED_PLACES else figure, places) + unit
