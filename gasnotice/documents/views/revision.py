"""What a revision changed, in the few rows that the account of a month has room for."""

from dataclasses import replace
from typing import NamedTuple

from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure
from gasnotice.documents.views.households import usual_price
from gasnotice.documents.views.terms_differences import Topic, terms_differences
from gasnotice.documents.views.tiers import tier_name
from gasnotice.documents.wording.formats import Calendar, width
from gasnotice.documents.wording.terms_facts import yen

_MOST_ROWS = 4
_WIDEST = 45  # ems, of a row's two values together


class ChangedItem(NamedTuple):
    what: str
    old: str
    new: str


def revised_rules(comparison: Comparison, calendar: Calendar) -> list[ChangedItem]:
    """Apart from the table, and from the cap, tax rate and subsidies, which are causes of their own."""
    new, old = comparison.current.terms, comparison.previous.terms
    fuel = replace(old.fuel, cap=new.fuel.cap) if old.fuel and new.fuel else old.fuel
    old = replace(old, fuel=fuel, tax_rate=new.tax_rate, contract_subsidies=new.contract_subsidies)
    found = terms_differences(old, new, calendar)
    return [
        ChangedItem(difference.label, difference.before, difference.after)
        for difference in found
        if difference.topic in (Topic.BILL, Topic.ADJUSTMENT)
    ]


def revised_prices(comparison: Comparison, usage: Figure) -> tuple[list[ChangedItem], bool]:
    """Those of the table that the usual household pays first, and whether any other moved too."""
    old, new = comparison.previous, comparison.current
    before, after = usual_price(old, usage).tier, usual_price(new, usage).tier
    tier = f"{tier_name(new, after.name)}の" if len(new.prices) > 1 else ""
    unit_price = "単位料金" if old.terms.fixed and new.terms.fixed else "基準単位料金"
    prices = {
        "基本料金" if new.terms.sliding else f"{tier}基本料金": (before.basic_charge, after.basic_charge),
        tier + unit_price: (before.base_unit_price, after.base_unit_price),
    }
    rows = [
        ChangedItem(name, yen(old.terms, was or ZERO), yen(new.terms, now or ZERO))
        for name, (was, now) in prices.items()
    ]
    others = any(
        band.old.tier.base_unit_price != band.new.tier.base_unit_price
        or (band.old_basic != band.new_basic and not new.terms.sliding)
        for band in comparison.bands
        if band.new.tier != after
    )
    return [row for row in rows if row.old != row.new], others


def abridged(rows: list[ChangedItem]) -> tuple[ChangedItem, ...]:
    """The first few short rows."""
    return tuple(row for row in rows if width(row.old + row.new) <= _WIDEST)[:_MOST_ROWS]
