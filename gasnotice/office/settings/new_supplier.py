"""The files of a new supplier, from a clerk's answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from gasnotice.checks.doubts.public_facts import NATIONAL_NAME
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.suppliers import SupplierKind
from gasnotice.editing.yaml_writing import YamlStyle
from gasnotice.inputs.files import unsaved, visible_files
from gasnotice.inputs.suppliers.schema import TERMS_KEYS, InputKeys, RevisionKeys, SupplierKeys
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.office.settings.new_areas import Destination, NewArea
from gasnotice.office.settings.new_tables import Cells, with_new_columns
from gasnotice.office.settings.sheet_terms import OWN_FIGURES
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.settings.written_terms import Values, Written
from gasnotice.office.workspace import Workspace, open_workspace

FIRST_RULE = "標準"
_OF_THE_AREA = (*OWN_FIGURES, "tiers")
_HEAD = """\
# 事業者ファイルです。内容は、作業画面の「地区と料金」と「会社情報」から変更できます。
# 「#」から右は説明で、読み込まれません。
"""
_COMMENTS = {
    field.alias or key: field.title
    for model in (InputKeys, RevisionKeys, SupplierKeys)
    for key, field in model.model_fields.items()
    if field.title and key not in ("name", "label", "unit", "decimals")
}


@dataclass(frozen=True)
class Answers:
    supplier: Values  # its keys, with `kind` among them
    start: Month
    terms: Values
    subsidy: Figure | None = None  # yen per m³ in the first month, as its last notice had it


@dataclass(frozen=True, kw_only=True)
class _NewSupplier(Destination):
    data: Path
    keys: Values
    tables: Files  # new market tables

    def opened(self, areas: Sequence[NewArea], groups: Mapping[str, str]) -> tuple[Files, Workspace]:
        listed = {"groups": {group: {"name": name} for group, name in groups.items()}} if groups else {}
        files = supplier_file(self.data, {**self.keys, **listed}, self.model.rule, areas) | self.tables
        return files, open_workspace(self.data, files)


def new_supplier(data: Path, workspace: Workspace | None, answers: Answers, typed: Cells) -> Destination:
    """`workspace` is None in an empty folder. `typed` holds the first month's market figures, if known."""
    values, tables = with_new_columns(data, answers.terms, answers.start, typed)
    order = [key for key in TERMS_KEYS if values.get(key)]
    own = {"from": str(answers.start), "rule": FIRST_RULE} | {
        key: values[key] for key in order if key in _OF_THE_AREA
    }
    rule = {key: values[key] for key in order if key not in _OF_THE_AREA}
    layout = "release" if answers.supplier["kind"] == SupplierKind.CITY else "estate"
    keys = {"format": "1", **answers.supplier, "layout": layout, "pages": "0", "cover": "true"}
    if answers.subsidy:
        name = NATIONAL_NAME if answers.supplier["kind"] == SupplierKind.CITY else "値引き"
        keys["subsidies"] = [{"name": name, "months": str(answers.start), "per_m3": str(answers.subsidy)}]
    with unsaved(tables):
        market = MarketFolder(data / "market")
    return _NewSupplier(
        market, workspace, Written(own, rule), answers.start, data=data, keys=keys, tables=tables
    )


def supplier_file(
    data: Path, keys: Values, rule: Values, areas: Sequence[NewArea], stem: str = "supplier"
) -> Files:
    """A new file, whose name starts with `stem`. Its areas' terms call the rule FIRST_RULE."""
    written = {
        area.id: {**{key: text for key, text in area.names.items() if text}, "terms": [area.terms.own]}
        for area in areas
    }
    pen = YamlStyle(comments=_COMMENTS)
    parts = (keys, {"rules": {FIRST_RULE: rule}}, {"areas": written})
    text = "\n".join([_HEAD, *("\n".join(pen.block(part)) + "\n" for part in parts)])
    taken = {path.stem.casefold() for path in visible_files(data / "suppliers")}
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    name = next(name for name in names if name.casefold() not in taken)
    return {data / "suppliers" / f"{name}.yaml": text.encode()}
