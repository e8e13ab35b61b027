"""The one box of a new edition: why it replaces what went out, and what is now right."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ONE, STORED_PLACES, Figure
from gasnotice.core.notices import Correction, Difference, Notice, Page
from gasnotice.documents.views.households import usual_price, usual_usage
from gasnotice.documents.views.revision import ChangedItem
from gasnotice.documents.views.tiers import tier_name
from gasnotice.documents.wording.formats import PRICE_PLACES, number, rounding_words
from gasnotice.documents.wording.voice import Voice
from gasnotice.inputs.keys.declaring import Role
from gasnotice.inputs.keys.fields import parse_rounding
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.ledger.snapshots import ABSENT, Item, is_figure_item, key_of, label
from gasnotice.translation import translate

_FLAT_SUBSIDIES = ("contract_subsidy", "carried_subsidy")
_ON_THE_PRICES_BASIS = (
    *("basic_charge", "base_unit_price", "unit_price", "equipment_charge"),
    *("adjustment", "subsidy", "net_adjustment"),
)
# Items of a record that are no key of the terms and lead to a price without being one, each with its unit.
_WORKING = {"inputs": "", "method": "", "adjustment_step": "円", "average_price": "円", "price_change": "円"}


@dataclass(frozen=True)
class CorrectionView:
    """All the editions since the first, as one box."""

    month: str
    date: str  # of the latest
    reason: str
    mistake: bool  # every one was a correction
    kind: str  # 訂正, 変更 or both
    sentences: tuple[Markup, ...]
    changes: tuple[ChangedItem, ...]  # every change to this page's months, and the main ones to any other
    main: tuple[ChangedItem, ...]  # those that a resident looks for first
    errors: tuple[ChangedItem, ...] = ()  # those that only corrections made, which are 誤 and 正


def correction_views(notice: Notice, page: Page, voice: Voice, *, opens: bool) -> list[CorrectionView]:
    """One, if an edition touched the page's months or, where the page `opens` the document, any month."""
    here = {page.calculation.month}
    if page.previous and notice.layout.compares:
        here.add(page.previous.month)
    shown = [
        correction
        for correction in notice.corrections
        if opens or (correction.month in here and correction.differences)
    ]
    if not shown:
        return []
    known = {calculation.month: calculation for calculation in notice.calculations}
    months = sorted({correction.month for correction in shown})
    changes: list[ChangedItem] = []
    main: list[ChangedItem] = []
    errors: list[ChangedItem] = []
    for month in months:
        calculation = known.get(month, page.calculation)
        when = "" if months == [page.calculation.month] else f"{month.number}月検針分　"
        editions = [correction for correction in shown if correction.month == month]
        told = _told(editions, calculation)
        chief = _chief(list(told), calculation)
        rows = {each: _row(when, each, calculation, told[each], voice) for each in told}
        changes += (rows[each] for each in (told if month in here else chief))
        main += (rows[each] for each in chief)
        changed = {each.item for edition in editions if not edition.mistake for each in edition.differences}
        errors += (row for each, row in rows.items() if each.item not in changed)
    return [
        replace(edition_box(shown, voice), changes=tuple(changes), main=tuple(main), errors=tuple(errors))
    ]


def edition_box(corrections: Sequence[Correction], voice: Voice) -> CorrectionView:
    """The words of a new edition's box, without figures. It apologises once, and only for a mistake."""
    mistakes = [correction for correction in corrections if correction.mistake]
    changes = [correction for correction in corrections if not correction.mistake]
    sentences = [_sentence("correction", mistakes, voice)] if mistakes else []
    if changes:
        same_day = bool(mistakes) and mistakes[-1].day == changes[-1].day
        sentences.append(_sentence("change", changes, voice, briefly=same_day))
    reasons = {
        kind: "／".join(dict.fromkeys(correction.reason for correction in found))
        for kind, found in (("訂正", mistakes), ("変更", changes))
        if found
    }
    differ = len(set(reasons.values())) > 1
    if dropped := [correction for correction in corrections if correction.dropped]:
        sentences.append(voice.say("month_dropped", dropped=_months(dropped, voice)))
    if len({correction.month for correction in corrections}) < len(corrections):
        sentences.append(voice.say("edition_replaced"))
    return CorrectionView(
        month=_months(corrections, voice),
        date=voice.calendar.day(corrections[-1].day),
        reason="／".join(
            dict.fromkeys(f"{why}（{kind}）" if differ else why for kind, why in reasons.items())
        ),
        mistake=not changes,
        kind="・".join(reasons),
        sentences=tuple(sentences),
        changes=(),
        main=(),
    )


