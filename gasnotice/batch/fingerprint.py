"""A digest of everything that a document can read, to tell whether it must be made again."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from enum import Enum
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Location
from gasnotice.inputs.files import digest

_REMEMBERED = "_fingerprint"  # the attribute in which a frozen value keeps its own digest
_LIBRARIES = ("gasnotice", "weasyprint", "jinja2", "pydyf", "uharfbuzz", "segno", "budoux")


def fingerprint(document: object) -> str:
    """Every field counts, at any depth, and so does the product's code. No field can opt out.

    Only places are left out: a `Location` is for messages, and a `Path` stands beside a digest of its file.
    """
    return _digest(_product() + _spell(document))


@cache
def _product() -> str:
    """The product's code as well as its version, since an install from git may keep the number."""
    package = Path(__file__).parents[1]
    files = [
        path.read_bytes() for pattern in ("**/*.py", "**/*.po") for path in sorted(package.glob(pattern))
    ]
    return digest(b"\0".join([*files, *(version(name).encode() for name in _LIBRARIES)]))


def _spell(value: Any) -> str:
    """Raises TypeError for an object that could hold more than can be seen here."""
    if value is None or isinstance(value, str | int | bytes | date | Enum):
        return repr(value)
    if isinstance(value, Figure):
        return repr(value.exactly)
    if isinstance(value, Location | Path):
        return "place"
    if isinstance(value, tuple | list):
        return f"({','.join(map(_spell, value))})"
    if is_dataclass(value):
        return _spell_fields(value)
    if isinstance(value, Mapping):
        return _spell(tuple(value.items()))
    if isinstance(value, frozenset):
        return _spell(sorted(map(_spell, value)))
    raise TypeError(f"a document cannot hold a {type(value).__name__}")


def _spell_fields(value: Any) -> str:
    """Areas share their market figures and formulas, so each frozen value is worked through once."""
    known: dict[str, str] = vars(value)
    if _REMEMBERED not in known:
        if not value.__dataclass_params__.frozen:
            raise TypeError(f"a document cannot hold a {type(value).__name__}, which can change")
        spelt = ",".join([_spell(known[field.name]) for field in fields(value)])
        known[_REMEMBERED] = _digest(f"{type(value).__name__}({spelt})")
    return known[_REMEMBERED]


def _digest(text: str) -> str:
    return digest(text.encode("utf-8", "backslashreplace"))
