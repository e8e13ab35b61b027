"""A month's prices for the billing system and the meter terminals."""

import csv
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from io import BytesIO, StringIO

from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.core.problems import Fault, msg
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Terms
from gasnotice.documents.engine.press import Press
from gasnotice.documents.wording.discounts import discount_words
from gasnotice.documents.wording.formats import PRICE_PLACES, width

Row = tuple[str | Figure | None, ...]

ENCODINGS = {"utf-8": "utf-8-sig", "cp932": "cp932"}
# No ㎥ here: CP932 cannot hold it.
HEADER: Row = (
    "地区ID",
    "名称",
    "検針月",
    "料金表",
    "使用量下限",
    "使用量上限",
    "基本料金",
    "基準単位料金",
    "調整額",
    "値引き単価",
    "調整単位料金",
    "調整単位料金（税込）",
    "税区分",
    "消費税率",
    "料金方式",
    "設備料金",
    "定額値引き",
    "備考",
    "調整方式",
    "繰越値引き総額",
    "繰越値引き期間",
    "割引",
    "遅収加算率",
    "早収期間の日数",
    "グループ",
)
_MOST_PLACES = 10


def price_rows(area: Area, calculation: Calculation) -> list[Row]:
    """A row for each tier, or one with the adjustment alone."""
    starts = [ZERO, *(price.tier.up_to for price in calculation.prices)]
    rows = [
        _row(area, calculation, price, start)
        for price, start in zip(calculation.prices, starts, strict=False)
    ]
    return rows or [_row(area, calculation, None, None)]


def _row(area: Area, calculation: Calculation, price: TierPrice | None, start: Figure | None) -> Row:
    terms, tier, schemes = calculation.terms, price.tier if price else None, calculation.contract_subsidies
    money = (
        tier.basic_charge if tier else None,
        tier.base_unit_price if tier else None,
        None if terms.fixed else (price or calculation).adjustment,
        calculation.subsidy,
        price.unit_price if price else None,
        price.unit_price_with_tax if price else None,
    )
    cut = any(figure is not None and figure.needed_places(_MOST_PLACES) is None for figure in money)
    remarks = [
        *([calculation.season.name] if calculation.season else []),
        *(scheme.name for scheme in schemes),
        *[f"割り切れない値は小数点第{_MOST_PLACES}位まで"] * cut,
    ]
    return (
        area.id,
        area.name,
        str(calculation.month),
        tier.name if tier else None,
        start,
        tier.up_to if tier else None,
        *(None if figure is None else figure.with_places(PRICE_PLACES) for figure in money),
        "税込" if terms.prices_include_tax else "税抜",
        percent(terms.tax_rate),
        ("スライド" if terms.sliding else "一括") if price else None,
        terms.equipment_charge,
        terms.in_prices(calculation.contract_subsidy) or None,
        "、".join(remarks) or None,
        _method(terms),
        terms.in_prices(calculation.carried_subsidy) or None,
        "、".join(f"{one.months.first}～{one.months.last}" for one in schemes if one.carries_over) or None,
        "／".join(f"{one.name}：{discount_words(terms, one)}" for one in terms.discounts) or None,
        percent(terms.late_surcharge) if terms.late_surcharge else None,
        Figure.of(terms.late_after_days) if terms.late_after_days else None,
        area.group,
    )


def _method(terms: Terms) -> str:
    if terms.fuel is None:
        return "固定" if terms.fixed else "調整額指定"
    if terms.fuel.cost_plus:
        return "原価連動"
    return "基準価格更新" if terms.fuel.rolling else "原料費調整"


def _looks_like_a_formula(text: str) -> bool:
    return unicodedata.normalize("NFKC", text).lstrip().startswith(("=", "+", "-", "@"))


def encode(rows: Sequence[Row], encoding: str) -> bytes:
    """As CSV. Text that Excel would run as a formula gets an apostrophe before it."""

    def cell(value: str | Figure | None) -> str:
        if isinstance(value, Figure):
            return value.digits(_MOST_PLACES)
        return f"'{value}" if value and _looks_like_a_formula(value) else value or ""

    file = StringIO()
    csv.writer(file).writerows(map(cell, row) for row in rows)
    try:
        return file.getvalue().encode(ENCODINGS[encoding])
    except UnicodeEncodeError as failure:
        character = failure.object[failure.start]
        raise Fault(
            msg('CP932 cannot hold "{text}". Export as UTF-8, or use another character.', text=character)
        ) from None


@dataclass(frozen=True)
class PriceCsv:
    rows: tuple[Row, ...]
    encoding: str

    def make(self, press: Press) -> bytes:
        return encode((HEADER, *self.rows), self.encoding)


@dataclass(frozen=True)
class PriceWorkbook:
    rows: tuple[Row, ...]

    def make(self, press: Press) -> bytes:
        return workbook("単位料金", (HEADER, *self.rows))


def workbook(title: str, rows: Sequence[Row]) -> bytes:
    """One sheet under a frozen header. Figures are numbers with their digits, and text stays text."""
    from openpyxl import Workbook  # slow to import
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "B2"
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(line, column)
            if isinstance(value, Figure):
                digits = value.digits(_MOST_PLACES)
                places = len(digits.partition(".")[2])
                cell.value, cell.number_format = Decimal(digits), "#,##0" + f".{'0' * places}" * bool(places)
            elif value is not None:
                cell.value, cell.data_type, cell.number_format = value, "s", "@"
                cell.quotePrefix = _looks_like_a_formula(value)
    for column, values in enumerate(zip(*rows, strict=True), 1):
        widest = max(width(str(value or "")) for value in values)
        sheet.column_dimensions[get_column_letter(column)].width = min(60, 2 * widest + 3)
        sheet.cell(1, column).font = Font(bold=True)
        sheet.cell(1, column).fill = PatternFill("solid", fgColor="E4EBF3")
    file = BytesIO()
    book.save(file)
    return file.getvalue()
