"""How one area's documents speak: its supplier's wording, and its calendar."""

from markupsafe import Markup

from gasnotice.core.months import Month
from gasnotice.core.notices import Layout
from gasnotice.core.suppliers import Area
from gasnotice.documents.wording.formats import Calendar, per_unit, unbroken
from gasnotice.inputs.library import NAMES, PLACEHOLDER, standard_wording


def area_calendar(area: Area, layout: Layout) -> Calendar:
    return Calendar(layout.era if area.supplier.era is None else area.supplier.era)


class Voice:
    def __init__(self, area: Area, layout: Layout, month: Month) -> None:
        self.calendar = area_calendar(area, layout)
        self._wording = area.supplier.wording
        terms = area.terms_for(month)
        self._common = {
            "area": area.name,
            "month": self.calendar.month(month),
            "per_unit": per_unit(terms.price_unit) if terms else "",
        }
        self._common |= {name: self.plain(name) for name in NAMES}

    def plain(self, key: str, /, **values: str) -> str:
        values = self._common | values
        sentence = self._wording[key] if key in self._wording else standard_wording()[key]
        return PLACEHOLDER.sub(lambda match: values[match[1]], sentence)

    def say(self, key: str, /, **values: str) -> Markup:
        """The sentence as HTML. It is empty if the supplier has blanked it."""
        texts = {name: _text(value) for name, value in values.items()}
        return Markup("<br>").join(unbroken(line) for line in self.plain(key, **texts).split("\n"))


def _text(value: str) -> str:
    """One sentence may be set into another."""
    return value.striptags() if isinstance(value, Markup) else value
