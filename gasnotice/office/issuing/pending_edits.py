"""The separate edits behind a plan's new editions, so that each can have its own kind and reason."""

from dataclasses import dataclass

from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month
from gasnotice.core.notices import Correction, Notice
from gasnotice.core.problems import Message, msg
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.inputs.spellings.text import fold
from gasnotice.ledger.kept_files import short_digest
from gasnotice.ledger.snapshots import is_of_the_tariff, label
from gasnotice.office.issuing.postings import LedgerPlan


@dataclass(frozen=True)
class PendingEdit:
    """The months, of any areas, that the same cells or keys have moved."""

    key: str  # the same for as long as the edit is
    causes: tuple[Message, ...]  # none if only the wording has changed
    moves: dict[
        tuple[str, Month], tuple[Notice, Correction]
    ]  # by area and month, with a notice that explains it

    @property
    def months(self) -> list[Month]:
        return sorted({month for _, month in self.moves})


def pending_edits(plan: LedgerPlan) -> list[PendingEdit]:
    edits: dict[str, PendingEdit] = {}
    for posting in plan.postings:
        latest = {
            correction.month: (notice, correction)
            for notice in posting.notices
            for correction in notice.corrections
            if correction.month in posting.amended
        }
        for month, (notice, correction) in sorted(latest.items()):
            now = next((found for found in notice.calculations if found.month == month), None)
            causes = _causes(correction, now)
            key = short_digest(repr(sorted(causes)).encode("utf-8", "backslashreplace"))[:8]
            edit = edits.setdefault(key, PendingEdit(key, tuple(causes.values()), {}))
            edit.moves[notice.area.id, month] = notice, correction
    return sorted(edits.values(), key=lambda edit: edit.months)


def _causes(correction: Correction, now: Calculation | None) -> dict[tuple[str, ...], Message]:
    """What the clerk writes, as against what follows from it. A cell is one cause, whatever areas call it."""
    if correction.dropped or now is None:
        return {("until",): msg("the end of supply")}
    inputs = {fold(reading.input.name): reading.input for reading in now.readings}
    causes: dict[tuple[str, ...], Message] = {}
    for difference in correction.differences:
        item = difference.item
        if item[0] == "inputs":
            source = inputs.get(item[1])
            series = source.series if source else item[1]
            name = (source and source.label) or series.rpartition("/")[2]
            causes[series, item[2]] = msg("{name} ({period})", name=name, period=parse_period(item[2]))
        elif item[0] in ("subsidy", "contract_subsidy", "carried_subsidy"):
            causes[item] = label(item)
        elif item[0] == "tiers" and is_of_the_tariff(difference):
            causes["tiers",] = msg("the table of tiers")
        elif is_of_the_tariff(difference) and not (
            item == ("base_price",) and now.fuel and now.fuel.rule.rolling
        ):
            causes[item] = label(item)
    if correction.differences and not causes:
        causes["method",] = msg("the calculation")
    return causes
