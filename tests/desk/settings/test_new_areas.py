import pytest

from gasnotice.inputs.folder import read_folder
from gasnotice.office.settings.usual_formulas import USUAL_FORMULAS
from tests.helpers import SUPPLIER

NEW = "/settings/new-area"
NORTH = {"area.name": "北団地", "area.id": "north", "from": "2026-02"}
TABLE = {"tiers.0.name": "A", "tiers.0.basic_charge": "1000", "tiers.0.base_unit_price": "500"}
FIGURES = {f"weight.{name}": "0.5" for name in ("LNG", "LPG", "CP", "MB")} | {"gas_yield": "0.482"}


def add(clerk, answers, fields=()):
    form = clerk.submit(clerk.get(NEW), {"gas": "gas", **FIGURES, **answers})
    summary = clerk.submit(
        form, NORTH | TABLE | {"base_price": "80000", "coefficient": "0.21"} | dict(fields)
    )
    assert summary.path.endswith("/confirm"), summary.text
    assert "追加しました" in clerk.submit(summary).text


@pytest.mark.parametrize("usual", [*USUAL_FORMULAS, "given", "change", "fixed"])
def test_any_usual_formula_makes_a_sound_area_whose_figures_name_their_source(clerk, office, usual):
    add(clerk, {"usual": usual})
    data = read_folder(office.data)
    [terms] = data.area("north").terms
    assert terms.fixed == (usual == "fixed") and terms.given_adds_up == (usual == "change")
    assert all(source.source for source in terms.inputs) or not terms.fuel
    assert office.calc()["adjustment"] == "4.40"


def test_a_second_area_on_a_usual_formula_shares_its_rule_and_its_columns(clerk, office):
    office.write("suppliers/estates.csv", "ID,名称,適用開始,ルール\nm,もみじ,2026-01,plain\n")
    office.add("areas_table: estates.csv")
    add(clerk, {"usual": "cp"})
    add(clerk, {"usual": "cp"}, {"area.id": "south", "area.name": "南団地"})
    data = read_folder(office.data)
    assert data.area("north").terms == data.area("south").terms
    assert data.area("south").terms[0].rule == "標準"
    assert sorted(path.name for path in (office.data / "market").iterdir()) == ["fuel.csv", "市況.xlsx"]


def test_another_kind_of_gas_has_its_own_layout_and_the_companys_name(clerk, office):
    office.add("name: 見本ガス\nkind: community\ncontact: {phone: 000-000}")
    before = (office.data / "suppliers/gas.yaml").read_bytes()
    assert 'id="layout-refusal"' in clerk.submit(clerk.get(NEW), {"usual": "fixed", "gas": "gas/city"}).html
    add(clerk, {"usual": "lng-lpg", "gas": "gas/city", "layout": "release"})
    supplier = read_folder(office.data).area("north").supplier
    assert (supplier.name, supplier.contact.phone) == ("見本ガス", "000-000")
    assert (supplier.kind, supplier.layout) == ("city", "release")
    assert (office.data / "suppliers/gas.yaml").read_bytes() == before
    assert "都市ガス（はじめて）" not in clerk.get(NEW).text


def test_a_weight_is_asked_for_only_by_its_own_formula(clerk, office):
    refused = clerk.submit(clerk.get(NEW), {"usual": "lng-lpg", "gas": "gas", "weight.LNG": "九割"})
    assert {"weight.LNG", "weight.LPG"} == {
        name for name in FIGURES if f'id="{name}-refusal"' in refused.html
    }
    assert (office.data / "suppliers/gas.yaml").read_text("utf-8") == SUPPLIER


def test_an_area_like_another_joins_its_subsidies(clerk, office):
    office.add("subsidies: [{name: 市の支援, months: 2026-02, per_m3: 5, areas: west}]")
    add(clerk, {"like": "west"}, {"tiers.0.up_to": "8"})
    assert [office.calc(area)["subsidy"] for area in ("east", "west", "north")] == [None, "5", "5"]
