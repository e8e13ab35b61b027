"""Suppliers and their areas."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from gasnotice.core.cell_doubts import CellDoubt
from gasnotice.core.months import Month, Window
from gasnotice.core.problems import Location
from gasnotice.core.terms import Terms


class SupplierKind(StrEnum):
    CITY = "city"
    COMMUNITY = "community"
    LP = "lp"


@dataclass(frozen=True)
class Contact:
    department: str | None = None
    address: str | None = None
    phone: str | None = None
    hours: str | None = None
    email: str | None = None


@dataclass(frozen=True, kw_only=True)
class Supplier:
    """What a supplier's file says of all its areas. Files are named by their path in the data folder."""

    id: str
    name: str | None
    kind: SupplierKind | None
    layout: str
    cover: bool
    pages: Window
    era: bool | None  # None leaves it to the layout
    sample: bool
    issue_dates: str | None
    contact: Contact | None
    logo: str | None
    fonts: tuple[str, str] | None  # regular, bold
    templates: str | None
    site_url: str | None
    groups: Mapping[str, str]  # each price list's name, by id
    wording: Mapping[str, str]
    where: Location


@dataclass(frozen=True)
class PrintedArea:
    """What a document may know of an area. All of it is in the document's fingerprint."""

    id: str
    name: str
    kana: str | None
    supplier: Supplier
    terms: tuple[Terms, ...]  # oldest first, never overlapping
    where: Location
    group: str | None

    def terms_for(self, month: Month) -> Terms | None:
        for terms in reversed(self.terms):
            if terms.start <= month:
                return terms if terms.until is None or month <= terms.until else None
        return None


@dataclass(frozen=True)
class Area(PrintedArea):
    """An area with all its revisions, and with what only the checks need."""

    acknowledged: frozenset[str]  # the keys of the doubts that its supplier has confirmed
    # About its cells in an estate table, by the first month of each revision.
    doubts: Mapping[Month, tuple[CellDoubt, ...]] = field(default_factory=dict, compare=False)

    def printed(self, last: Month) -> PrintedArea:
        """The area as a document that prints months up to `last` sees it.

        It has no later revision, so adding one is no reason to make that document again.
        """
        terms = tuple(terms for terms in self.terms if terms.start <= last) or self.terms[:1]
        return PrintedArea(self.id, self.name, self.kana, self.supplier, terms, self.where, self.group)

    def month_after(self, month: Month) -> Month | None:
        """The next month that its terms cover, past any gap."""
        later = [month.shift(1), *(terms.start for terms in self.terms if terms.start > month)]
        return next((candidate for candidate in later if self.terms_for(candidate)), None)
