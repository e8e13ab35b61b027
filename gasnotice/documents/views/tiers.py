"""The rows of a tier table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.comparison import Band, Comparison
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.core.terms import Terms
from gasnotice.documents.wording.formats import DASH, common_places, number, signed

_Line = tuple[TierPrice, str, Band | None]  # a price, its usages in words, and where last month's price is


@dataclass(frozen=True)
class TierRow:
    name: str
    range: str
    basic_charge: str
    basic_charge_with_tax: str
    previous_basic_charge: str  # with tax
    base_unit_price: str
    share: str
    adjustment: str
    unit_price: str
    unit_price_with_tax: str
    previous: str
    previous_with_tax: str
    change: str
    change_with_tax: str


def tier_rows(calculation: Calculation, comparison: Comparison | None = None) -> list[TierRow]:
    """A row for each tier. One whose usage had several prices last month is not compared."""
    lines = [
        (price, tier_range(calculation, price), comparison.band_of(price) if comparison else None)
        for price in calculation.prices
    ]
    return _rows(calculation, comparison, lines)


def compared_rows(comparison: Comparison) -> list[TierRow]:
    """A row for each range of usage that has one price in each month."""
    lines: list[_Line] = []
    for _, group in groupby(comparison.bands, lambda band: (band.new, band.old.unit_price, band.old_basic)):
        bands = list(group)
        usages = usage_range(comparison.current.terms, bands[0].over, bands[-1].up_to)
        lines.append((bands[0].new, usages, bands[0]))
    return _rows(comparison.current, comparison, lines)


def _rows(calculation: Calculation, comparison: Comparison | None, lines: list[_Line]) -> list[TierRow]:
    terms, before = calculation.terms, (comparison.previous if comparison else calculation).terms
    prices, bands = [price for price, _, _ in lines], [band for _, _, band in lines]
    basics = [calculation.basic_charge(price) for price in prices]
    taxed = [band.old.unit_price_with_tax if band else None for band in bands]
    untaxed = [band.old.unit_price if band and not before.prices_include_tax else None for band in bands]
    olds = taxed if terms.prices_include_tax else untaxed
    taxed_basics = [terms.with_tax(basic) for basic in basics]
    old_basics = [before.with_tax(band.old_basic) if band else None for band in bands]
    basic_places = common_places([*taxed_basics, *old_basics])
    now, now_taxed = [price.unit_price for price in prices], [price.unit_price_with_tax for price in prices]
    shares = (price.tier.adjustment_share for price in prices)
    columns = {
        "name": [tier_name(calculation, price.tier.name) for price in prices],
        "range": [usages for _, usages, _ in lines],
        "basic_charge": _column(basics),
        "basic_charge_with_tax": _column(taxed_basics, places=basic_places),
        "previous_basic_charge": _column(old_basics, places=basic_places),
        "base_unit_price": _column([price.tier.base_unit_price for price in prices]),
        "share": ["100%" if share is None else percent(share) for share in shares],
        "adjustment": _column([price.adjustment for price in prices]),
        "unit_price": _column(now),
        "unit_price_with_tax": _column(now_taxed),
        "previous": _column(olds),
        "previous_with_tax": _column(taxed),
        "change": _changes(now, olds),
        "change_with_tax": _changes(now_taxed, taxed),
    }
    return [TierRow(**{name: cells[index] for name, cells in columns.items()}) for index in range(len(lines))]


def _changes(news: list[Figure], olds: list[Figure | None]) -> list[str]:
    changes = [None if old is None else new - old for new, old in zip(news, olds, strict=True)]
    return _column(changes, sign=True)


def _column(figures: Sequence[Figure | None], *, sign: bool = False, places: int = 0) -> list[str]:
    places = places or common_places(figures)
    return [DASH if figure is None else (signed if sign else number)(figure, places) for figure in figures]


def tier_name(calculation: Calculation, name: str) -> str:
    """A bare letter or digit gets a word before it: 料金表A, or 区分1 in a sliding table."""
    if not re.fullmatch("[A-Za-z0-9Ａ-Ｚ０-９]{1,2}", name):
        return name
    return f"区分{name}" if calculation.terms.sliding else f"料金表{name}"


def tier_range(calculation: Calculation, price: TierPrice) -> str:
    index = calculation.prices.index(price)
    start = calculation.prices[index - 1].tier.up_to if index else None
    return usage_range(calculation.terms, start, price.tier.up_to)


def usage_range(terms: Terms, start: Figure | None, end: Figure | None) -> str:
    """Over `start`, and up to `end`."""
    step = terms.usage_step
    if start is None and end is None:
        return "すべてのご使用量"
    if step and (start is None or (start / step).value.denominator == 1):
        first = number(ZERO if start is None else start + step, step.places)
        return f"{first}㎥以上" if end is None else f"{first}～{number(end, step.places)}㎥"
    part = "の分" if terms.sliding else ""
    if start is None:
        return f"0㎥から{number(end or ZERO)}㎥まで{part}"
    if end is None:
        return f"{number(start)}㎥を超える{'分' if part else '場合'}"
    return f"{number(start)}㎥を超え{number(end)}㎥まで{part}"