def changed_rows(correction: Correction, calculation: Calculation) -> list[ChangedItem]:
    return [_row("", difference, calculation) for difference in _telling(correction, calculation)]


def _told(corrections: list[Correction], calculation: Calculation) -> dict[Difference, str | None]:
    """Each difference between what residents were first told and what is right, and what they last heard.

    An item that has come back to its first value starts from the value that it last had.
    """
    values: dict[Item, list[str]] = {}
    for correction in corrections:
        for difference in _telling(correction, calculation):
            values.setdefault(difference.item, [difference.old]).append(difference.new)
    told = {}
    for item, (first, *_, now) in values.items():
        last = values[item][-2]
        old = last if first == now else first
        told[Difference(item, old, now)] = None if last == old else last
    return told


def _months(corrections: Sequence[Correction], voice: Voice) -> str:
    return "・".join(
        voice.calendar.month(month) for month in sorted({correction.month for correction in corrections})
    )


def _sentence(kind: str, corrections: list[Correction], voice: Voice, *, briefly: bool = False) -> Markup:
    date, say = voice.calendar.day(corrections[-1].day), voice.say_briefly if briefly else voice.say
    priced = [
        correction
        for correction in corrections
        if not all(_is_working(each.item) for each in correction.differences)
    ]
    if priced:
        return say(kind, corrected=_months(priced, voice), date=date)
    return say(f"{kind}_of_text", date=date)


def _telling(correction: Correction, calculation: Calculation) -> list[Difference]:
    """The differences worth printing: not those that only repeat another, or that name a key of the
    supplier's file.
    """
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


def _row(
    when: str,
    difference: Difference,
    calculation: Calculation,
    last: str | None = None,
    voice: Voice | None = None,
) -> ChangedItem:
    """`last` is a value that an edition between the two gave."""
    item = difference.item
    name = _printed_name(item, calculation, voice) if voice else _name(item, calculation)
    old = _value(item, difference.old, calculation)
    if last is not None:
        old += f"（前回は{_value(item, last, calculation)}）"
    return ChangedItem(when + name, old, _value(item, difference.new, calculation))


def _printed_name(item: Item, calculation: Calculation, voice: Voice) -> str:
    """A figure's name, as the rest of the document has it.

    One without tax says so, since the rest have it.
    """
    if item[0] == "inputs":
        labels = {source.name: source.label for source in calculation.terms.inputs}
        return f"{labels.get(item[1]) or item[1]}（{voice.calendar.period(parse_period(item[2]))}）"
    untaxed = item[-1] in _ON_THE_PRICES_BASIS and not calculation.terms.prices_include_tax
    return voice.renamed(_name(item, calculation)) + ("（税抜）" if untaxed else "")


def _name(item: Item, calculation: Calculation) -> str:
    if item[0] == "tiers":
        item = ("tiers", tier_name(calculation, item[1]), item[2])
    name = translate(label(item), "ja")
    if item[0] in _FLAT_SUBSIDIES:
        return f"{name}（税込）"
    return name.replace("m3", "㎥") if item[0] == "bills" else name  # a terminal may lack the sign


def _is_working(item: Item) -> bool:
    key = key_of(item)
    return item[0] in _WORKING or (key is not None and key.role is Role.WORKING)


def _value(item: Item, text: str, calculation: Calculation) -> str:
    key = key_of(item)
    if text == ABSENT:
        return "なし"
    if item[-1].endswith("rounding"):
        return rounding_words(parse_rounding(text), ONE) or "なし"
    if not is_figure_item(item):
        return key.choices.get(text, f"{text}日" if key.unit == "日" else text) if key else text
    figure = Figure.of(text)
    if item[0] in _FLAT_SUBSIDIES:  # recorded before tax, and told with it
        figure *= calculation.terms.tax_factor
    unit = {"up_to": "㎥", "coefficient": ""}.get(item[-1], _WORKING.get(item[0], "円"))
    places = PRICE_PLACES if item[0] == "tiers" and unit == "円" else 0  # as the tables have them
    return number(Figure(figure.value) if figure.places == STORED_PLACES else figure, places) + unit
