"""The rows of a tier table, and of a table of bills."""

import re
from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.documents.wording.formats import common_places, number, signed

DASH = "―"


@dataclass(frozen=True)
class TierRow:
    name: str
    range: str
    basic_charge: str
    basic_charge_with_tax: str
    base_unit_price: str
    share: str
    adjustment: str
    unit_price: str
    unit_price_with_tax: str
    previous: str
    change: str
    change_with_tax: str


def tier_rows(calculation: Calculation, comparison: Comparison | None = None) -> list[TierRow]:
    terms, prices = calculation.terms, calculation.prices
    # A sliding table's one basic charge holds for every row.
    basics = [prices[0].tier.basic_charge if terms.sliding else price.tier.basic_charge for price in prices]
    columns = (
        [tier_name(calculation, price.tier.name) for price in prices],
        [tier_range(calculation, price) for price in prices],
        _column(basics),
        _column([basic and terms.with_tax(basic) for basic in basics]),
        _column([price.tier.base_unit_price for price in prices]),
        [
            percent(share) if (share := price.tier.adjustment_share) is not None else "100%"
            for price in prices
        ],
        _column([price.adjustment for price in prices]),
        _column([price.unit_price for price in prices]),
        _column([price.unit_price_with_tax for price in prices]),
        _column([comparison.price_before(price) if comparison else None for price in prices]),
        _column([comparison.change(price) if comparison else None for price in prices], sign=True),
        _column(
            [comparison.change(price, with_tax=True) if comparison else None for price in prices], sign=True
        ),
    )
    return [TierRow(*cells) for cells in zip(*columns, strict=True)]


def _column(figures: list[Figure | None], *, sign: bool = False) -> list[str]:
    places = common_places(figures)
    return [DASH if figure is None else (signed if sign else number)(figure, places) for figure in figures]


def tier_name(calculation: Calculation, name: str) -> str:
    """A bare letter or digit gets a word before it: 料金表A, or 区分1 in a sliding table."""
    if not re.fullmatch("[A-Za-z0-9Ａ-Ｚ０-９]{1,2}", name):
        return name
    return f"区分{name}" if calculation.terms.sliding else f"料金表{name}"


def tier_range(calculation: Calculation, price: TierPrice) -> str:
    index = calculation.prices.index(price)
    start = calculation.prices[index - 1].tier.up_to if index else None
    end, step = price.tier.up_to, calculation.terms.usage_step
    if start is None and end is None:
        return "すべてのご使用量"
    if step:
        first = number(ZERO if start is None else start + step, step.places)
        return f"{first}㎥以上" if end is None else f"{first}～{number(end, step.places)}㎥"
    part = "の分" if calculation.terms.sliding else ""
    if start is None:
        return f"0㎥から{number(end or ZERO)}㎥まで{part}"
    if end is None:
        return f"{number(start)}㎥を超える{'分' if part else '場合'}"
    return f"{number(start)}㎥を超え{number(end)}㎥まで{part}"


@dataclass(frozen=True)
class BillRow:
    usage: str
    total: str
    previous: str
    change: str


def bill_row(calculation: Calculation, comparison: Comparison | None, usage: Figure) -> BillRow:
    total = bill(calculation, usage).total
    change = comparison.bill_change(usage) if comparison else None
    if change is None:
        return BillRow(number(usage), number(total), "", "")
    return BillRow(number(usage), number(total), number(total - change), signed(change))


def example_usages(calculation: Calculation) -> list[Figure]:
    """Round usages that span most households. City gas, at under 300 yen, goes by the larger volume."""
    city = calculation.prices[0].tier.base_unit_price < Figure.of(300)
    return [Figure.of(usage) for usage in ((5, 10, 20, 30, 50, 80) if city else (3, 5, 10, 15, 20, 30))]


def usual_usage(calculation: Calculation) -> Figure:
    """The model household's usage, or else a round one to serve as an example."""
    return calculation.terms.model_usage or example_usages(calculation)[2]


def usual_price(calculation: Calculation, usage: Figure) -> TierPrice:
    """The price that a household of this usage pays, or pays first on a sliding table."""
    return bill(calculation, usage).blocks[0].price
