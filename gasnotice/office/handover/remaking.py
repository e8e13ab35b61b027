"""Files that a new edition or a withdrawal outdated, and that no one has made again."""

from contextlib import suppress
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError
from gasnotice.office import output_names
from gasnotice.office.entry.agenda import Agenda
from gasnotice.office.handover.notes import HandoverNotes, note_files_to_remake, read_notes
from gasnotice.office.outdated_files import files_to_remake
from gasnotice.office.workspace import Workspace


def still_to_remake(workspace: Workspace, agenda: Agenda, output: Path) -> tuple[list[Month], bool]:
    """Which months' files, and whether the site: as the output folder tells, or as a backup passed on."""
    issued = {month for status in agenda.positions for month in status.record.issues}
    months, site = files_to_remake(workspace, output, issued)
    notes = HandoverNotes()
    with suppress(DataError):  # the first screen reports a damaged note
        notes = read_notes(workspace.data.path)
    passed_on = (
        month
        for month in issued
        if str(month) in notes.months_to_remake
        and not (output / output_names.prices(month, (), "csv")).exists()
    )
    site = site or (notes.site_to_remake and not (output / output_names.SITE_ZIP).exists())
    return sorted({*months, *passed_on}), site


def pass_on(workspace: Workspace, agenda: Agenda, output: Path) -> None:
    """Notes them in the data folder, so that a backup holds them. Raises DataError."""
    note_files_to_remake(workspace.data.path, *still_to_remake(workspace, agenda, output))
