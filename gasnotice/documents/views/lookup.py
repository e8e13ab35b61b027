"""The full 早見表: a bill for each mark of the meter, ten to a row."""

from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ONE, Figure
from gasnotice.documents.views.households import BillRow, bill_row, usual_usage
from gasnotice.documents.wording.formats import number

_COLUMNS = 10
_FEWEST_ROWS, _MOST_ROWS = 20, 35  # the most that one side holds in large type
_REACH = Figure.of(35)  # m³, or twice the usual usage if that is more
_EXAMPLE_COLUMN = 3


@dataclass(frozen=True)
class Lookup:
    step: str
    columns: list[str]
    rows: list[tuple[str, list[str]]]  # a usage, and the bill for it with each column's added
    example: BillRow
    example_row: str
    example_column: str
    subsidised: bool
    carried: bool  # its bills depend on those of earlier months


def lookup_table(calculation: Calculation) -> Lookup:
    """At the meter's step, unless one side would then end short of the usual usage."""
    usual, step = usual_usage(calculation), calculation.terms.usage_step or ONE
    while step * Figure.of(_COLUMNS * _MOST_ROWS) <= usual:
        step *= Figure.of(10)
    stride = step * Figure.of(_COLUMNS)
    wanted = (max(_REACH, usual + usual) / stride).value // 1
    columns = [(step * Figure.of(n)).with_places(step.places) for n in range(_COLUMNS)]
    starts = [stride * Figure.of(n) for n in range(min(max(wanted, _FEWEST_ROWS), _MOST_ROWS))]
    row, column = starts[(usual / stride).value // 1], columns[_EXAMPLE_COLUMN]
    return Lookup(
        number(step),
        [number(added) for added in columns],
        [
            (number(start), [number(bill(calculation, start + added).total) for added in columns])
            for start in starts
        ],
        bill_row(calculation, None, row + column),
        number(row),
        number(column),
        subsidised=bool(calculation.subsidy or calculation.contract_subsidies),
        carried=calculation.carried_from is not None,
    )
