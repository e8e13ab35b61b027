"""How one area's documents speak: its supplier's wording, and its calendar."""

import re

from markupsafe import Markup

from gasnotice.core.months import Month
from gasnotice.core.notices import Layout
from gasnotice.core.suppliers import PrintedArea, SupplierKind
from gasnotice.core.terms import Terms
from gasnotice.documents.wording.formats import Calendar, per_unit, unbroken
from gasnotice.documents.wording.rule_shapes import adjustment_name, tariff_kinds
from gasnotice.inputs.sentence_book import NAMES, PLACEHOLDER, standard_wording

NOTHING = Markup("")

_PLACE = re.compile(r"(団地|地区|地域|区域|エリア|タウン|ニュータウン|[市町村区台丘])$")
_PLAN = re.compile("料金|プラン|契約|約款|コース|メニュー|割引|暖房|給湯|空調|[庭務業]用")
# The usual names of the price of one m³, but not a user's own name in 「」, nor another price.
_UNIT_PRICE = re.compile("(「.*?」|基準単位料金|算定単価|値引き単価|従量料金単価)|(?:調整)?単位料金|単価")


def area_calendar(area: PrintedArea, layout: Layout) -> Calendar:
    return Calendar(layout.era if area.supplier.era is None else area.supplier.era)


def names_a_plan(area: PrintedArea) -> bool:
    """Whether customers choose it (一般料金) rather than live in it (東団地), to judge by its name."""
    if _PLACE.search(area.name):
        return False
    return bool(_PLAN.search(area.name)) or area.supplier.kind is SupplierKind.CITY


def variant_suffixes(area: PrintedArea, terms: Terms, layout: str | None = None) -> tuple[str, ...]:
    """The endings that a sentence's key is tried with, in order."""
    kinds = (
        *tariff_kinds(terms),
        area.supplier.kind,
        "plan" if names_a_plan(area) else None,
        layout or area.supplier.layout,
    )
    return (*(f".{kind}" for kind in kinds if kind), "")


class Voice:
    """A key's variant for the kind of tariff or of supplier, such as `estate_lead.plain`, comes first."""

    def __init__(self, area: PrintedArea, layout: Layout, month: Month) -> None:
        self.calendar = area_calendar(area, layout)
        terms = area.terms_for(month) or area.terms[-1]
        self._own = area.supplier.wording
        self._suffixes = variant_suffixes(area, terms, layout.name)
        self._common = {
            "area": area.name,
            "month": self.calendar.month(month),
            "last_month": f"{month.shift(-1).number}月検針分",
            "per_unit": per_unit(terms.fuel.price_unit) if terms.fuel else "",
            "adjustment_name": adjustment_name(terms),
        }
        self._common |= {name: self.plain(name) for name in NAMES}
        if terms.model_name:
            self._common["model_name"] = terms.model_name
        if scheme := _subsidy_scheme(area, month) or _subsidy_scheme(area, month.shift(-1)):
            self._common["subsidy_name"] = scheme

    def name(self, name: str) -> str:
        """What this document calls a thing: one of the placeholders that any sentence may hold."""
        return self._common[name]

    def renamed(self, text: str) -> str:
        """Text that was worded for no layout, with this document's name for the unit price."""
        return _UNIT_PRICE.sub(lambda match: match[1] or self.name("price_name"), text)

    def plain(self, key: str, /, **values: str) -> str:
        values = self._common | values
        return PLACEHOLDER.sub(lambda match: values[match[1]], self._sentence(key))

    def say(self, key: str, /, **values: str) -> Markup:
        """The sentence as HTML. It is empty if the supplier has blanked it."""
        texts = {name: _text(value) for name, value in values.items()}
        return Markup("<br>").join(unbroken(line) for line in self.plain(key, **texts).split("\n"))

    def say_briefly(self, key: str, /, **values: str) -> Markup:
        """The sentence's short form, `key_brief`, unless the supplier has reworded only the long one."""
        brief = f"{key}_brief"
        if brief in standard_wording() and (self._is_own(brief) or not self._is_own(key)):
            return self.say(brief, **values)
        return self.say(key, **values)

    def _is_own(self, key: str) -> bool:
        return any(key + suffix in self._own for suffix in self._suffixes)

    def _sentence(self, key: str) -> str:
        for source in (self._own, standard_wording()):
            for suffix in self._suffixes:
                if key + suffix in source:
                    return source[key + suffix]
        raise KeyError(key)


def _subsidy_scheme(area: PrintedArea, month: Month) -> str:
    """The name of the month's subsidy per m³, if the supplier's file gives it one."""
    terms = area.terms_for(month)
    return "と".join(scheme.name for scheme in terms.unit_subsidies_in(month)) if terms else ""


def _text(value: str) -> str:
    """A value as plain text. It may be markup, since one sentence can be set into another."""
    return value.striptags() if isinstance(value, Markup) else value
