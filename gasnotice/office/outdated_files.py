"""Files in the output folder that the ledger now contradicts: finding them, and clearing them away."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from gasnotice.batch.manifest import Manifest, ManifestEntry
from gasnotice.batch.runner import Runner
from gasnotice.batch.safe_files import move, write_whole
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Location, Problem, msg, warning
from gasnotice.inputs.files import is_inside
from gasnotice.ledger.records import Record
from gasnotice.ledger.survey import survey
from gasnotice.office import output_names
from gasnotice.office.holdings import Holding
from gasnotice.office.workspace import Workspace

Replaced = Collection[tuple[str, Month]]  # areas' notices that an act has just replaced or withdrawn


def outdated_files(workspace: Workspace, output: Path) -> list[str]:
    """The names of the outdated files in the output folder. This only reads."""
    return _outdated(workspace, Manifest(output, workspace.data.path), output)


def files_to_remake(workspace: Workspace, output: Path, issued: Iterable[Month]) -> tuple[list[Month], bool]:
    """The `issued` months whose delivered files are now untrue, and whether the site is."""
    judge = _Judge(workspace, Manifest(output, workspace.data.path))
    months = [month for month in sorted(issued) if judge.is_untrue(output_names.prices(month, (), "csv"))]
    return months, judge.is_untrue(output_names.SITE_ZIP)


def outdated_warnings(workspace: Workspace, output: Path) -> list[Problem]:
    message = msg(
        "This file is out of date: it contradicts what is published. Do not use it. "
        "The next command that writes to this folder clears it."
    )
    return [warning(Location(str(output / name)), message) for name in outdated_files(workspace, output)]


def clear_outdated(workspace: Workspace, runner: Runner, replaced: Replaced = ()) -> None:
    """The runner's report names what went, and warns of each file that was moved or had to stay."""
    manifest, output = runner.manifest, runner.output
    for name in (*_outdated(workspace, manifest, output), *_of_unknown_content(workspace, runner, replaced)):
        try:
            _clear(workspace, runner, name)
        except DataError:
            message = msg(
                "This file is out of date, but could not be deleted. Do not use it. "
                "Close any program that has it open, and delete it."
            )
            runner.report.problems.append(warning(Location(str(output / name)), message))


def _clear(workspace: Workspace, runner: Runner, name: str) -> None:
    path = runner.output / name
    if runner.manifest.is_intact(name):
        _rescue(workspace, runner.manifest, name)
        runner.remove(name)
        return
    aside = move(path, runner.output / output_names.put_aside(name))
    message = msg(
        "This file is out of date. Someone may have edited it, so it was moved to {place}, not deleted. "
        "Do not use it.",
        place=aside,
    )
    runner.report.problems.append(warning(Location(str(path)), message))


def _rescue(workspace: Workspace, manifest: Manifest, name: str) -> None:
    """Saves a file that may be the last copy of what went out, after an older data folder is restored."""
    for held in _holdings(manifest.entries[name]):
        if _is_last_copy(workspace, held) and (content := manifest.intact(name)):
            write_whole(workspace.ledger.set_aside_folder(held.area) / held.kept, content)


def _is_last_copy(workspace: Workspace, held: Holding) -> bool:
    ledger = workspace.ledger
    return (
        bool(held.kept)
        and not held.sample
        and not (ledger.kept_path(held.area) / held.kept).exists()
        and not (ledger.set_aside_folder(held.area) / held.kept).exists()
    )


def _outdated(workspace: Workspace, manifest: Manifest, output: Path) -> list[str]:
    judge = _Judge(workspace, manifest)
    return [name for name in manifest.entries if judge.is_untrue(name) and is_inside(output / name, output)]


class _Judge:
    """Holds what the manifest says of a file against the ledger, whether or not the file is still there."""

    def __init__(self, workspace: Workspace, manifest: Manifest) -> None:
        self._workspace, self._manifest = workspace, manifest
        self._record = cache(partial(_record, workspace))
        self._latest = cache(partial(_latest, workspace))

    def is_untrue(self, name: str) -> bool:
        entry = self._manifest.entries.get(name)
        is_ours = entry is not None and entry.source == self._manifest.source
        return entry is not None and is_ours and any(map(self._is_untrue, _holdings(entry)))

    def _is_untrue(self, held: Holding) -> bool:
        if held.sample and _practice_has_ended(self._workspace, held.area):
            return True
        record = self._record(held.area)
        entry = self._workspace.data.entries.get(held.area)
        if record and entry and entry.area and held.announces_other_terms(entry.area, record):
            return True
        if record is None or not _contradicts(held, record):
            return False
        return _contradicts(
            held, self._latest(held.area) or record
        )  # after a restore, the record is at fault


def _contradicts(held: Holding, record: Record) -> bool:
    is_forgotten = bool(held.kept) and not held.sample and not record.explains(held.kept)
    return is_forgotten or held.contradicts(record)


def _latest(workspace: Workspace, area_id: str) -> Record | None:
    later = survey(workspace.ledger, area_id).later
    return later.record if later else None


def _holdings(entry: ManifestEntry) -> Iterator[Holding]:
    return (Holding(*held) for held in entry.holds)


def _record(workspace: Workspace, area_id: str) -> Record | None:
    """An area's record, or None if it cannot be read, which is reported elsewhere."""
    entry = workspace.data.entries.get(area_id)
    with suppress(DataError):
        if entry and entry.area:
            return workspace.ledger.record(entry.area)
        return workspace.ledger.stored(area_id) if workspace.ledger.path(area_id).exists() else None
    return None


def _practice_has_ended(workspace: Workspace, area_id: str) -> bool:
    entry = workspace.data.entries.get(area_id)
    if entry is None:
        return not workspace.data.loose
    return entry.area is not None and not entry.area.supplier.sample


def _of_unknown_content(workspace: Workspace, runner: Runner, replaced: Replaced) -> list[str]:
    """Earlier releases did not note what a file holds, and a manifest can be lost. Then names must tell.

    A draft of the following month goes too, since it prints the month before it.
    """
    manifest, output, suspect = runner.manifest, runner.output, set(replaced)
    for area_id, month in replaced:
        if (record := _record(workspace, area_id)) and month.shift(1) not in record.issues:
            suspect.add((area_id, month.shift(1)))
    patterns = {pattern for notice in suspect for pattern in output_names.patterns_of(*notice)}
    names = {
        path.relative_to(output).as_posix()
        for pattern in patterns
        for path in output.glob(pattern)
        if is_inside(path, output) and not path.name.startswith((".", "~$"))
    }
    known = {name for name, entry in manifest.entries.items() if entry.source == manifest.source}
    return sorted(names - known)
