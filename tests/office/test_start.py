import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from gasnotice import calculate, load
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.suppliers.schema import json_schema
from tests.helpers import EDGES, INDUSTRY, SAMPLES, TARIFFS, gasnotice

# March: (530 × 156.30 + 9,700) is 92,539; 85,200 × 0.95 + 78,400 × 0.055 is 85,252.
AVERAGES = {"community": "92540", "lp": "92.5", "city": "85250"}


@pytest.mark.parametrize("table", [(), ("--table",)], ids=["yaml", "table"])
@pytest.mark.parametrize("kind", AVERAGES)
def test_a_new_folder_works_from_check_to_site(tmp_path, monkeypatch, proofs, kind, table):
    assert gasnotice("init", tmp_path / "事務所", "--kind", kind, *table).code == 0
    monkeypatch.chdir(tmp_path / "事務所")
    for command in ("check --strict", "prepare --strict", "publish --strict", "site"):
        assert gasnotice(*command.split()).code == 0
    [built], [posted] = (list(Path("output").glob(f"{top}/*/*-2026-*.pdf")) for top in ("notices", "site"))
    assert posted.read_bytes() == built.read_bytes()
    data = load()
    assert calculate(data, data.areas[0], "2026-03")["average_price"] == AVERAGES[kind]
    folder = tmp_path / "事務所/data"
    schema = json.loads((folder / "supplier.schema.json").read_bytes())
    jsonschema.validate(yaml.load((folder / "suppliers/supplier.yaml").read_bytes(), yaml.BaseLoader), schema)


@pytest.mark.parametrize("kind", AVERAGES)
def test_the_terms_that_a_starter_suggests_work_once_uncommented(tmp_path, kind):
    gasnotice("init", tmp_path, "--kind", kind)
    path = tmp_path / "data/suppliers/supplier.yaml"
    text = re.sub(r"(?m)^( {4}|( {8})(?=#\w))#", r"\1", path.read_text("utf-8"))
    text = re.sub(r"(?m)^#subsidies.*(\n#.*)+", lambda lines: re.sub("(?m)^#", "", lines[0]), text)
    path.write_text(text, "utf-8")
    data = read_folder(tmp_path / "data")
    [area] = map(data.area, data.entries)
    [terms] = area.terms
    assert (area.supplier.kind, area.supplier.cover) == (kind, True)
    assert len(terms.unit_subsidies + terms.contract_subsidies) == 1
    assert all(source.source for source in terms.inputs)
    assert (len(terms.discounts), terms.reason) == (2, "配送費の上昇のため")


def test_nothing_is_overwritten(office):
    result = gasnotice("init", office.data.parent)
    assert result.code == 1
    assert sorted(path.name for path in office.data.rglob("*.*")) == ["fuel.csv", "gas.yaml"]


@pytest.mark.parametrize(
    "path", [p for f in (SAMPLES, EDGES, INDUSTRY, TARIFFS) for p in sorted(f.glob("suppliers/*"))]
)
def test_the_schema_passes_good_files_and_flags_a_misspelt_key(path):
    text = path.read_text("utf-8")
    validator = jsonschema.Draft202012Validator(json_schema())
    validator.validate(yaml.load(text, yaml.BaseLoader))
    assert not validator.is_valid(yaml.load(text.replace("tax_rate", "taxrate"), yaml.BaseLoader))
