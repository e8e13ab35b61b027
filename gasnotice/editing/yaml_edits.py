"""Edits to a YAML file: bytes in, bytes out, and only the edited lines differ.

The edits are made to the file's values, the text is changed to match, and the result is read back. It is
refused unless it gives exactly those values, which it does not if an alias shares the edited one.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from gasnotice.core.problems import DataError, Location, error, msg
from gasnotice.editing.text_lines import TextLines
from gasnotice.editing.yaml_splices import splices
from gasnotice.editing.yaml_writing import Value
from gasnotice.inputs.files import LINE_END, decode
from gasnotice.inputs.keys.yaml_files import KeyPath, Source, half_width_structure, parse_yaml


@dataclass(frozen=True)
class Put:
    """Set a value, or with None remove it. Missing keys are made, and what is equal is left alone."""

    path: KeyPath
    value: Value | None
    after: str | None = None  # the key that a new key follows, if not the last


@dataclass(frozen=True)
class Append:
    """Add an item to a list, making the list if there is none."""

    path: KeyPath
    value: Value


Edit = Put | Append


def values_of(content: bytes, file: str) -> Source:
    return parse_yaml(decode(content, file), file)


def edit_yaml(content: bytes, file: str, edits: Iterable[Edit]) -> bytes:
    """Raises DataError, naming the line, if the file cannot be read or the edits cannot be promised."""
    source = values_of(content, file)
    wanted, changed = source.tree, []
    for edit in edits:
        try:
            before, wanted = wanted, _edited(wanted, edit.path, edit)
        except LookupError:
            raise _refusal(source.where(*edit.path)) from None
        if wanted != before:
            changed.append(edit)
    if not changed:
        return content
    lines = TextLines(content, file)
    text = half_width_structure(file, lines.text)
    edited = lines.spliced(text, splices(text, source.tree, wanted, lines.can_hold))
    path = changed[0].path
    with suppress(DataError):
        found = values_of(edited, file).tree
        if found == wanted:
            return edited
        path = path if len(changed) == 1 else _first_difference(found, wanted)
    raise _refusal(source.where(*path))


def _refusal(where: Location) -> DataError:
    message = msg(
        "This line cannot be changed without touching something else, such as a value that shares it through "
        "& and *. Nothing was saved. Change it in a text editor."
    )
    return error(where, message)


def _edited(old: Any, path: KeyPath, edit: Edit) -> Any:
    """A copy of `old` with the edit made, or None if removed. Raises LookupError if the path misfits."""
    if not path:
        if isinstance(edit, Put):
            return None if edit.value is None else _as_read(edit.value)
        if old and not isinstance(old, list):
            raise LookupError
        return [*(old or []), _as_read(edit.value)]
    key, rest = path[0], path[1:]
    if isinstance(key, int):
        if not isinstance(old, list):
            raise LookupError
        item = _edited(old[key], rest, edit)
        return [*old[:key], *([] if item is None else [item]), *old[key + 1 :]]
    if old and not isinstance(old, dict):
        raise LookupError
    entries = list((old or {}).items())
    keys = [name for name, _ in entries]
    value = _edited(old[key] if key in keys else None, rest, edit)
    if key in keys:
        place = keys.index(key)
        del entries[place]
    elif value is None:
        return old
    else:
        after = edit.after if isinstance(edit, Put) else None
        place = keys.index(after) + 1 if after in keys else len(keys)
    if value is not None:
        entries.insert(place, (key, value))
    return dict(entries)


def _as_read(value: Value) -> Any:
    """The reader trims a text, and gives every line end as \\n."""
    if isinstance(value, str):
        return LINE_END.sub("\n", value).strip(" \n\t")
    if isinstance(value, Mapping):
        return {key.strip(): _as_read(item) for key, item in value.items()}
    assert isinstance(value, Sequence)
    return [_as_read(item) for item in value]


def _first_difference(found: Any, wanted: Any) -> KeyPath:
    if isinstance(found, list) and isinstance(wanted, list):
        found, wanted = dict(enumerate(found)), dict(enumerate(wanted))
    if isinstance(found, dict) and isinstance(wanted, dict):
        for key in found | wanted:
            if found.get(key) != wanted.get(key):
                return (key, *_first_difference(found.get(key), wanted.get(key)))
    return ()
