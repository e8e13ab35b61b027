"""The full 早見表: a bill for each mark of the meter."""

from dataclasses import dataclass
from itertools import count

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ONE, Figure
from gasnotice.documents.views.households import BillRow, bill_row, usual_usage
from gasnotice.documents.wording.formats import number

_COLUMNS, _FEW_COLUMNS = 10, 5
_WIDE_BILL = Figure.of(100_000)  # ten of these do not fit across a page
_FEWEST_ROWS, _MOST_ROWS = 20, 35  # the most that one side holds in large type
_REACH = Figure.of(35)  # m³
_SPAN, _LEAST_SPAN = Figure.of(2), Figure.of("1.5")  # times the usual usage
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
    """The 早見表, at the meter's step unless one side would then end too near the usual usage."""
    usual, meter = usual_usage(calculation), calculation.terms.usage_step or ONE
    is_wide = bill(calculation, usual * _SPAN).total >= _WIDE_BILL
    across = _FEW_COLUMNS if is_wide else _COLUMNS
    steps = (meter * Figure.of(size * 10**power) for power in count() for size in (1, 2, 5))
    step = next(step for step in steps if step * Figure.of(across * _MOST_ROWS) >= usual * _LEAST_SPAN)
    stride = step * Figure.of(across)
    wanted = (max(_REACH, usual * _SPAN + stride) / stride).value // 1
    columns = [(step * Figure.of(n)).with_places(step.places) for n in range(across)]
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
