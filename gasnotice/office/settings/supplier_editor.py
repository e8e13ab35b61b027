"""Edits to one supplier, whether its areas are in its own file or in an estate table."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import count
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Fault, Problem
from gasnotice.core.suppliers import Supplier
from gasnotice.core.terms import UnitSubsidy
from gasnotice.editing.estate_rows import edit_estate_rows
from gasnotice.editing.yaml_edits import Append, Edit, Put, edit_yaml, values_of
from gasnotice.editing.yaml_writing import Value
from gasnotice.inputs.files import read_bytes, unsaved
from gasnotice.inputs.keys.validation import validate
from gasnotice.inputs.keys.yaml_files import Source
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.inputs.suppliers.area_columns import Meaning
from gasnotice.inputs.suppliers.area_tables import AreaTable, read_area_table
from gasnotice.inputs.suppliers.schema import SupplierKeys
from gasnotice.inputs.suppliers.subsidy_reader import Scheme, read_schemes
from gasnotice.inputs.suppliers.supplier_reader import find_file
from gasnotice.office.settings.written_terms import Values, Written

Files = dict[Path, bytes]

_NOT_IN_A_ROW = ("inputs", "contract_subsidies")
_IN_COLUMNS = ("tiers", "seasons", "discounts")  # each item has columns under its name
_LAST_KEYS = ("subsidies", "rules", "areas", "areas_table", "acknowledged")


class SupplierEditor:
    """Edits one supplier.

    It reads the files on the disk, and `files()` gives them with all the edits made.
    """

    def __init__(self, data: Path, supplier: Supplier) -> None:
        self._data, self._file = data, supplier.where.file
        self._content = read_bytes(Path(self._file))
        self._source = _read_file(self._content, self._file)
        self._rules = dict(_mapping(self._source.tree.get("rules")))
        self._last_short = [key for key in self.keys if key not in _LAST_KEYS][-1]
        self._edits: list[Edit] = []
        self._changed_rows: dict[int, dict[Meaning, str] | None] = {}  # by line. None removes the row
        self._added_rows: list[dict[Meaning, str]] = []

    @property
    def keys(self) -> Values:
        return dict(self._source.tree)

    @property
    def rule_names(self) -> list[str]:
        return list(self._rules)

    def area_keys(self, area_id: str) -> Values:
        return _mapping(_mapping(self._source_of(area_id).tree.get("areas")).get(area_id))

    def revisions(self, area_id: str) -> list[Written]:
        """An area's revisions, oldest first. Those whose month cannot be read come last."""
        source, listed = self._source_of(area_id), self.area_keys(area_id).get("terms")
        found = []
        for index, own in enumerate(listed if isinstance(listed, list) else []):
            if isinstance(own, dict):
                path = ("areas", area_id, "terms", index)
                row = source.where(*path).line if source is not self._source else None
                found.append(Written(own, self.rule(own.get("rule")), path, row))
        return sorted(found, key=_start_or_last)

    def rule(self, name: object) -> Values:
        """A rule's values. They are empty if there is no such rule."""
        with suppress(Fault):
            if isinstance(name, str):
                return _mapping(self._rules.get(parse_name(name)))
        return {}

    def line_of(self, written: Written) -> int:
        return written.row or self._source.where(*written.path).line or 0

    def revision(self, area_id: str, start: Month) -> Written:
        return next(written for written in self.revisions(area_id) if written.start == start)

    def users_of_rule(self, written: Written) -> int:
        """How many revisions, of any area, share this one's rule."""
        in_table = self._table.source.tree["areas"] if self._table else {}
        areas = [*_mapping(self.keys.get("areas")).values(), *in_table.values()]
        revisions = [own for area in areas if isinstance(area, dict) for own in area.get("terms", [])]
        name = written.own.get("rule")
        return sum(isinstance(own, dict) and own.get("rule") == name for own in revisions) if name else 0

    def put(self, key: str, value: Value | None) -> None:
        """A key of the supplier. A new one goes above the long parts of the file."""
        self._edits.append(Put((key,), value or None, after=self._last_short))
        if value and key not in self.keys:
            self._last_short = key

    @cached_property
    def schemes(self) -> list[Scheme]:
        """The supplier's `subsidies`. Raises DataError if one cannot be read."""
        problems: list[Problem] = []
        only = Source(self._file, {"subsidies": self.keys.get("subsidies")}, self._source.places)
        schemes = read_schemes(validate(SupplierKeys, only, (), problems)[0].subsidies, only, problems)
        if problems:
            raise DataError(*problems)
        return schemes

    def put_schemes(self, schemes: Sequence[Scheme]) -> None:
        """Sets the supplier's `subsidies`. Those that are already there keep their spelling."""
        written = dict(zip(self.schemes, self.keys.get("subsidies") or [], strict=True))
        items = [written.get(scheme) or _scheme_keys(scheme) for scheme in schemes]
        self.put("subsidies", items)
        self._source = replace(self._source, tree={**self.keys, "subsidies": items})
        self.schemes = list(schemes)

    def put_in_rule(self, written: Written, changes: Values) -> None:
        for key, value in changes.items():
            self._edits.append(Put(("rules", written.own["rule"], key), value or None))

    def add_rule(self, name: str, rule: Values) -> str:
        """Adds a rule, and returns its name: an equal rule's, or else `name`, numbered if it is taken."""
        names = (f"{name}-{number}" if number > 1 else name for number in count(1))
        same = (known for known, other in self._rules.items() if other == rule)
        name = next(same, None) or next(free for free in names if free not in self._rules)
        self._rules[name] = rule
        self._edits.append(Put(("rules", name), rule))
        return name

    def mend_revision(self, old: Written, new: Written) -> None:
        """Rewrites a revision, and whatever differs in its rule. An unreadable cell of its row is cleared."""
        rule = self.rule(new.own.get("rule"))
        changed = [key for key in {**rule, **new.rule} if rule.get(key) != new.rule.get(key)]
        self.put_in_rule(new, {key: new.rule.get(key) for key in changed})
        if old.row is not None and self._table:
            self._set_cells(old.row, dict.fromkeys(self._table.unread_cells(old.row), ""), {})
        self.replace_revision(old, new)

    def replace_revision(self, old: Written, new: Written) -> None:
        if old.row is None:
            self._edits.append(Put(old.path, new.own))
        else:
            before, after = dict(_cells(old.own)), self._row(new)
            self._set_cells(old.row, dict.fromkeys(before, "") | after, before)

    def add_revision(self, area_id: str, new: Written) -> None:
        if self._in_table(area_id):
            area = {key: text for key, text in self.area_keys(area_id).items() if key != "terms"}
            self._add_row(area_id, area, new)
        else:
            self._edits.append(Append(("areas", area_id, "terms"), new.own))

    def remove_revision(self, old: Written) -> None:
        if old.row is None:
            self._edits.append(Put(old.path, None))
        else:
            self._changed_rows[old.row] = None

    def add_area(self, area_id: str, area: Values, first: Written, *, beside: str) -> None:
        """Adds an area to the file or table that the area `beside` is in."""
        area = {key: text for key, text in area.items() if text}
        if self._in_table(beside):
            self._add_row(area_id, area, first)
        else:
            self._edits.append(Put(("areas", area_id), {**area, "terms": [first.own]}))

    def remove_area(self, area_id: str) -> None:
        if self._in_table(area_id):
            for written in self.revisions(area_id):
                self.remove_revision(written)
        else:
            self._edits.append(Put(("areas", area_id), None))
        if any(area_id in (scheme.areas or ()) for scheme in self.schemes):
            left = (scheme.without(area_id) for scheme in self.schemes)
            self.put_schemes([scheme for scheme in left if scheme.areas != ()])

    def put_in_area(self, area_id: str, changes: Values) -> None:
        for written in self.revisions(area_id):
            if written.row is not None:
                self._set_cells(written.row, {(key,): text for key, text in changes.items()}, {})
        if not self._in_table(area_id):
            self._edits += (Put(("areas", area_id, key), changes[key] or None, "name") for key in changes)

    def files(self) -> Files:
        """Raises DataError if an edit cannot be made safely."""
        content = edit_yaml(self._content, self._file, self._edits)
        files = {Path(self._file): content} if content != self._content else {}
        if self._changed_rows or self._added_rows:
            files[self._table_path] = edit_estate_rows(self._table_path, self._changed_rows, self._added_rows)
        return files

    @cached_property
    def _table_path(self) -> Path:
        return self._data / find_file(self._data, self.keys["areas_table"])

    @cached_property
    def _table(self) -> AreaTable | None:
        if not self.keys.get("areas_table"):
            return None
        return _read_table(self._table_path, read_bytes(self._table_path))

    def _in_table(self, area_id: str) -> bool:
        return area_id not in _mapping(self.keys.get("areas"))

    def _source_of(self, area_id: str) -> Source:
        return self._table.source if self._in_table(area_id) and self._table else self._source

    def _set_cells(self, row: int, cells: dict[Meaning, str], before: dict[Meaning, str]) -> None:
        if changed := {meaning: text for meaning, text in cells.items() if text != before.get(meaning)}:
            self._changed_rows[row] = (self._changed_rows.get(row) or {}) | changed

    def _add_row(self, area_id: str, area: Values, new: Written) -> None:
        self._added_rows.append(dict(_cells({"id": area_id, **area})) | self._row(new))

    def _row(self, written: Written) -> dict[Meaning, str]:
        """What no cell can hold goes into a rule: one that has it already, or else a new one."""
        emptied = (key for key in _IN_COLUMNS if isinstance(written.own.get(key), str))
        ruled = (*_NOT_IN_A_ROW, *emptied)
        own = {key: value for key, value in written.own.items() if key not in ruled}
        if own != written.own:
            rule = {**written.rule, **{key: written.own[key] for key in written.own if key not in own}}
            own["rule"] = self.add_rule(own.get("rule", "ルール"), rule)
        return dict(_cells(own))


