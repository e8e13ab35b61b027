"""Saying that a doubted value is right, and why."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from gasnotice.core.problems import Problem, error, located, msg
from gasnotice.editing.yaml_edits import Put, edit_yaml
from gasnotice.inputs.files import read_bytes, unsaved
from gasnotice.inputs.spellings.text import parse_text
from gasnotice.office.workspace import Workspace


def with_acknowledgements(
    workspace: Workspace, files: Mapping[Path, bytes], reasons: Iterable[tuple[Problem, str]]
) -> dict[Path, bytes]:
    """`files`, and the supplier files with each doubt's reason. Nothing is written."""
    edited = dict(files)
    for doubt, reason in reasons:
        with unsaved(edited):
            found = acknowledge(workspace, doubt, reason)
        edited |= found
    return edited


def acknowledge(workspace: Workspace, doubt: Problem, reason: str) -> dict[Path, bytes]:
    """The new bytes of each supplier file that the doubt is about. Nothing is written."""
    if doubt.doubt is None:
        raise error(doubt.where, msg("This problem cannot be acknowledged. Mend its cause."))
    reason = " ".join(reason.split())
    if not reason:
        raise error(None, msg("The reason is blank. Say how the value was checked."))
    with located(None):
        edit = Put(("acknowledged", doubt.doubt), parse_text(reason))
    files = workspace.doubts.files_to_acknowledge(doubt)
    return {path: edit_yaml(read_bytes(path), str(path), [edit]) for path in files}
