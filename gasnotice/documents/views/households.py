"""The households that documents take as examples, and their bills."""

from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure
from gasnotice.documents.wording.formats import number, signed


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
    city = ZERO < calculation.prices[0].tier.base_unit_price < Figure.of(300)
    return [Figure.of(usage) for usage in ((5, 10, 20, 30, 50, 80) if city else (3, 5, 10, 15, 20, 30))]


def usual_usage(calculation: Calculation) -> Figure:
    """The model household's usage, or else a round one to serve as an example."""
    return calculation.terms.model_usage or example_usages(calculation)[2]


def usual_price(calculation: Calculation, usage: Figure) -> TierPrice:
    """The price that a household of this usage pays, or pays first on a sliding table."""
    return bill(calculation, usage).blocks[0].price