# One screen reads these several times, and a thousand estates take a while. No one changes what they give.
_read_file = lru_cache(maxsize=2)(values_of)


@lru_cache(maxsize=2)
def _read_table(path: Path, content: bytes) -> AreaTable:
    with unsaved({path: content}):
        return read_area_table(path)


def _mapping(value: object) -> Values:
    """A file with an error may have anything where keys belong."""
    return value if isinstance(value, dict) else {}


def _start_or_last(written: Written) -> Month:
    with suppress(Fault):
        if isinstance(written.own.get("from"), str):
            return written.start
    return Month(9999, 12)


def _scheme_keys(scheme: Scheme) -> dict[str, str]:
    subsidy = scheme.subsidy
    keys = {"name": subsidy.name, "months": str(subsidy.months)}
    if isinstance(subsidy, UnitSubsidy):
        keys["per_m3"] = ", ".join(map(str, subsidy.amounts))
    else:
        keys["total" if subsidy.carries_over else "amount"] = str(subsidy.amount)
    return keys | ({"areas": ", ".join(scheme.areas)} if scheme.areas else {})


def _cells(values: Values, *within: str) -> Iterator[tuple[Meaning, str]]:
    """Values by the meaning of their column: an item of a list goes by its name."""
    for key, value in values.items():
        if key == "basic_charges":
            yield from (((*within, "tiers", tier, "basic_charge"), value[tier]) for tier in value)
        elif key == "rates" and isinstance(value, dict):
            yield (*within, key), "、".join(f"{tier} {rate}" for tier, rate in value.items())
        elif isinstance(value, str):
            yield (*within, key), value
        elif key in _IN_COLUMNS:
            for item in value:
                yield from _cells({k: item[k] for k in item if k != "name"}, *within, key, item["name"])
        else:
            yield (*within, key), ", ".join(value)
