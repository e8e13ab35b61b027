"""Records whose area is gone."""

from contextlib import suppress
from pathlib import Path

from gasnotice.core.problems import DataError, Location, Problem, msg, suggestion
from gasnotice.inputs.folder import DataFolder
from gasnotice.ledger.published_folder import Ledger


def orphans(data: DataFolder, ledger: Ledger) -> dict[str, Problem]:
    """A problem, by id, for each binding record whose area no file has, as after an id is changed."""
    gone = [area_id for area_id in ledger.recorded_ids() if _is_gone(data, area_id)]
    return {
        gone_id: _unknown(data, gone_id, ledger.path(gone_id)) for gone_id in gone if _binds(ledger, gone_id)
    }


def typed_orphans(data: DataFolder, ledger: Ledger) -> list[Problem]:
    records = ledger.typed.records.items()
    return [_unknown(data, record.area, path) for path, record in records if _is_gone(data, record.area)]


def _is_gone(data: DataFolder, area_id: str) -> bool:
    return area_id not in data.entries and not data.loose


def _binds(ledger: Ledger, area_id: str) -> bool:
    with suppress(DataError):
        return bool(ledger.stored(area_id).without_practice().issues)
    return True


def _unknown(data: DataFolder, area_id: str, path: Path) -> Problem:
    message = msg(
        'No supplier file has the area "{name}" of this record. {hint} '
        "An id must not change once published. Keep a closed area in its file, with until.",
        name=area_id,
        hint=suggestion(area_id, data.entries),
    )
    return Problem(Location(str(path)), message)
