"""Mending an area whose terms have an error, one revision at a time."""

from dataclasses import dataclass, replace
from typing import Self

from gasnotice.core.problems import DataError
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.suppliers.fuel_reader import NO_FORMULA_KEYS
from gasnotice.inputs.suppliers.supplier_reader import ReadArea
from gasnotice.inputs.suppliers.terms_reader import read_rule
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.office.settings import area_edits
from gasnotice.office.settings.misshapen_terms import Reshaping, reshaped
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import Unplaced, Values, Written, faults_in
from gasnotice.office.workspace import Workspace


def revision_to_repair(workspace: Workspace, entry: ReadArea) -> KeyPath:
    """The first that is wrong in itself, or else the one that an error points at.

    Raises DataError with the area's problems if it has no revision that a form could show.
    """
    editor = SupplierEditor(workspace.data.path, entry.supplier)
    revisions = editor.revisions(entry.id)
    if not revisions:
        raise DataError(*entry.problems)
    for written in revisions:
        shaped = reshaped(written)[0]
        if shaped != written or faults_in(shaped, workspace.data.market):
            return written.path
    line = next((problem.where.line for problem in entry.problems if problem.where), None) or 0
    above = [written for written in revisions if editor.line_of(written) <= line]
    return max(above or revisions, key=editor.line_of).path


@dataclass(frozen=True)
class Repair:
    entry: ReadArea
    written: Written  # in a shape that a form can show
    reshaping: Reshaping
    _editor: SupplierEditor
    _as_it_is: Written
    _market: MarketFolder

    @classmethod
    def at(cls, workspace: Workspace, entry: ReadArea, path: KeyPath, rule: str | None) -> Self | None:
        """The revision at `path`, or None if it is gone. `rule` takes the place of the one that it names."""
        editor = SupplierEditor(workspace.data.path, entry.supplier)
        for found in editor.revisions(entry.id):
            if found.path == path:
                ruled = replace(found, own={**found.own, "rule": rule}, rule=editor.rule(rule))
                return cls(
                    entry, *reshaped(found if rule is None else ruled), editor, found, workspace.data.market
                )
        return None

    @property
    def rules_to_choose_from(self) -> list[str]:
        """The rules to offer. There are none unless the revision needs a rule and names none that exists."""
        own = self.written.own
        needs_one = "rule" in own or not own.keys() & {"inputs", "average", *NO_FORMULA_KEYS}
        return self._editor.rule_names if needs_one and not self.written.rule else []

    @property
    def rule_is_wrong(self) -> bool:
        written = self.written
        if read_rule(Unplaced("", {"rules": {"": dict(written.rule)}}), "").problems:
            return True
        keys = {path[0] for path in faults_in(written, self._market) if path}
        return bool(keys & (written.rule.keys() - written.own.keys()))

    @property
    def users_of_rule(self) -> int:
        return self._editor.users_of_rule(self.written)

    @property
    def group(self) -> str:
        group = self._editor.area_keys(self.entry.id).get("group")
        return group if isinstance(group, str) else ""

    def mended(self, changes: Values, *, everywhere: bool) -> Written:
        return area_edits.mended(self._editor, self.written, changes, everywhere=everywhere)

    def files(self, new: Written, names: Values) -> Files:
        """`names` is the area's name and group."""
        self._editor.mend_revision(self._as_it_is, new)
        self._editor.put_in_area(
            self.entry.id, {key: names[key] for key in names if names[key] or self.group}
        )
        return self._editor.files()
