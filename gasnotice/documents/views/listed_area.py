"""One area's table on a price list, with its months side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup

from gasnotice.core.bills import bill
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.notices import Notice
from gasnotice.documents.views.households import bill_row, usual_usage
from gasnotice.documents.views.listed_months import ListedMonth, notes_of, side_by_side
from gasnotice.documents.views.listed_working import Workings
from gasnotice.documents.views.notice_view import edition_marks
from gasnotice.documents.views.page import PageView
from gasnotice.documents.views.taxed_prices import TaxedPrice, taxed_prices
from gasnotice.documents.wording.formats import number


@dataclass(frozen=True)
class ListedTier:
    name: str
    range: str
    basic_charge: TaxedPrice
    base_unit_price: TaxedPrice
    share: str  # of the adjustment; empty if no tier of the table has one
    unit_prices: list[TaxedPrice | None]  # by month; None where another table applies


@dataclass(frozen=True)
class TierTable:
    caption: str  # which months it is for, unless it is for all
    sliding: bool
    tiers: list[ListedTier]


@dataclass(frozen=True)
class ListedBill:
    total: str
    change: str  # empty if last month's is not known
    late: str


@dataclass(frozen=True)
class MonthGroup:
    """The months that stand side by side in one table."""

    months: Sequence[ListedMonth]
    tables: list[TierTable]
    bills: list[ListedBill | None]


class ListedArea:
    def __init__(self, notice: Notice, months: Sequence[ListedMonth], workings: Workings) -> None:
        self.id, self.name = notice.area.id, notice.area.name
        self.marks = edition_marks(notice.corrections)
        self.corrections = (
            PageView(notice, notice.own_page, opens=True).corrections if notice.corrections else []
        )
        numbers = dict.fromkeys(workings.number_of(month) for month in months)
        self.workings = [working_number for working_number in numbers if working_number]
        self.notes = notes_of(months, _notes)
        priced = [month for month in months if month.calculation.prices]
        model = next((listed for listed in priced if listed.current), priced[-1]) if priced else None
        usage = usual_usage(model.calculation) if model else ZERO
        self.usage = number(usage)
        self.is_model = bool(model and model.calculation.terms.model_usage)
        self.model_name = model.page.model_name if model else ""
        self.has_base = any(listed.page.has_base_prices for listed in priced)
        self.blocks = [
            MonthGroup(part, _tables(part), [_bill(listed, usage) for listed in part])
            for part in side_by_side(months)
        ]


def _notes(page: PageView) -> list[Markup]:
    notes = page.notes
    return [
        page.ending,
        notes.pricing if page.tiers else page.say("summary_no_table"),
        page.say("list_before_tax") if page.tiers and not page.tax_included else Markup(""),
        *notes.unit_price,
        notes.subsidy_before_tax,
        *notes.charges,
        Markup("") if page.worked else notes.provisional,
    ]


def _bill(month: ListedMonth, usage: Figure) -> ListedBill | None:
    if not month.calculation.prices:
        return None
    row, late = (
        bill_row(month.calculation, month.comparison, usage),
        bill(month.calculation, usage).late_total,
    )
    return ListedBill(row.total, row.change, "" if late is None else number(late))


def _table_key(month: ListedMonth) -> object:
    terms, tiers = month.calculation.terms, [price.tier for price in month.calculation.prices]
    return tiers, terms.sliding, terms.prices_include_tax or terms.tax_rate


def _tables(months: Sequence[ListedMonth]) -> list[TierTable]:
    """A table for each run of months with the same tiers, so that no price stands beside another table's
    charge.
    """
    runs = [list(run) for _, run in groupby(months, _table_key)]
    return [_table(run, months) for run in runs if run[0].calculation.prices]


def _table(run: list[ListedMonth], months: Sequence[ListedMonth]) -> TierTable:
    first = run[0]
    terms, tiers = first.calculation.terms, [price.tier for price in first.calculation.prices]
    basics = taxed_prices(
        terms, [first.calculation.basic_charge(price) for price in first.calculation.prices]
    )
    bases = taxed_prices(terms, [tier.base_unit_price for tier in tiers])
    prices = {listed.calculation.month: taxed_prices(terms, listed.calculation.prices) for listed in run}
    columns = [prices.get(month.calculation.month) for month in months]
    rows = [
        ListedTier(
            row.name,
            row.range,
            basics[index],
            bases[index],
            row.share if first.page.has_shares else "",
            [column[index] if column else None for column in columns],
        )
        for index, row in enumerate(first.page.tiers)
    ]
    return TierTable("" if len(run) == len(months) else _caption(run, months), terms.sliding, rows)


def _caption(run: list[ListedMonth], months: Sequence[ListedMonth]) -> str:
    first = run[0].calculation
    revised = first.terms.start == first.month and run[0] is not months[0]
    kinds = [*(["改定後"] if revised else []), *([first.season.name] if first.season else [])]
    when = "・".join(listed.page.month_of_year for listed in run)
    return f"{when}検針分の料金表" + (f"（{'・'.join(kinds)}）" if kinds else "")
