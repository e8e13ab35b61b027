"""A notice: the months that one document prints."""

from dataclasses import dataclass
from datetime import date

from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.months import Month
from gasnotice.core.suppliers import PrintedArea


@dataclass(frozen=True)
class Layout:
    name: str
    compares: bool = False  # it prints last month's figures beside each month's
    era: bool = False  # it writes years in 和暦 unless the supplier says otherwise


@dataclass(frozen=True)
class Difference:
    """A published item that is now something else."""

    item: tuple[str, ...]  # its path in the record, such as ("tiers", "A群", "unit_price")
    old: str
    new: str


@dataclass(frozen=True)
class Correction:
    """Why a new edition replaced one that went out, and what it changed in one month."""

    month: Month
    day: date
    reason: str
    differences: tuple[Difference, ...]  # none if only the wording changed, or the month was dropped
    mistake: bool = True  # False for a change that was no one's fault
    dropped: bool = False  # the terms no longer cover the month, so it is no longer printed


@dataclass(frozen=True)
class Page:
    calculation: Calculation
    previous: Calculation | None = None
    issue_date: date | None = None  # as the clerk gave it

    @property
    def comparison(self) -> Comparison | None:
        return Comparison(self.calculation, self.previous) if self.previous else None


@dataclass(frozen=True)
class Notice:
    area: PrintedArea
    month: Month
    layout: Layout
    pages: tuple[Page, ...]
    corrections: tuple[Correction, ...] = ()  # oldest first; only those to what this document prints
    draft: bool = False
    history: tuple[Calculation, ...] = ()  # for a cover or a handout: the past year, with any gaps
    ends: Month | None = None  # its last page's month, if the area has no terms for the month after that

    @property
    def own_page(self) -> Page:
        return next(page for page in self.pages if page.calculation.month == self.month)

    @property
    def calculations(self) -> list[Calculation]:
        """Every month whose figures are printed, oldest first."""
        found = {c.month: c for page in self.pages for c in (page.previous, page.calculation) if c}
        return list(found.values())
