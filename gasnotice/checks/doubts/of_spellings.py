"""The table readers' doubts about how a cell is written, each with what its other reading would be."""

from dataclasses import replace
from typing import Any, TypeVar

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion
from gasnotice.checks.usual_mistakes import other_tax_basis
from gasnotice.core.cell_doubts import CellDoubt
from gasnotice.core.figures import Figure
from gasnotice.core.market import Series
from gasnotice.core.months import Period
from gasnotice.core.problems import Message, msg
from gasnotice.core.terms import FuelRule, Season, Terms, Tier

Holder = TypeVar("Holder", Terms, FuelRule, Season, Tier)


def is_misplaced_point(cell: CellDoubt) -> bool:
    """Whether a point was typed for a comma. That explains any other doubt about the figure."""
    return cell.key[0] == "point-for-comma"


def with_written_doubts(series: Series, row: Period, unit: str, judged: Suspicion | None) -> list[Suspicion]:
    """All the doubts of a market cell, given the one about its figure."""
    found = []
    for cell in series.doubts(row, unit):
        instead, covers = None, frozenset[str]()
        if cell.other is not None:
            instead = Supposition(_read_as(cell.other), figures={(series.name, row): cell.other})
        if judged and is_misplaced_point(cell):
            covers, judged = judged.covers, None
        found.append(Suspicion(doubt(cell.where, cell.message, *cell.key), instead, covers))
    return [*found, judged] if judged else found


def of_estate_cell(cell: CellDoubt, terms: Terms) -> Suspicion:
    instead = None
    if cell.key[0] == "tax-in-heading":
        instead = Supposition(msg("the prices read as the heading says"), other_tax_basis(terms))
    elif cell.other is not None and cell.path:
        in_rule = terms.fuel and hasattr(terms.fuel, cell.path[0])
        other = _with(terms, ("fuel", *cell.path) if in_rule else cell.path, cell.other)
        instead = Supposition(_read_as(cell.other), other) if other != terms else None
    return Suspicion(doubt(cell.where, cell.message, *cell.key), instead)


def _read_as(figure: Figure) -> Message:
    return msg("the cell read as {figure}", figure=figure)


def _with(holder: Holder, path: tuple[str, ...], figure: Figure) -> Holder:
    """Unchanged where the key is not held as a plain figure."""
    key, value = path[0], getattr(holder, path[0], None)
    new: Any = figure
    if isinstance(value, FuelRule):
        new = _with(value, path[1:], figure)
    elif len(path) > 2 and isinstance(value, tuple):
        new = tuple(_with(named, path[2:], figure) if named.name == path[1] else named for named in value)
    elif not isinstance(value, Figure):
        return holder
    return replace(holder, **{key: new})
