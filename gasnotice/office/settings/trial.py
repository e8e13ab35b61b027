"""Trying new terms against the figures of a notice that has gone out."""

from dataclasses import dataclass

from gasnotice.checks.term_search import Suggestion, suggest_terms
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.suppliers import Area
from gasnotice.ledger.snapshots import Item, retake
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class Tried:
    item: Item
    printed: Figure
    calculated: Figure

    @property
    def matches(self) -> bool:
        return self.printed == self.calculated


@dataclass(frozen=True)
class Trial:
    figures: tuple[Tried, ...]
    suggestions: tuple[Suggestion, ...]

    @property
    def matches(self) -> bool:
        return all(figure.matches for figure in self.figures)


def try_terms(workspace: Workspace, area: Area, month: Month, printed: dict[Item, Figure]) -> Trial:
    """Raises DataError if the month cannot be calculated."""
    typed = {item: str(figure) for item, figure in printed.items()}
    calculated = retake(typed, workspace.planner.calculation(area, month))
    return Trial(
        tuple(Tried(item, figure, Figure.of(calculated[item])) for item, figure in printed.items()),
        tuple(suggest_terms(workspace.data.market, area, {month: typed})),
    )
