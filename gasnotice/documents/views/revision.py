"""What a revision changed, in the few rows that the account of a month has room for."""

from dataclasses import replace

from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.documents.views.terms_differences import Topic, terms_differences
from gasnotice.documents.views.tiers import usual_price
from gasnotice.documents.wording.formats import Calendar, width
from gasnotice.documents.wording.terms_facts import yen

Row = tuple[str, str, str]  # what, old, new

_MOST_ROWS = 4
_WIDEST = 45  # ems, of a row's two values together


def revised_rules(comparison: Comparison, calendar: Calendar) -> list[Row]:
    """Apart from the table, and from the cap, tax rate and subsidies, which are causes of their own."""
    new, old = comparison.current.terms, comparison.previous.terms
    fuel = replace(old.fuel, cap=new.fuel.cap) if old.fuel and new.fuel else old.fuel
    old = replace(old, fuel=fuel, tax_rate=new.tax_rate, contract_subsidies=new.contract_subsidies)
    found = terms_differences(old, new, calendar)
    return [
        (one.label, one.before, one.after) for one in found if one.topic in (Topic.BILL, Topic.ADJUSTMENT)
    ]


def revised_base(comparison: Comparison, usage: Figure) -> list[Row]:
    """The usual household's base unit price, which a table of the months' unit prices does not show."""
    months = (comparison.previous, comparison.current)
    old, new = (usual_price(month, usage).tier.base_unit_price for month in months)
    if not (old and new) or old == new or comparison.current.terms.fixed:
        return []
    return [("基準単位料金", yen(months[0].terms, old), yen(months[1].terms, new))]


def abridged(rows: list[Row]) -> tuple[tuple[Row, ...], bool]:
    """The first few short rows, and whether any were left out."""
    short = [row for row in rows if width(row[1] + row[2]) <= _WIDEST][:_MOST_ROWS]
    return tuple(short), len(short) < len(rows)
