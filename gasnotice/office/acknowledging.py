"""Saying that a doubted value is right, and why."""

from pathlib import Path

from gasnotice.core.problems import Problem, error, located, msg
from gasnotice.editing.yaml_edits import Put, edit_yaml
from gasnotice.inputs.files import read_bytes
from gasnotice.inputs.folder import DataFolder
from gasnotice.inputs.keys.fields import parse_text


def acknowledge(data: DataFolder, doubt: Problem, reason: str) -> dict[Path, bytes]:
    """The new bytes of each supplier file that the doubt is about. Nothing is written."""
    if doubt.doubt is None:
        raise error(doubt.where, msg("This problem cannot be acknowledged. Mend its cause."))
    reason = " ".join(reason.split())
    if not reason:
        raise error(None, msg("The reason is blank. Say how the value was checked."))
    with located(None):
        edit = Put(("acknowledged", doubt.doubt), parse_text(reason))
    return {Path(file): edit_yaml(read_bytes(Path(file)), file, [edit]) for file in _files(data, doubt)}


def _files(data: DataFolder, doubt: Problem) -> list[str]:
    """The suppliers that it holds up; else the one that it is written in; else the first, as any will do."""
    areas = data.areas
    held = {need.area for need in doubt.needs}
    file = doubt.where.file if doubt.where else None
    about = (
        [area for area in areas if area.id in held]
        or [area for area in areas if file in (area.where.file, area.supplier.where.file)]
        or areas[:1]
    )
    return sorted({area.supplier.where.file for area in about})
