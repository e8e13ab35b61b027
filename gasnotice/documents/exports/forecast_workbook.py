"""A what-if (試算) as an Excel workbook. Every sheet, heading and printed page says that it is one."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import TYPE_CHECKING, NamedTuple

from gasnotice.core.figures import Figure
from gasnotice.core.months import Period
from gasnotice.documents.exports.spreadsheets import Row, fill_sheet
from gasnotice.documents.views.bill_history import BillHistory
from gasnotice.documents.wording.formats import WESTERN

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_MOST_LINES = 12  # in the chart


class AssumedFigure(NamedTuple):
    name: str
    period: Period
    figure: Figure | None
    unit: str
    origin: str


def forecast_workbook(
    months: Period, areas: Sequence[tuple[str, BillHistory]], figures: Sequence[AssumedFigure]
) -> bytes:
    """Each area's history runs from the month before `months`."""
    from openpyxl import Workbook  # slow to import
    from openpyxl.styles import Alignment
    from openpyxl.worksheet.properties import PageSetupProperties

    billed = [(name, history) for name, history in areas if history.usage is not None]
    assumed: list[Row] = [("項目（試算の前提）", "月・期間", "値", "単位", "扱い")]
    assumed += [(name, WESTERN.period(period), *rest) for name, period, *rest in figures]
    sheets = {
        "試算（料金）": list(_bill_rows(months, billed)),
        "試算（単価）": list(_price_rows(months, areas)),
        "試算の前提": assumed,
    }
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        sheet = book.create_sheet()
        fill_sheet(sheet, title, rows)
        for heading, first in zip(sheet[1], rows[1] if rows[1:] else (), strict=False):
            heading.alignment = Alignment("left" if isinstance(first, str) else "right")
        sheet.oddHeader.center.text = "試算（実際の料金ではありません）"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    if billed:
        _add_chart(book.worksheets[0], min(len(billed), _MOST_LINES), months.length + 1)
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def _bill_rows(months: Period, areas: Sequence[tuple[str, BillHistory]]) -> Iterator[Row]:
    before = months.first.shift(-1)
    yield (
        "地区（試算・税込・円）",
        WESTERN.month(before),
        *(f"{WESTERN.month(month)}（試算）" for month in months.months()),
        f"{WESTERN.month(before)}との差（試算）",
        "使用量（㎥）",
    )
    for name, history in areas:
        yield name, *history.figures.values(), history.change(months.last, before), history.usage


def _price_rows(months: Period, areas: Sequence[tuple[str, BillHistory]]) -> Iterator[Row]:
    yield "地区", "検針月", "区分", "税", "調整額（試算）", "値引き（試算）", "基本料金", "単位料金（試算）"
    for name, history in areas:
        for month, made in history.calculations.items():
            if not months.covers(month):
                continue
            start, tax = (name, WESTERN.month(month)), "税込" if made.terms.prices_include_tax else "税抜"
            for price in made.prices:
                charges = made.basic_charge(price), price.unit_price
                yield *start, price.tier.name, tax, price.adjustment, made.subsidy, *charges
            if not made.prices:
                yield *start, None, tax, made.adjustment, made.subsidy, None, None


def _add_chart(sheet: "Worksheet", areas: int, months: int) -> None:
    from openpyxl.chart import LineChart, Reference

    chart = LineChart()
    chart.title, chart.width, chart.height = "試算：1か月の料金（税込・円）", 24, 11
    chart.add_data(Reference(sheet, 1, 2, months + 1, areas + 1), from_rows=True, titles_from_data=True)
    chart.set_categories(Reference(sheet, 2, 1, months + 1, 1))
    chart.x_axis.delete = chart.y_axis.delete = False
    for line in chart.series:
        line.smooth = False
    sheet.add_chart(chart, f"A{sheet.max_row + 2}")
