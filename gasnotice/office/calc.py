"""`calc` and the Python API: one area's month, with nothing written."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from gasnotice.core.calculation import Calculation, Calculator
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Window
from gasnotice.core.notices import Layout
from gasnotice.core.problems import DataError, error, located, msg, suggestion
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Input, Terms
from gasnotice.inputs.overlaid_market import OverlaidMarket
from gasnotice.inputs.spellings.text import fold
from gasnotice.office.entry.market_needs import NeededFigure
from gasnotice.office.findings import Findings
from gasnotice.office.notice_selection import ONE_MONTH, NoticeSelector, Request
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class CalcResult:
    area: Area
    calculation: Calculation
    previous: Calculation | None  # from the tables alone. None if the month before cannot be calculated
    findings: Findings
    assumed: Mapping[str, Figure]  # by the input's name


def calc(
    workspace: Workspace, area_id: str, month: Month | None, assume: Mapping[str, str] | None = None
) -> CalcResult:
    """From today's data, whatever was published. `assume` gives inputs their values for this month,
    as they were typed. Raises DataError."""
    selector, area = NoticeSelector(workspace, Request()), workspace.data.area(area_id)
    month = month or selector.newest(area, Layout(""), ONE_MONTH)
    assumed: dict[str, Figure] = {}
    if assume and (terms := area.terms_for(month)):
        figures = {}
        for name, text in assume.items():
            source = _input_named(terms, name, month)
            period = source.window.at(terms.run(month).first)
            needed = NeededFigure(workspace.data.market.series(source.series), period, source, False)
            with located(None):
                assumed[source.name] = figures[needed.key] = needed.parse(text)
        calculation = Calculator(OverlaidMarket(workspace.data.market, figures)).calculate(terms, month)
    else:
        calculation = workspace.planner.calculation(area, month)
    previous = None
    with suppress(DataError):
        previous = workspace.planner.calculation(area, month.shift(-1))
    return CalcResult(area, calculation, previous, selector.findings, assumed)


def _input_named(terms: Terms, name: str, month: Month) -> Input:
    """The subsidy per m³ counts as an input called subsidy."""
    inputs = {fold(source.name): source for source in terms.inputs}
    if terms.subsidy:
        lag = month.since(terms.run(month).first)  # it goes by the reading month, not by the run's first
        inputs.setdefault("subsidy", Input("subsidy", terms.subsidy, Window(lag, lag), unit="円/㎥"))
    if fold(name) not in inputs:
        message = msg(
            'The terms for {month} have no input "{name}" to assume. {hint}',
            month=month,
            name=name,
            hint=suggestion(fold(name), inputs),
        )
        raise error(None, message)
    return inputs[fold(name)]
