"""Everything that differs between an area's old terms and its new, as rows of Japanese text."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from gasnotice.core.calculation import Calculation, TierPrice, priced
from gasnotice.core.comparison import Band, Comparison
from gasnotice.core.figures import ONE, ZERO, percent
from gasnotice.core.months import Month, Period
from gasnotice.core.terms import Terms
from gasnotice.documents.views.tiers import tier_name, tier_range, usage_range
from gasnotice.documents.wording.formats import WESTERN, Calendar, months_of_year
from gasnotice.documents.wording.terms_facts import (
    Facts,
    adjustment_facts,
    bill_facts,
    office_facts,
    subsidy_facts,
    yen,
)

NONE = "なし"


class Topic(Enum):
    TABLE = auto()  # the tiers' limits, basic charges and base unit prices
    BILL = auto()
    SUBSIDY = auto()
    ADJUSTMENT = auto()
    OFFICE = auto()  # for whoever checks the file, and not for residents


@dataclass(frozen=True)
class TermsDifference:
    topic: Topic
    label: str
    before: str
    after: str


@dataclass(frozen=True)
class PartOfYear:
    """The months in which one old table gives way to one new table."""

    first: Month
    name: str  # empty if it is the whole year


def terms_differences(old: Terms, new: Terms, calendar: Calendar = WESTERN) -> list[TermsDifference]:
    """Prices are paired by usage and by month of the year, never by a tier's or a season's name."""
    adjustments = adjustment_facts(old), adjustment_facts(new)
    if not new.fuel:  # that the formula goes says it all
        adjustments = {label: adjustments[0][label] for label in adjustments[1]}, adjustments[1]
    found = [
        *(row for part in parts_of_year(old, new) for row in _table_rows(old, new, part)),
        *_rows(Topic.BILL, bill_facts(old), bill_facts(new)),
        *_rows(Topic.SUBSIDY, *(subsidy_facts(terms, new.start, calendar) for terms in (old, new))),
        *_rows(Topic.ADJUSTMENT, *adjustments),
        *_rows(Topic.OFFICE, office_facts(old, calendar), office_facts(new, calendar)),
    ]
    return list(dict.fromkeys(found))


def parts_of_year(old: Terms, new: Terms) -> list[PartOfYear]:
    """The part in which the new terms start comes first."""
    parts: dict[object, list[Month]] = {}
    for month in Period(new.start, new.start.shift(11)).months():
        parts.setdefault((old.season(month), new.season(month)), []).append(month)
    if len(parts) == 1:
        return [PartOfYear(new.start, "")]
    return [PartOfYear(months[0], _part_name(new, months)) for months in parts.values()]


def band_names(comparison: Comparison, band: Band) -> str:
    """料金表A, or 料金表B→料金表A where the usage moves to a tier of another name."""
    old, new = (
        tier_name(comparison.previous, band.old.tier.name),
        tier_name(comparison.current, band.new.tier.name),
    )
    return new if old == new else f"{old}→{new}"


def _part_name(new: Terms, months: list[Month]) -> str:
    numbers = {month.number for month in months}
    start = next(number for number in sorted(numbers) if (number - 2) % 12 + 1 not in numbers)
    words = f"{months_of_year(sorted(numbers, key=lambda number: (number - start) % 12))}検針分"
    season = new.season(months[0])
    return f"{words}（{season.name}）" if season else words


def _rows(topic: Topic, before: Facts, after: Facts) -> Iterator[TermsDifference]:
    for label in after | before:
        old, new = before.get(label) or NONE, after.get(label) or NONE
        if old != new:
            yield TermsDifference(topic, label, old, new)


def _table_rows(old: Terms, new: Terms, part: PartOfYear) -> Iterator[TermsDifference]:
    now, before = (priced(terms, part.first, terms.season(part.first), ZERO, None) for terms in (new, old))
    comparison, when = Comparison(now, before), part.name and f"{part.name}　"
    if _limits(before) != _limits(now):
        tables = (_table(calculation, with_prices=not comparison.bands) for calculation in (before, now))
        yield TermsDifference(Topic.TABLE, f"{when}料金表の区分", *tables)
    unit_price = "単位料金" if old.fixed and new.fixed else "基準単位料金"
    for band in comparison.bands:
        usages = f"{band_names(comparison, band)}（{usage_range(new, band.over, band.up_to)}）の"
        own = when + (usages if len(comparison.bands) > 1 else "")
        basic = (when if old.sliding and new.sliding else own) + "基本料金"
        rows = (
            TermsDifference(Topic.TABLE, basic, yen(old, band.old_basic), yen(new, band.new_basic)),
            TermsDifference(Topic.TABLE, own + unit_price, _base(old, band.old), _base(new, band.new)),
            TermsDifference(Topic.ADJUSTMENT, f"{own}調整割合", _share(band.old), _share(band.new)),
        )
        yield from (row for row in rows if row.before != row.after)


def _limits(table: Calculation) -> list[object]:
    return [(price.tier.name, price.tier.up_to) for price in table.prices]


def _table(table: Calculation, *, with_prices: bool) -> str:
    """Prices go with the limits where there is no other table to set them beside."""
    tiers = []
    for price in table.prices:
        words, basic = [tier_name(table, price.tier.name), tier_range(table, price)], price.tier.basic_charge
        if with_prices and basic is not None:
            words.append(f"基本料金{yen(table.terms, basic)}")
        if with_prices:
            words.append(f"1㎥あたり{_base(table.terms, price)}")
        tiers.append(" ".join(words))
    return "、".join(tiers) or NONE


def _base(terms: Terms, price: TierPrice) -> str:
    return yen(terms, price.tier.base_unit_price)


def _share(price: TierPrice) -> str:
    share = price.tier.adjustment_share
    return percent(ONE if share is None else share)
