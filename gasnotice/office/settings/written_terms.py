"""Terms as their file spells them, which is what a form shows and edits."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gasnotice.core.months import Month
from gasnotice.core.problems import Location, Message, Problem, collect
from gasnotice.inputs.keys.declaring import Key
from gasnotice.inputs.keys.fields import NONE, Control
from gasnotice.inputs.keys.validation import validate
from gasnotice.inputs.keys.yaml_files import KeyPath, Source
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.suppliers.fuel_reader import FORMULA_KEYS, NO_FORMULA_KEYS, displaced
from gasnotice.inputs.suppliers.schema import TERMS_KEYS, RevisionKeys
from gasnotice.inputs.suppliers.terms_reader import read_rule, read_terms
from gasnotice.inputs.tables.market_folder import MarketFolder

Values = Mapping[str, Any]  # by key: a text, or a list or mapping of them. In changes, a blank removes a key

OF_ONE_REVISION = ("from", "until", "revised", "reason")
# In place of a series' name, these ask for a new column.
NEW_MONTHS, NEW_PERIODS = "*/months", "*/periods"


@dataclass(frozen=True)
class Written:
    """One revision."""

    own: Values
    rule: Values
    path: KeyPath = ()
    row: int | None = None  # its line, if it is in an estate table

    @property
    def start(self) -> Month:
        return parse_month(self.own["from"])

    @property
    def values(self) -> dict[str, Any]:
        """The values in force, from the revision or its rule."""
        overruled = displaced(validate(RevisionKeys, Source("", dict(self.own)), (), [])[0])
        rule = {key: value for key, value in self.rule.items() if key not in overruled}
        return {key: value for key, value in {**rule, **self.own}.items() if not _removes(key, value)}

    def changed(self, changes: Values) -> "Written":
        """A copy with the changes in the revision itself, so that the rule's other users are left alone."""
        own = dict(self.own)
        for key, value in changes.items():
            if value and value != self.rule.get(key):
                own[key] = value
            elif key in self.rule and not value:
                own[key] = _nothing(TERMS_KEYS[key])
            else:
                own.pop(key, None)
        if _has_no_formula(own):
            own = {key: value for key, value in own.items() if key not in FORMULA_KEYS}
        leading = {key: own[key] for key in (*OF_ONE_REVISION, "rule") if key in own}
        lists = {key: value for key, value in own.items() if isinstance(value, list)}
        return replace(self, own=leading | {key: own[key] for key in own if key not in lists} | lists)

    def copied(self) -> "Written":
        """The same prices and method, for another revision or another area to start from."""
        blanked = self.changed(dict.fromkeys(OF_ONE_REVISION, ""))
        return Written(blanked.own, self.rule)


def faults_in(written: Written, market: MarketFolder) -> dict[KeyPath, Message]:
    """What the reader would refuse, by the path of the value. New columns are taken on trust."""
    name = written.own.get("rule", "")
    source = Unplaced("", {"terms": dict(written.own), "rules": {name: dict(written.rule)}})
    problems: list[Problem] = []
    with collect(problems):
        read_terms(source, ("terms",), {name: read_rule(source, name)} if name else {}, market)
    values = {**written.rule, **written.own}
    asked: dict[KeyPath, Any] = {(key,): value for key, value in values.items()}
    if isinstance(values.get("inputs"), Mapping):
        asked |= {("inputs", key, "series"): keys.get("series") for key, keys in values["inputs"].items()}
    faults = {}
    for whole, message in source.by_path(problems).items():
        path = whole[1:] if whole[:1] == ("terms",) else whole[2:]
        if asked.get(path) not in (NEW_MONTHS, NEW_PERIODS):
            faults[path] = message
    return faults


class Unplaced(Source):
    """Values that are in no file yet. Each path gets a place of its own, which leads back to it."""

    def where(self, *path: str | int) -> Location:
        return self.places.setdefault(path, Location(self.file, len(self.places)))

    def by_path(self, problems: list[Problem]) -> dict[KeyPath, Message]:
        """The first problem of each value. One that is in some other file has the empty path."""
        paths: dict[Location | None, KeyPath] = {where: path for path, where in self.places.items()}
        found: dict[KeyPath, Message] = {}
        for problem in problems:
            found.setdefault(paths.get(problem.where, ()), problem.message)
        return found


def _removes(key: str, value: Any) -> bool:
    """Whether it is a `none` that takes a value away. For a rounding, `none` is a value."""
    is_rounding = key in TERMS_KEYS and TERMS_KEYS[key].control is Control.ROUNDING
    return isinstance(value, str) and value.lower() in NONE and not is_rounding


def _nothing(key: Key) -> str:
    """What a revision writes to do without its rule's value."""
    return key.spelling(key.default) if key.scalar and key.default is not None else NONE[0]


def _has_no_formula(values: Values) -> bool:
    method = {key: values[key] for key in NO_FORMULA_KEYS if key in values}
    keys = validate(RevisionKeys, Source("", method), (), [])[0]
    return any(getattr(keys, key) for key in method)
