"""Moving every price of some areas by an amount or by a rate."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.problems import Fault, Problem, collect, located, msg
from gasnotice.core.rounding import NO_ROUNDING, Rounding
from gasnotice.core.suppliers import Area
from gasnotice.inputs.keys.fields import NONE
from gasnotice.inputs.spellings.numbers import parse_figure
from gasnotice.office.settings.bulk_revision import AreaRevision, newest_terms
from gasnotice.office.settings.written_terms import Values, faults_in
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class PriceMove:
    """A change by an amount or a rate, on each area's own tax basis."""

    amount: Figure = ZERO
    rate: Figure = ZERO  # 0.05 is a rise of 5%
    rounding: Rounding = NO_ROUNDING

    def moved(self, written: str) -> str:
        old = parse_figure(written)
        if not (self.amount or self.rate):
            return written
        new = self.rounding.apply(old * (ONE + self.rate) + self.amount)
        if new.sign < 0:
            raise Fault(msg("The price of {price} would fall below zero. Check the amount.", price=old))
        return written if new == old else str(new.with_places(max(old.places, self.amount.places)))


def moved_prices(
    workspace: Workspace, areas: Sequence[Area], basic_charge: PriceMove, unit_price: PriceMove
) -> list[AreaRevision]:
    """Each area's revision, with the prices of every tier moved, in every season."""
    moves = {"basic_charge": basic_charge, "base_unit_price": unit_price}
    written = newest_terms(workspace, areas)
    revisions = [AreaRevision(area) for area in areas]
    for revision in revisions:
        terms = written[revision.area.id]
        old = terms.values
        with collect(revision.problems), located(None):
            new = _moved_table(old, moves) | {
                "seasons": [_moved_table(season, moves) for season in old.get("seasons", [])]
            }
            revision.changes = {
                key: new[key] for key in ("tiers", "seasons") if key in old and new[key] != old[key]
            }
            faults = faults_in(terms.changed(revision.changes), workspace.data.market)
            revision.problems += [Problem(None, message) for message in faults.values()]
    return revisions


def _moved_table(table: Values, moves: dict[str, PriceMove]) -> dict[str, Any]:
    """The usual table, or a season's."""
    new = dict(table)
    if "tiers" in table:
        new["tiers"] = [
            {
                key: moves[key].moved(text) if key in moves and text.lower() not in NONE else text
                for key, text in tier.items()
            }
            for tier in table["tiers"]
        ]
    if "basic_charges" in table:
        new["basic_charges"] = {
            name: moves["basic_charge"].moved(text) for name, text in table["basic_charges"].items()
        }
    return new
