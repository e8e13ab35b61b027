"""Entering, changing and blanking market figures: the whole act."""

from collections.abc import Iterable, Mapping

from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, collect, msg
from gasnotice.core.suppliers import Area
from gasnotice.editing.market_figures import set_figures
from gasnotice.office.entry.acknowledging import with_acknowledgements
from gasnotice.office.folder_versions import Versions
from gasnotice.office.issuing.approval import Signature, note_entry
from gasnotice.office.saving import save
from gasnotice.office.workspace import Workspace

Edits = Mapping[tuple[str, Period], str]  # by series and period, as typed; the empty text blanks a cell


def enter_figures(
    workspace: Workspace,
    seen: Versions,
    edits: Edits,
    reasons: Iterable[tuple[Problem, str]] = (),
    entered: tuple[Month, Signature] | None = None,
) -> bool:
    """Saves the edits, with the `reasons` that acknowledge doubts, and says whether any file changed.

    `seen` is the folder as the clerk saw it. `entered` is noted for that month's approval. Raises DataError.
    """
    data = workspace.data.path
    _refuse_blanking_what_went_out(workspace, {key: text for key, text in edits.items() if not text})
    files = with_acknowledgements(workspace, set_figures(data / "market", edits), reasons)
    changed = save(data, files, seen)
    if entered and edits:
        note_entry(data, *entered)
    return bool(changed)


def _refuse_blanking_what_went_out(workspace: Workspace, blanks: Edits) -> None:
    if not blanks:
        return
    blanked = workspace.with_figures(blanks)
    message = msg(
        "A published notice uses this figure, so it cannot be blanked. Enter the right one instead."
    )
    for area in workspace.data.areas:
        for month in sorted(workspace.ledger.record(area).months, reverse=True):
            if (lacking := _problems(blanked, area, month)) and not _problems(workspace, area, month):
                raise DataError(Problem(lacking[0].where, message, needs=lacking[0].needs))


def _problems(workspace: Workspace, area: Area, month: Month) -> list[Problem]:
    problems: list[Problem] = []
    with collect(problems):
        workspace.planner.calculation(area, month)
    return problems
