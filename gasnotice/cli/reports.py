"""What the commands print."""

from collections.abc import Sequence
from pathlib import Path

from markupsafe import Markup

from gasnotice.batch.runner import Report
from gasnotice.checks.planner import Newest
from gasnotice.checks.snapshots import FIGURES, TIER_FIGURES
from gasnotice.cli.terminal import Terminal
from gasnotice.core.bills import Bill, bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.formulas import Step
from gasnotice.core.months import Month
from gasnotice.core.problems import Message, Problem, merged, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.formats import number, price
from gasnotice.documents.working import StepView, Term
from gasnotice.translation import describe, printable

_MOST_NAMED = 5


def _some(names: Sequence[str]) -> Message:
    if len(names) <= _MOST_NAMED:
        return msg("{names}", names=tuple(names))
    return msg("{area} and {others} more", area=tuple(names[:_MOST_NAMED]), others=len(names) - _MOST_NAMED)


def show_newest(terminal: Terminal, chosen: Sequence[tuple[Area, Newest]]) -> None:
    """Areas that stand at the same month, waiting for the same cells, are told of together."""
    groups: dict[tuple[Month, Month | None, tuple[Problem, ...]], list[str]] = {}
    for area, newest in chosen:
        lacks = tuple(Problem(problem.where, problem.message) for problem in merged(newest.lacks))
        groups.setdefault((newest.month, newest.following, lacks), []).append(area.id)
    for (month, following, lacks), ids in groups.items():
        if following is None:
            rest = msg("Its terms end there.")
        else:
            rest = (
                msg("{month} still needs:", month=following)
                if lacks
                else msg("A later month needs market figures.")
            )
        terminal.note(
            msg(
                "{areas}: the newest month that can be printed is {month}. {rest}",
                areas=_some(ids),
                month=month,
                rest=rest,
            )
        )
        for problem in lacks:
            terminal.note(msg("    {line}", line=describe(problem, terminal.language)[0]))


def show_files(terminal: Terminal, output: Path, report: Report, stopped: set[str], only: str | None) -> None:
    """Where the files are (of a site, just `only`), then the summary."""
    for name in sorted((*report.written, *report.unchanged)):
        if only in (None, name):
            print(printable(str(output / name)))
    failed = [*sorted(stopped), *report.failed]
    terminal.result(
        msg(
            "{written} written, {unchanged} unchanged, {failed} failed.",
            written=len(report.written),
            unchanged=len(report.unchanged),
            failed=len(failed),
        )
    )
    if failed:
        terminal.result(msg("Failed, for the reasons above: {names}", names=_some(failed)))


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
        grid = Table.grid(padding=(0, 2))
        grid.add_column(no_wrap=True)
        grid.add_column(overflow="fold")
        for what, text in rows:
            grid.add_row(terminal.text(what), text)
        console.print("", grid)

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
    rows = [(TIER_FIGURES["basic_charge"], price(made.basic_charge))]
    for block in made.blocks:
        line = f"{price(block.price.unit_price)} × {number(block.usage)} ＝ {price(block.amount)}"
        rows.append((msg("usage charge, {tier}", tier=block.price.tier.name), line))
    optional = (
        (FIGURES["equipment_charge"], made.equipment_charge),
        (FIGURES["contract_subsidy"], made.contract_subsidy and -made.contract_subsidy),
        (msg("before tax"), None if made.tax is None else made.charge),
        (msg("tax"), made.tax),
        (msg("bill for {usage} m3", usage=made.usage), made.total),
    )
    return rows + [(what, number(figure)) for what, figure in optional if figure is not None]
