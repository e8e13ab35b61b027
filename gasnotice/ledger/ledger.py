"""Holding today's data to the figures that went out."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.notices import Difference, Notice
from gasnotice.core.problems import DataError, Location, Message, Problem, collect, msg, suggestion
from gasnotice.core.suppliers import Area
from gasnotice.inputs.files import misnamed_by_notepad, visible_files
from gasnotice.inputs.planner import Planner
from gasnotice.ledger.records import ISSUED, Record, read_record
from gasnotice.ledger.snapshots import Snapshot, binds, differences, label, snapshot


class Published:
    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        self.folder = planner.data.path / "published"

    def path(self, area: Area) -> Path:
        return self.folder / f"{area.id}{ISSUED}"

    def record(self, area: Area) -> Record:
        path = self.path(area)
        return read_record(path) if path.exists() else Record(area.id)

    def verified(self, area: Area) -> Record:
        """The area's record. Raises DataError if any figure in it, or any typed one, is now different."""
        record = self.record(area)
        if problems := self.conflicts(area, record):
            raise DataError(*problems)
        return record

    def conflicts(self, area: Area, record: Record) -> list[Problem]:
        problems: list[Problem] = []
        for held in (record, *(typed for typed in self._typed[0].values() if typed.area == area.id)):
            for month in held.months:
                with collect(problems):
                    problems += self._conflict(area, held, month, issued=held is record)
        return problems

    def orphans(self) -> dict[str, Problem]:
        """By id, the issued records of areas that are gone, as after an id is changed."""
        files = {path.name.removesuffix(ISSUED): path for path in visible_files(self.folder, f"*{ISSUED}")}
        return {area: self._unknown(area, path) for area, path in files.items() if self._is_gone(area)}

    def typed_problems(self, ids: Sequence[str]) -> list[Problem]:
        """Typed files that are unreadable or, unless areas were named, of unknown areas."""
        typed, problems = self._typed
        gone = {path: one.area for path, one in typed.items() if self._is_gone(one.area) and not ids}
        return [*problems, *(self._unknown(area, path) for path, area in gone.items())]

    def typed_months(self, ids: Collection[str]) -> int:
        return sum(len(record.months) for record in self._typed[0].values() if record.area in ids)

    def _is_gone(self, area: str) -> bool:
        return area not in self._planner.data.entries and not self._planner.data.loose

    def _unknown(self, area: str, path: Path) -> Problem:
        message = msg(
            'No supplier file has the area "{name}" of this record. {hint} '
            "An id must not change once published. Keep a closed area in its file, with until.",
            name=area,
            hint=suggestion(area, self._planner.data.entries),
        )
        return Problem(Location(str(path)), message)

    @cached_property
    def _typed(self) -> tuple[dict[Path, Record], list[Problem]]:
        records = {}
        problems = misnamed_by_notepad(self.folder)
        for path in visible_files(self.folder, "**/*.y*ml"):
            if not path.name.endswith(ISSUED):
                with collect(problems):
                    records[path] = read_record(path)
        return records, problems

    def _conflict(self, area: Area, record: Record, month: Month, *, issued: bool) -> list[Problem]:
        where = record.places.get(month)
        if area.terms_for(month) is None:
            message = msg(
                "{month} is recorded for {name}, but its terms do not cover that month. "
                "Set from and until so that they do.",
                month=month,
                name=area.name,
            )
            return [Problem(where, message)]
        calculation = self._planner.calculation(area, month)
        found = differences(record.months[month], retake(record.months[month], calculation), whole=issued)
        if not (any(map(binds, found)) if issued else found):
            return []
        if issued:
            notices = record.notices_printing(month)
            message = msg(
                "The data no longer gives the figures published for {name}, {month}. "
                "Undo the edit or, if the "
                "published figures were wrong, run: gasnotice publish {area} --month {notice} --correct "
                '"reason"',
                name=area.name,
                month=month,
                area=area.id,
                notice=str(month if month in notices else max(notices, default=month)),
            )
        else:
            message = msg(
                "The terms of {name} do not give the figures typed for {month}. "
                "Check the terms, the market values and the typing.",
                name=area.name,
                month=month,
            )
        return [Problem(where, message, tuple(_side_by_side(one, calculation) for one in found))]


def retake(old: Snapshot, calculation: Calculation) -> Snapshot:
    """Today's figures, with bills for the usages that `old` has."""
    return snapshot(calculation, [Figure.of(item[1]) for item in old if item[0] == "bills"])


def _side_by_side(difference: Difference, calculation: Calculation) -> Message:
    item = difference.item
    line = msg("{item}: published {old}, now {new}", item=label(item), old=difference.old, new=difference.new)
    places: dict[tuple[str, ...], Location | None] = {
        ("inputs", reading.input.name, str(quote.period)): quote.where
        for reading in calculation.readings
        for quote in reading.quotes
    }
    for key, where in calculation.terms.places.items():
        places["method", key] = where
        if key not in ("adjustment", "subsidy"):
            places[key,] = where
    for price in calculation.prices:
        places |= {
            ("tiers", price.tier.name, key): price.tier.where
            for key in ("up_to", "basic_charge", "base_unit_price")
        }
    if calculation.subsidy_quote:
        places["subsidy",] = calculation.subsidy_quote.where
    moved = places.get(item)
    return msg("{line}  <- this moved: {where}", line=line, where=moved) if moved else line


def with_corrections(notice: Notice, record: Record) -> Notice:
    months = {one.month for one in record.amendments if notice.month in one.notices}
    return replace(
        notice, corrections=tuple(x for month in sorted(months) for x in record.corrections(month))
    )
