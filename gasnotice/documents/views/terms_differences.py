"""Everything that differs between an area's old terms and its new, as rows of Japanese text."""

from collections.abc import Iterator
from dataclasses import dataclass

from gasnotice.core.calculation import Calculation, TierPrice, priced
from gasnotice.core.comparison import Band, Comparison
from gasnotice.core.figures import ONE, ZERO, percent
from gasnotice.core.months import Month
from gasnotice.core.revision_effect import months_by_table
from gasnotice.core.terms import Terms
from gasnotice.documents.views.tiers import tier_name, tier_range, usage_range
from gasnotice.documents.wording.formats import WESTERN, Calendar, months_in_order
from gasnotice.documents.wording.terms_facts import Fact, Topic, terms_facts, yen
from gasnotice.inputs.suppliers.schema import TIER_KEYS

__all__ = ["PartOfYear", "TermsDifference", "Topic", "band_names", "parts_of_year", "terms_differences"]

NONE = "なし"


@dataclass(frozen=True)
class TermsDifference:
    topic: Topic
    label: str
    before: str
    after: str
    key: str = "tiers"  # of the terms


@dataclass(frozen=True)
class PartOfYear:
    """The months in which one old table gives way to one new table."""

    first: Month
    name: str  # empty if it is the whole year


def terms_differences(
    old: Terms, new: Terms, calendar: Calendar = WESTERN, *, dates: bool = False
) -> list[TermsDifference]:
    """The one comparison of old terms with new, for letters, review sheets and the desk alike.

    Prices are paired by usage and by month of the year, never by a tier's or a season's name. The
    revisions' own months and reasons are compared only with `dates`.
    """
    before, after = (terms_facts(terms, new.start, calendar) for terms in (old, new))
    if not new.fuel:  # that the formula goes says it all
        before = [fact for fact in before if not fact.key.of_formula]
    found = [row for part in parts_of_year(old, new) for row in _table_rows(old, new, part)]
    found += (row for row in _rows(before, after) if dates or row.topic is not Topic.DATES)
    return sorted(dict.fromkeys(found), key=lambda row: row.topic.value)


def parts_of_year(old: Terms, new: Terms) -> list[PartOfYear]:
    """The part in which the new terms start comes first."""
    parts = months_by_table(old, new)
    return [PartOfYear(months[0], _part_name(new, months) if len(parts) > 1 else "") for months in parts]


def band_names(comparison: Comparison, band: Band) -> str:
    """料金表A, or 料金表B→料金表A where the usage moves to a tier of another name."""
    old, new = (
        tier_name(comparison.previous, band.old.tier.name),
        tier_name(comparison.current, band.new.tier.name),
    )
    return new if old == new else f"{old}→{new}"


def _part_name(new: Terms, months: tuple[Month, ...]) -> str:
    words = f"{months_in_order(month.number for month in months)}検針分"
    season = new.season(months[0])
    return f"{words}（{season.name}）" if season else words


def _rows(before: list[Fact], after: list[Fact]) -> Iterator[TermsDifference]:
    old, new = ({fact.label: fact.words for fact in facts} for facts in (before, after))
    for label, fact in {fact.label: fact for fact in (*after, *before)}.items():
        words = old.get(label, NONE), new.get(label, NONE)
        if words[0] != words[1]:
            yield TermsDifference(fact.topic, label, *words, fact.key.id)


def _table_rows(old: Terms, new: Terms, part: PartOfYear) -> Iterator[TermsDifference]:
    now, before = (priced(terms, part.first, terms.season(part.first), ZERO, None) for terms in (new, old))
    comparison, when = Comparison(now, before), part.name and f"{part.name}　"
    if _limits(before) != _limits(now):
        tables = (_table(calculation, with_prices=not comparison.bands) for calculation in (before, now))
        yield TermsDifference(Topic.TABLE, f"{when}料金表の区分", *tables)
    unit_price = "単位料金" if old.fixed and new.fixed else TIER_KEYS["base_unit_price"].name
    for band in comparison.bands:
        usages = f"{band_names(comparison, band)}（{usage_range(new, band.over, band.up_to)}）の"
        own = when + (usages if len(comparison.bands) > 1 else "")
        basic = (when if old.sliding and new.sliding else own) + TIER_KEYS["basic_charge"].name
        rows = (
            TermsDifference(Topic.TABLE, basic, yen(old, band.old_basic), yen(new, band.new_basic)),
            TermsDifference(Topic.TABLE, own + unit_price, _base(old, band.old), _base(new, band.new)),
            TermsDifference(
                Topic.ADJUSTMENT, own + TIER_KEYS["adjustment_share"].name, _share(band.old), _share(band.new)
            ),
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
