"""Mending an area that cannot be read. Once mended, February's adjustment in the west is 26.40 yen."""

import pytest

from tests.helpers import SUPPLIER

WEST = "/settings/areas/west/repair"
ROWS = "ID,名称,適用開始,ルール,基準平均原料価格,上限価格\n"


def mend(clerk, fields=(), address=WEST):
    summary = clerk.submit(clerk.get(address), fields)
    assert summary.path.endswith("/confirm"), summary.text
    return clerk.submit(summary)


def text_of(office):
    return (office.data / "suppliers/gas.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    ("right", "wrong", "field", "typed"),
    [
        ("70000", "7OOOO", "base_price", "70000"),
        ("70000", "[7, 0]", None, "70000"),
        (
            "from: 2026-01\n        rule: plain\n        base",
            "from: 26-13\n        rule: plain\n        base",
            "from",
            "2026-01",
        ),
        ("0.200", "0,2OO", "coefficient", "0.200"),
        ("fuel/P", "fuel/Q", "inputs.0.series", "fuel/P"),
        ("up_to: 8", "up_to: 八", "tiers.0.up_to", "8"),
        ("down 100", "dwon 100", "change_rounding", "down 100"),
        ("name: 西団地", "name:", "area.name", "西団地"),
    ],
)
def test_a_slip_is_shown_at_its_field_and_only_its_line_changes(clerk, office, right, wrong, field, typed):
    office.edit(right, wrong)
    assert field is None or f'id="{field}-refusal"' in clerk.get(WEST).html
    assert "直しました" in mend(clerk, {field or "base_price": typed}).text
    assert text_of(office) == SUPPLIER


def test_a_misspelt_key_keeps_its_value_and_an_unknown_one_is_named(clerk, office):
    office.edit("base_price: 70000", "base_prise: 70000\n        memo: 要確認")
    office.edit("basic_charge: 1400,", "basic_charge: 1,400,")
    form = clerk.get(WEST)
    assert "「base_prise」は「基準平均原料価格」" in form.text and "「memo」（要確認）" in form.text
    mend(clerk)
    assert office.calc("west")["bill"]["total"] == "6164"


def test_an_unknown_rule_is_chosen_again(clerk, office):
    office.edit("rule: plain\n        base", "rule: plane\n        base")
    assert "西団地が使うルール" in clerk.get(WEST).text
    mend(clerk, address=f"{WEST}?rule=plain")
    assert text_of(office) == SUPPLIER


def test_several_revisions_are_mended_in_turn(clerk, office):
    office.edit("70000", "七万\n      - {from: 2026-03, rule: plain, cap: 上限}")
    assert "ほかにも読めないところ" in clerk.submit(clerk.get(WEST), {"base_price": "70000"}).text
    mend(clerk, {"base_price": "70000"})
    mend(clerk, {"cap": ""})
    assert office.calc("west")["adjustment"] == "26.40"


def test_two_revisions_of_one_month(clerk, office):
    office.edit("70000", "70000\n      - {from: 2026-01, rule: plain}")
    assert clerk.submit(clerk.get(WEST)).status == 422
    mend(clerk, {"from": "2026-03"})
    assert office.calc("west")["adjustment"] == "26.40"


@pytest.mark.parametrize(
    ("rows", "fields"),
    [
        ('m,もみじ,2026-01,plain,"70,OOO",\n', {"base_price": "70000"}),
        ("m,もみじ,2026-01,plain,70000,#REF!\n", {}),
        ("m,もみじ,2026.1,plain,70000,\n", {"from": "2026年1月"}),
        ("m,もみじ,2026-01,plain,70000,\nm,もみぢ,2026-03,plain,70000,\n", {}),
    ],
)
def test_a_row_of_an_estate_table(clerk, office, rows, fields):
    office.write("suppliers/estates.csv", ROWS + rows)
    office.add("areas_table: estates.csv")
    mend(clerk, fields, "/settings/areas/m/repair")
    assert office.calc("m")["adjustment"] == "26.40"


def test_a_mend_that_would_alter_a_published_month_says_so(clerk, office):
    office.record("--month", "2026-02")
    office.edit("70000", "7OOOO")
    assert "西団地：2026年2月検針分" in clerk.submit(clerk.get(WEST), {"base_price": "71000"}).text


@pytest.mark.parametrize("terms", ["terms: 2026-01", "terms: [2026-01]", "term: []"])
def test_an_area_with_no_revision_says_what_is_wrong(clerk, office, terms):
    office.write("suppliers/gas.yaml", f"{SUPPLIER}  north:\n    name: 北\n    {terms}\n")
    assert "gas.yaml:3" in clerk.get("/settings/areas/north/repair").text
