"""Which months a command chose, and which files it wrote."""

from collections.abc import Collection, Sequence
from pathlib import Path

from gasnotice.batch.runner import Report
from gasnotice.cli.terminal import Terminal
from gasnotice.core.months import Month
from gasnotice.core.problems import Message, Problem, merged, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import NewestMonth
from gasnotice.translation import describe, printable

_MOST_NAMED = 5


def _some(names: Sequence[str]) -> Message:
    if len(names) <= _MOST_NAMED:
        return msg("{names}", names=tuple(names))
    return msg("{area} and {others} more", area=tuple(names[:_MOST_NAMED]), others=len(names) - _MOST_NAMED)


def show_newest(terminal: Terminal, chosen: Sequence[tuple[Area, NewestMonth]]) -> None:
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


def show_cleared(terminal: Terminal, output: Path, names: Collection[str]) -> None:
    if names:
        paths = [str(output / name) for name in sorted(names)]
        terminal.note(msg("Deleted, as they are out of date: {names}", names=_some(paths)))


def show_files(terminal: Terminal, output: Path, report: Report, stopped: set[str], only: str | None) -> None:
    """Prints the files' paths, or just the `only` one for a site, and then the summary."""
    for name in sorted((*report.written, *report.unchanged)):
        if only in (None, name):
            print(printable(str(output / name)))
    show_cleared(terminal, output, set(report.removed).difference(report.written))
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
