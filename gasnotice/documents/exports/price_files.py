"""A month's prices for the billing system and the meter terminals."""

from dataclasses import dataclass

from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.figures import ONE, ZERO, Figure, percent
from gasnotice.core.suppliers import PrintedArea
from gasnotice.core.terms import Terms
from gasnotice.documents.engine.press import Press
from gasnotice.documents.exports.spreadsheets import MOST_PLACES, Row, encode, workbook
from gasnotice.documents.wording.discounts import discount_words
from gasnotice.documents.wording.formats import PRICE_PLACES, rounding_words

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


def price_rows(area: PrintedArea, calculation: Calculation) -> list[Row]:
    """A row for each tier, or one with the adjustment alone."""
    starts = [ZERO, *(price.tier.up_to for price in calculation.prices)]
    rows = [
        _row(area, calculation, price, start)
        for price, start in zip(calculation.prices, starts, strict=False)
    ]
    return rows or [_row(area, calculation, None, None)]


def _row(area: PrintedArea, calculation: Calculation, price: TierPrice | None, start: Figure | None) -> Row:
    terms, tier, schemes = calculation.terms, price.tier if price else None, calculation.contract_subsidies
    money = (
        tier.basic_charge if tier else None,
        tier.base_unit_price if tier else None,
        None if terms.fixed else (price or calculation).adjustment,
        calculation.subsidy,
        price.unit_price if price else None,
        price.unit_price_with_tax if price else None,
    )
    cut = any(figure is not None and figure.needed_places(MOST_PLACES) is None for figure in money)
    each_line = rounding_words(terms.line_rounding, ONE)
    remarks = [
        *([calculation.season.name] if calculation.season else []),
        *(scheme.name for scheme in schemes),
        *([f"基本料金・従量料金はそれぞれ{each_line}"] if each_line and price else []),
        *([f"割り切れない値は小数点第{MOST_PLACES}位まで"] if cut else []),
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
        "、".join(f"{scheme.months.first}～{scheme.months.last}" for scheme in schemes if scheme.carries_over)
        or None,
        "／".join(f"{discount.name}：{discount_words(terms, discount)}" for discount in terms.discounts)
        or None,
        percent(terms.late_surcharge) if terms.late_surcharge else None,
        Figure.of(terms.late_after_days) if terms.late_after_days else None,
        area.group,
    )


def _method(terms: Terms) -> str:
    if terms.fuel is None:
        return "固定" if terms.fixed else "増減指定" if terms.given_adds_up else "調整額指定"
    if terms.fuel.cost_plus:
        return "原価連動"
    return "基準価格更新" if terms.fuel.rolling else "原料費調整"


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
