"""What a revision changed, in the few words that the account of a month has room for."""

from collections.abc import Sequence
from typing import NamedTuple

from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO
from gasnotice.documents.views.terms_differences import Topic, terms_differences
from gasnotice.documents.wording.formats import width
from gasnotice.documents.wording.voice import Voice

_MOST_ROWS = 4
_MOST_THINGS = 3
_WIDEST = 45  # ems, of a row's two values together


class ChangedItem(NamedTuple):
    what: str
    old: str
    new: str


def revised_rules(comparison: Comparison, voice: Voice) -> list[ChangedItem]:
    """Apart from the table, and from the cap, tax rate and subsidies, which have words of their own."""
    new, old = comparison.current.terms, comparison.previous.terms
    return [
        ChangedItem(*map(voice.renamed, (difference.label, difference.before, difference.after)))
        for difference in terms_differences(old, new, voice.calendar)
        if difference.topic in (Topic.BILL, Topic.ADJUSTMENT) and difference.key not in ("cap", "tax_rate")
    ]


def revised_things(
    comparison: Comparison, year: Sequence[Comparison], voice: Voice, rules: list[ChangedItem]
) -> str:
    """The parts of a bill that were revised, as a resident knows them: 基本料金・割引, for instance.

    `year` has old terms beside new for each part of the year.
    """
    new, old = comparison.current.terms, comparison.previous.terms
    bands = year[0].bands if year else ()
    unit_prices = any(band.old.tier.base_unit_price != band.new.tier.base_unit_price for band in bands)
    things = {
        "基本料金": any(band.old_basic != band.new_basic for band in bands),
        voice.name("price_name"): unit_prices,
        "設備料金": (old.equipment_charge or ZERO) != (new.equipment_charge or ZERO),
        "割引": old.discounts != new.discounts,
        "遅収料金": (old.late_surcharge, old.late_after_days) != (new.late_surcharge, new.late_after_days),
    }
    found = [thing for thing, revised in things.items() if revised]
    if not found and any(trial.tables_differ for trial in year):
        found = ["料金表" if year[0].tables_differ else "ほかの季節の料金表"]
    if not found:
        return "料金の計算方法" if rules else "料金"
    return "・".join(found[:_MOST_THINGS]) + ("など" if len(found) > _MOST_THINGS else "")


def abridged(rows: list[ChangedItem]) -> tuple[ChangedItem, ...]:
    """The first few short rows."""
    return tuple(row for row in rows if width(row.old + row.new) <= _WIDEST)[:_MOST_ROWS]
