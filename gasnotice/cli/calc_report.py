"""What `calc` prints for a person."""

from markupsafe import Markup

from gasnotice.cli.terminal import Terminal, columns
from gasnotice.core.bills import Bill, Kind, bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.formulas import Step
from gasnotice.core.problems import Message, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.wording.formats import number, price
from gasnotice.documents.wording.steps import StepView, Term
from gasnotice.ledger.snapshots import FIGURES, TIER_FIGURES


def show_working(terminal: Terminal, area: Area, calculation: Calculation, usage: Figure | None) -> None:
    from rich.console import Console
    from rich.table import Table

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

    def show(rows: list[tuple[Message, str]]) -> None:
        print("", columns([(terminal.text(what), text) for what, text in rows]), sep="\n")

    show(_steps(terminal, calculation))
    if calculation.prices:
        headings = [msg("tier"), *TIER_FIGURES.values()]
        table = Table(*map(terminal.text, headings), box=None, pad_edge=False)
        for column in table.columns[1:]:
            column.justify, column.overflow = "right", "fold"
        for one in calculation.prices:
            tier = one.tier
            money = (tier.basic_charge, tier.base_unit_price, one.unit_price, one.unit_price_with_tax)
            table.add_row(
                tier.name,
                number(tier.up_to) if tier.up_to else "",
                *("" if x is None else price(x) for x in money),
            )
        console.print("", table)
        if usage is not None:
            show(_bill_rows(bill(calculation, usage)))


def _steps(terminal: Terminal, calculation: Calculation) -> list[tuple[Message, str]]:
    rows = [
        (
            msg("{name} ({period})", name=one.input.name, period=one.period),
            f"{number(one.value)} {one.input.unit}",
        )
        for one in calculation.readings
    ]
    rows.append((FIGURES["average_price"], _line(calculation.average)))
    if calculation.capped and calculation.terms.cap:
        rows.append((FIGURES["cap"], number(calculation.terms.cap)))
    rows.append((FIGURES["price_change"], _line(calculation.change)))
    step = calculation.adjustment_step
    rows.append(
        (FIGURES["adjustment"], _line(step) if step else terminal.text(msg("0 (within the dead band)")))
    )
    if calculation.subsidy is not None:
        rows += [
            (FIGURES["subsidy"], number(calculation.subsidy)),
            (FIGURES["net_adjustment"], price(calculation.net_adjustment)),
        ]
    return rows


def _line(step: Step) -> str:
    view = StepView(step, {name: Term(name, name) for name in step.values}, "")
    lines = [*(f"{part.letter} {_worked(part)}" for part in view.parts), _worked(view)]
    return "\n".join(lines) + f" ({step.rounding})" * view.rounded


def _worked(view: StepView) -> str:
    figures = Markup(view.in_figures()).striptags()
    return " ＝ ".join(dict.fromkeys((figures, view.exact))) + f" → {view.value}" * view.rounded


def _bill_rows(made: Bill) -> list[tuple[Message, str]]:
    rows = [(TIER_FIGURES["basic_charge"], price(made.lines[0].amount))]
    for block in made.blocks:
        line = f"{price(block.price.unit_price)} × {number(block.usage)} ＝ {price(block.amount)}"
        rows.append((msg("usage charge, {tier}", tier=block.price.tier.name), line))
    optional = (
        (FIGURES["equipment_charge"], made.sum(Kind.EQUIPMENT)),
        (FIGURES["contract_subsidy"], (off := made.sum(Kind.SUBSIDY)) and -off),
        (msg("before tax"), None if made.tax is None else made.charge),
        (msg("tax"), made.tax),
        (msg("bill for {usage} m3", usage=made.usage), made.total),
    )
    return rows + [(what, number(figure)) for what, figure in optional if figure is not None]
