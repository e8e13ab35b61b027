"""How one area's documents speak: its supplier's wording, and its calendar."""

from markupsafe import Markup

from gasnotice.core.months import Month
from gasnotice.core.notices import Layout
from gasnotice.core.suppliers import PrintedArea
from gasnotice.core.terms import Terms
from gasnotice.documents.wording.formats import Calendar, per_unit, unbroken
from gasnotice.documents.wording.rule_shapes import adjustment_name, tariff_kinds
from gasnotice.inputs.sentence_book import NAMES, PLACEHOLDER, standard_wording

NOTHING = Markup("")


def area_calendar(area: PrintedArea, layout: Layout) -> Calendar:
    return Calendar(layout.era if area.supplier.era is None else area.supplier.era)


def variant_suffixes(area: PrintedArea, terms: Terms) -> tuple[str, ...]:
    """The endings that a sentence's key is tried with, in order."""
    return (*(f".{kind}" for kind in (*tariff_kinds(terms), area.supplier.kind) if kind), "")


class Voice:
    """A key's variant for the kind of tariff or of supplier, such as `estate_lead.plain`, comes first."""

    def __init__(self, area: PrintedArea, layout: Layout, month: Month) -> None:
        self.calendar = area_calendar(area, layout)
        terms = area.terms_for(month) or area.terms[-1]
        self._sources = (area.supplier.wording, standard_wording())
        self._suffixes = variant_suffixes(area, terms)
        self._common = {
            "area": area.name,
            "month": self.calendar.month(month),
            "per_unit": per_unit(terms.fuel.price_unit) if terms.fuel else "",
            "adjustment_name": adjustment_name(terms),
        }
        self._common |= {name: self.plain(name) for name in NAMES}

    def plain(self, key: str, /, **values: str) -> str:
        values = self._common | values
        return PLACEHOLDER.sub(lambda match: values[match[1]], self._sentence(key))

    def say(self, key: str, /, **values: str) -> Markup:
        """The sentence as HTML. It is empty if the supplier has blanked it."""
        texts = {name: _text(value) for name, value in values.items()}
        return Markup("<br>").join(unbroken(line) for line in self.plain(key, **texts).split("\n"))

    def _sentence(self, key: str) -> str:
        for source in self._sources:
            for suffix in self._suffixes:
                if key + suffix in source:
                    return source[key + suffix]
        raise KeyError(key)


def _text(value: str) -> str:
    """One sentence may be set into another."""
    return value.striptags() if isinstance(value, Markup) else value
