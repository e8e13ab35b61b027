"""Terms that the reader refuses, put into a shape that a form can show and mend."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

from gasnotice.inputs.keys.declaring import Key
from gasnotice.inputs.keys.fields import NONE
from gasnotice.inputs.suppliers.schema import TERMS_KEYS, RuleKeys
from gasnotice.office.settings.written_terms import Written

_RULE_KEYS = {name: TERMS_KEYS[name] for name in RuleKeys.spellings()}


@dataclass
class Reshaping:
    """What had to be done, for the clerk to check."""

    moved: list[tuple[str, Key]] = field(default_factory=list)  # a misspelt key, and the one it is taken for
    dropped: list[tuple[str, Any]] = field(default_factory=list)  # a key's name, and its value

    def __bool__(self) -> bool:
        return bool(self.moved or self.dropped)


def reshaped(written: Written) -> tuple[Written, Reshaping]:
    """Sound terms come back as they are. A wrong value stays, so long as a field can hold it."""
    done = Reshaping()
    own, rule = _mapping(written.own, TERMS_KEYS, done), _mapping(written.rule, _RULE_KEYS, done)
    return replace(written, own=own, rule=rule), done


def _mapping(values: Mapping[str, Any], keys: Mapping[str, Key], done: Reshaping) -> dict[str, Any]:
    kept: dict[str, Any] = {}
    for name, value in values.items():
        last = next(reversed(kept), "")
        if re.fullmatch(r"[0-9]{3}(\.[0-9]+)?", name) and not value and isinstance(kept.get(last), str):
            kept[last] += f",{name}"  # between braces, the comma of 1,562.00 ended the value
            continue
        free = [known for known in keys if known not in values and known not in kept]
        key = keys.get(name) or next((keys[close] for close in get_close_matches(name, free, 1, 0.8)), None)
        shaped = _value(value, key, done) if key else None
        if key and shaped is not None:
            kept[key.id] = shaped
            if name != key.id:
                done.moved.append((name, key))
        elif value != "":
            done.dropped.append((key.name if key else name, value))
    return kept


def _value(value: Any, key: Key, done: Reshaping) -> Any:
    """The value for a key's field, or None if no field can hold it."""
    if not key.items:
        return value if _fits_one_field(value, key) else None
    if value in NONE:
        return value
    by_name = isinstance(key.default, dict)
    items = value.values() if isinstance(value, dict) else value
    if not isinstance(value, dict if by_name else list) or not all(isinstance(item, dict) for item in items):
        return None
    shaped = [_mapping(item, key.items, done) for item in items]
    return dict(zip(value, shaped, strict=True)) if by_name else shaped


def _fits_one_field(value: Any, key: Key) -> bool:
    if isinstance(value, list):
        return bool(key.scalar and key.scalar.listed) and all(isinstance(part, str) for part in value)
    if isinstance(value, dict):
        return (not key.scalar or key.scalar.named) and all(isinstance(part, str) for part in value.values())
    return bool(key.scalar and isinstance(value, str) and value)
