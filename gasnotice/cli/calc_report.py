"""What `calc` prints for a person."""

from collections.abc import Collection

from markupsafe import Markup

from gasnotice.cli.terminal import Terminal, columns
from gasnotice.core.bills import Bill, BillLine, LineKind, bill, check_discounts
from gasnotice.core.calculation import Calculation
from gasnotice.core.causes import BillChange, CauseKind, bill_change
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.formulas import Step
from gasnotice.core.fuel import FuelWorking
from gasnotice.core.problems import Message, msg
from gasnotice.documents.wording.formats import number, price, signed
from gasnotice.documents.wording.steps import StepView, Term
from gasnotice.ledger.snapshots import FIGURES, TIER_FIGURES
from gasnotice.office.calc import CalcResult

Rows = list[tuple[Message, str]]

_LINES = {
    LineKind.BASIC: TIER_FIGURES["basic_charge"],
    LineKind.USAGE: msg("usage charge"),
    LineKind.EQUIPMENT: FIGURES["equipment_charge"],
    LineKind.DISCOUNT: msg("discount"),
    LineKind.SUBSIDY: FIGURES["contract_subsidy"],
}
_CAUSES = {
    CauseKind.USAGE: msg("from the usage"),
    CauseKind.FUEL: msg("from the adjustment"),
    CauseKind.CAP: msg("from a new cap"),
    CauseKind.TERMS: msg("from revised terms"),
    CauseKind.SEASON: msg("from the season's table"),
    CauseKind.TAX: msg("from the tax rate"),
    CauseKind.SUBSIDY: msg("from subsidies"),
}


def show_working(
    terminal: Terminal,
    found: CalcResult,
    usage: Figure | None,
    discounts: Collection[str] = (),
    previous_usage: Figure | None = None,
) -> None:
    """Raises DataError for a discount that the terms do not have."""
    from rich.console import Console
    from rich.table import Table

    area, calculation, previous = found.area, found.calculation, found.previous
    check_discounts(calculation, discounts)
    terms, console = calculation.terms, Console(markup=False, highlight=False, emoji=False)
    basis = msg("tax included") if terms.prices_include_tax else msg("before tax")
    console.print(
        terminal.text(
            msg(
                "{name} ({area}), {month} reading, {basis}",
                name=area.name,
                area=area.id,
                month=calculation.month,
                basis=basis,
            )
        ),
        style="bold",
    )
    if found.assumed:
        values = tuple(f"{name}={figure}" for name, figure in found.assumed.items())
        caution = msg("These are not real prices: {values} is assumed. Nothing is saved.", values=values)
        print(terminal.text(caution))

    def show(rows: Rows) -> None:
        print("", columns([(terminal.text(what), text) for what, text in rows]), sep="\n")

    show(_steps(terminal, calculation))
    if calculation.prices:
        headings = [msg("tier"), *TIER_FIGURES.values()]
        table = Table(*map(terminal.text, headings), box=None, pad_edge=False)
        for column in table.columns[1:]:
            column.justify, column.overflow = "right", "fold"
        for tier_price in calculation.prices:
            tier = tier_price.tier
            money = (
                tier.basic_charge,
                tier.base_unit_price,
                tier_price.unit_price,
                tier_price.unit_price_with_tax,
            )
            table.add_row(
                tier.name,
                number(tier.up_to) if tier.up_to else "",
                *("" if x is None else price(x) for x in money),
            )
        console.print("", table)
        if usage is not None:
            show(_bill_rows(bill(calculation, usage, discounts)))
            if previous and previous.prices:
                comparison = Comparison(calculation, previous)
                show(_change_rows(bill_change(comparison, usage, discounts, previous_usage)))


def _steps(terminal: Terminal, calculation: Calculation) -> Rows:
    rows = [
        (
            msg("{name} ({period})", name=reading.input.name, period=reading.period),
            f"{number(reading.value)} {reading.input.unit}",
        )
        for reading in calculation.readings
    ]
    if calculation.fuel:
        rows += _fuel_rows(terminal, calculation.fuel)
    elif (step := calculation.adjustment_step) is not None:
        rows += [
            (msg("the moves before it"), number(calculation.adjustment - step)),
            (FIGURES["adjustment"], number(calculation.adjustment)),
        ]
    elif calculation.terms.fixed:
        rows.append((FIGURES["adjustment"], terminal.text(msg("none (fixed prices)"))))
    if calculation.subsidy is not None:
        rows += [
            (FIGURES["subsidy"], number(calculation.subsidy)),
            (FIGURES["net_adjustment"], price(calculation.net_adjustment)),
        ]
    return rows


def _fuel_rows(terminal: Terminal, fuel: FuelWorking) -> Rows:
    rows = [(FIGURES["average_price"], _line(fuel.average))]
    if fuel.capped and fuel.rule.cap:
        rows.append((FIGURES["cap"], number(fuel.rule.cap)))
    step = fuel.adjustment_step
    move = _line(step) if step else terminal.text(msg("0 (within the dead band)"))
    if fuel.rule.cost_plus and fuel.change.value == fuel.average.value:
        return [*rows, (TIER_FIGURES["unit_price"], move)]
    rows.append((FIGURES["price_change"], _line(fuel.change)))
    if not fuel.rule.rolling:
        return [*rows, (FIGURES["adjustment"], move)]
    return [
        *rows,
        (msg("this revision's move"), move),
        (msg("the moves before it"), number(fuel.carried)),
        (FIGURES["adjustment"], number(fuel.adjustment)),
    ]


def _line(step: Step) -> str:
    view = StepView(step, {name: Term(name, name) for name in step.values}, "")
    lines = [*(f"{part.letter} {_worked(part)}" for part in view.parts), _worked(view)]
    return "\n".join(lines) + (f" ({step.rounding})" if view.rounded else "")


def _worked(view: StepView) -> str:
    figures = Markup(view.in_figures()).striptags()
    return " ＝ ".join(dict.fromkeys((figures, view.exact))) + (f" → {view.value}" if view.rounded else "")


def _bill_rows(made: Bill) -> Rows:
    sums = (
        (msg("before tax"), None if made.tax is None else made.charge),
        (msg("tax"), made.tax),
        (msg("bill for {usage} m3", usage=made.usage), made.total),
        (msg("tax within it"), made.contained_tax if made.tax is None else None),
        (msg("if paid late"), made.late_total),
    )
    rows = [_line_row(line) for line in made.lines]
    return rows + [(what, number(figure)) for what, figure in sums if figure is not None]


def _line_row(line: BillLine) -> tuple[Message, str]:
    what, block = _LINES[line.kind], line.block
    if line.is_rounding:
        return msg("rounding of the {item}", item=what), price(line.amount)
    working = f"{price(block.price.unit_price)} × {number(block.usage)} ＝ " if block else ""
    return msg("{item}, {name}", item=what, name=line.name) if line.name else what, working + price(
        line.amount
    )


def _change_rows(change: BillChange) -> Rows:
    before = change.previous
    last = (
        msg("last month's bill")
        if before.usage == change.current.usage
        else msg("last month's bill for {usage} m3", usage=before.usage)
    )
    return [
        (last, number(before.total)),
        *((_CAUSES[cause.kind], signed(cause.yen)) for cause in change.causes),
    ]
