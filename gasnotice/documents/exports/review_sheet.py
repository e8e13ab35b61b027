"""One sheet for the whole company: what publishing a month would lock, for a second person to check."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.suppliers import PrintedArea
from gasnotice.documents.engine.press import Press
from gasnotice.documents.exports.typed_cells import TypedCell
from gasnotice.documents.views.change import ChangeView
from gasnotice.documents.views.households import usual_usage
from gasnotice.documents.views.terms_differences import TermsDifference
from gasnotice.documents.wording.formats import DASH, WESTERN, number, signed
from gasnotice.documents.wording.voice import Voice


@dataclass(frozen=True)
class NewFigure:
    """A market figure that no published notice has used yet."""

    cell: TypedCell
    place: str
    last: str  # the series' value before it; empty if it has none
    change: str
    feeds: tuple[Month, ...]  # reading months


@dataclass(frozen=True)
class ReviewedRevision:
    """Terms that a notice prints for the first time, and the areas that share exactly this change."""

    areas: tuple[str, ...]
    start: Month
    reason: str
    rows: tuple[TermsDifference, ...]


@dataclass(frozen=True)
class MonthLine:
    month: Month
    adjustment: str
    prices: tuple[tuple[str, str], ...]  # each tier's name and unit price
    usage: str
    bill: str
    change: str
    causes: tuple[str, ...]


@dataclass(frozen=True)
class AreaLine:
    id: str
    name: str
    state: str  # that it is already published, or is the first of its area; else empty
    tax: str  # the basis of its unit prices
    months: tuple[MonthLine, ...]  # its own, and any other that is about to be locked


@dataclass(frozen=True)
class Review:
    month: Month
    suppliers: tuple[str, ...]
    sample: bool
    figures: tuple[NewFigure, ...]
    revisions: tuple[ReviewedRevision, ...]
    lines: tuple[AreaLine, ...]
    subsidies: tuple[str, ...]  # each scheme's amount with its areas, and whether that could be checked
    doubts: tuple[str, ...]
    left_out: tuple[str, ...]  # each area in supply that it lacks, and why
    area: PrintedArea  # any one, for its supplier's fonts and templates


@dataclass(frozen=True)
class ReviewSheet:
    review: Review

    @property
    def area_count(self) -> int:
        return len(self.review.lines)

    def make(self, press: Press) -> bytes:
        context = {"review": self.review, "calendar": WESTERN}
        return press.pdf(self.review.area, "review-sheet/sheet.html.j2", context)


def area_line(
    notice: Notice, months: Sequence[tuple[Calculation, Calculation | None]], state: str
) -> AreaLine:
    """`months` are each beside the one before, where that is known."""
    tax = "税込" if notice.own_page.calculation.terms.prices_include_tax else "税抜"
    lines = tuple(_month_line(notice, *pair) for pair in months)
    return AreaLine(notice.area.id, notice.area.name, state, tax, lines)


def _month_line(notice: Notice, now: Calculation, before: Calculation | None) -> MonthLine:
    adjustment = DASH if now.terms.fixed else signed(now.adjustment, 2)
    prices = tuple((price.tier.name, number(price.unit_price, 2)) for price in now.prices)
    if not prices:
        return MonthLine(now.month, adjustment, (), "", DASH, DASH, ())
    usage = usual_usage(now)
    line = MonthLine(now.month, adjustment, prices, number(usage), number(bill(now, usage).total), DASH, ())
    if before is None or not before.prices:
        return line
    account = ChangeView(Comparison(now, before), Voice(notice.area, notice.layout, now.month))
    causes = tuple(f"{cause.name} {cause.yen}" for cause in account.causes)
    return replace(line, change=signed(bill(now, usage).total - bill(before, usage).total), causes=causes)
