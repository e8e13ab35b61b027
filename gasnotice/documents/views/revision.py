"""What a revision changed, in the few rows that the account of a month has room for."""

from dataclasses import replace
from typing import NamedTuple

from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure
from gasnotice.documents.views.households import usual_price
from gasnotice.documents.views.terms_differences import Topic, terms_differences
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
        ChangedItem(one.label, one.before, one.after)
        for one in found
        if one.topic in (Topic.BILL, Topic.ADJUSTMENT)
    ]


def revised_prices(comparison: Comparison, usage: Figure) -> list[ChangedItem]:
    """Those of the table that the usual household pays."""
    old, new = comparison.previous, comparison.current
    before, after = usual_price(old, usage).tier, usual_price(new, usage).tier
    prices = {
        "基本料金": (before.basic_charge or ZERO, after.basic_charge or ZERO),
        "単位料金" if old.terms.fixed and new.terms.fixed else "基準単位料金": (
            before.base_unit_price,
            after.base_unit_price,
        ),
    }
    rows = [
        ChangedItem(name, yen(old.terms, was), yen(new.terms, now)) for name, (was, now) in prices.items()
    ]
    return [row for row in rows if row.old != row.new]


def abridged(rows: list[ChangedItem]) -> tuple[tuple[ChangedItem, ...], bool]:
    """The first few short rows, and whether any were left out."""
    short = [row for row in rows if width(row.old + row.new) <= _WIDEST][:_MOST_ROWS]
    return tuple(short), len(short) < len(rows)
