"""Ending a sync conflict: keeping a file or its copy. The other goes to backups/."""

import difflib
from contextlib import suppress

from gasnotice.checks.conflict_copies import ConflictCopy, table_copies
from gasnotice.core.problems import DataError, msg
from gasnotice.inputs.files import read_bytes, read_text
from gasnotice.office.folder_versions import Versions
from gasnotice.office.saving import save
from gasnotice.office.workspace import Workspace


def conflict_copies(workspace: Workspace) -> list[ConflictCopy]:
    """Sync copies of supplier files and tables, each with its differences where they can be shown."""
    found = [ConflictCopy(*pair) for pair in workspace.data.copies.items()] + table_copies(workspace.data)
    return [conflict if conflict.differences else _with_lines(conflict) for conflict in found]


def choose(workspace: Workspace, seen: Versions, conflict: ConflictCopy, *, use_copy: bool) -> None:
    """Raises DataError if either file is not as it was `seen`."""
    kept = read_bytes(conflict.copy if use_copy else conflict.original)
    save(workspace.data.path, {conflict.original: kept, conflict.copy: None}, seen)


def _with_lines(conflict: ConflictCopy) -> ConflictCopy:
    with suppress(DataError):  # a workbook is no text
        original, copy = (read_text(path).splitlines() for path in (conflict.original, conflict.copy))
        changed = list(difflib.unified_diff(original, copy, n=0, lineterm=""))[2:]
        lines = tuple(
            msg("Only in the copy: {line}", line=line[1:].strip())
            if line.startswith("+")
            else msg("Only in the original: {line}", line=line[1:].strip())
            for line in changed
            if not line.startswith("@@")
        )
        return ConflictCopy(conflict.copy, conflict.original, lines)
    return conflict
