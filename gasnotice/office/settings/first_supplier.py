"""The files of a new supplier, from a clerk's answers."""

from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.suppliers import SupplierKind
from gasnotice.editing.yaml_writing import YamlStyle
from gasnotice.inputs.suppliers.schema import InputKeys, RevisionKeys, SupplierKeys
from gasnotice.office.settings.new_tables import Cells, with_new_columns
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.settings.written_terms import NEW_MONTHS, Values

_RULE = "標準"
_OF_THE_AREA = ("base_price", "cap", "equipment_charge", "tiers")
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
    area_id: str
    area_name: str
    start: Month
    terms: Values

    @property
    def values(self) -> Values:
        """The terms, with a column for a subsidy: it is 0 in most months, and there when one comes."""
        return {**self.terms, "subsidy": NEW_MONTHS}


def first_supplier(data: Path, answers: Answers, typed: Cells) -> Files:
    """`typed` holds the first month's market figures, as far as they are known."""
    values, tables = with_new_columns(data, answers.values, answers.start, typed)
    order = [key for key in RevisionKeys.spellings() if values.get(key)]
    revision = {"from": str(answers.start), "rule": _RULE} | {
        k: values[k] for k in order if k in _OF_THE_AREA
    }
    layout = "release" if answers.supplier["kind"] == SupplierKind.CITY else "estate"
    parts: list[Values] = [
        {"format": "1", **answers.supplier, "layout": layout, "pages": "0", "cover": "true"},
        {"rules": {_RULE: {key: values[key] for key in order if key not in _OF_THE_AREA}}},
        {"areas": {answers.area_id: {"name": answers.area_name, "terms": [revision]}}},
    ]
    pen = YamlStyle(comments=_COMMENTS)
    text = "\n".join([_HEAD, *("\n".join(pen.block(part)) + "\n" for part in parts)])
    return {data / "suppliers" / "supplier.yaml": text.encode(), **tables}
