"""In the small folder, February's adjustment is 4.40 yen in the east and 26.40 in the west."""

import difflib
import json
import re

import pytest

from gasnotice.inputs.folder import read_folder
from tests.desk.clerk import Clerk
from tests.helpers import INDUSTRY, ROOT, SUPPLIER, Office, files_in
from tests.pdfs import pdf_pages

REVISION = {"from": "2026年3月", "reason": "配送費の上昇: <b>のため", "tiers.1.basic_charge": "1,700"}
ESTATES = """\
ID,名称,適用開始,ルール,基準平均原料価格,備考
momiji,もみじ台,2026年1月,plain,"75,000",そのまま
"""


@pytest.fixture(params=["west", "momiji"])
def area(request, office):
    """One in the supplier file, and one in an estate table."""
    office.write("suppliers/estates.csv", ESTATES.encode("cp932"))
    office.add("areas_table: estates.csv")
    return request.param


def save(clerk, path, fields):
    summary = clerk.submit(clerk.get(f"/settings/areas/{path}"), fields)
    assert summary.path.endswith("/confirm"), summary.text
    saved = clerk.submit(summary)
    assert saved.status == 200, saved.text
    return saved


def changed_lines(office):
    lines = (office.data / "suppliers/gas.yaml").read_text("utf-8").splitlines()
    return [line for line in difflib.ndiff(SUPPLIER.splitlines(), lines) if line[0] in "+-"]


def basic_charge(office, area, month):
    return office.calc(area, month)["bill"]["basic_charge"]


def test_a_revision_is_shown_old_beside_new_and_leaves_the_past(clerk, office, area):
    before = files_in(office.data)
    form = clerk.get(f"/settings/areas/{area}/revise")
    assert "改定前 1400" in form.text
    summary = clerk.submit(form, REVISION)
    assert (
        "料金表B（8㎥を超える場合）の基本料金1,400.00円1,700.00円" in summary.text
        and "+300円" in summary.text
    )
    assert "の料金の試算（10㎥）は300円" in summary.text  # the doubt of a gap between the tiers
    assert "<b>" not in summary.html and files_in(office.data) == before
    assert "2026年3月検針分からの料金" in clerk.submit(summary).text
    assert [basic_charge(office, area, month) for month in ("2026-02", "2026-03")] == ["1400", "1700"]
    assert basic_charge(office, "east", "2026-03") == "1400"
    clerk.submit(clerk.get(f"/settings/areas/{area}/cancel"))
    assert basic_charge(office, area, "2026-03") == "1400"


def test_a_revision_has_its_letter_before_it_is_saved(clerk):
    summary = clerk.submit(clerk.get("/settings/areas/east/revise"), REVISION)
    letter = clerk.get(summary.path.replace("/confirm", "/letter")).response.data
    assert "配送費の上昇:<b>のため" in pdf_pages(letter)[0]


def test_a_slip_is_mended_in_its_own_line(clerk, office):
    save(clerk, "west/mend/2026-01", {"base_price": "７１，０００"})
    assert changed_lines(office) == ["-         base_price: 70000", "+         base_price: 71,000"]


@pytest.mark.parametrize(("scope", "east"), [("here", "4.40"), ("all", "4.62")])
def test_a_shared_rule_is_mended_only_if_asked(clerk, office, area, scope, east):
    save(clerk, f"{area}/mend/2026-01", {"coefficient": "0.210", "scope": scope})
    assert office.calc(area)["adjustment"] == {"west": "27.72", "momiji": "16.17"}[area]
    assert office.calc("east")["adjustment"] == east


def test_discounts_and_the_late_surcharge(clerk, office, area):
    discount = {"discounts.0.name": "床暖房割引", "discounts.0.amount": "100"}
    save(clerk, f"{area}/mend/2026-01", discount | {"late_surcharge": "3", "late_after_days": "20"})
    result = office.run(
        "calc", area, "--month", "2026-02", "--usage", "0", "--discount", "床暖房割引", "--json"
    )
    assert '"total": "900"' in result.out and '"late_total": "927"' in result.out
    assert office.calc("east")["bill"]["late_total"] is None


def test_a_revision_can_drop_the_formula_and_another_bring_one_back(clerk, office, area):
    save(clerk, f"{area}/revise", REVISION | {"from": "2026-02", "method": "fixed"})
    assert office.calc(area)["tiers"][0]["unit_price"] == "500"
    roundings = {"average_rounding": "none", "change_rounding": "none", "adjustment_rounding": "none"}
    source = {"inputs.0.name": "CP", "inputs.0.series": "*/months", "inputs.0.months": "-2"}
    formula = {"method": "formula", "base_price": "500", "coefficient": "1", "average": "CP × 2"}
    save(clerk, f"{area}/revise", REVISION | formula | source | roundings)
    assert '"CP" is blank for 2026-01' in office.run("calc", area, "--month", "2026-03").err


SLIPS = [
    ({"from": "2026年1月"}, "from"),
    ({"reason": " "}, "reason"),
    ({"base_price": ""}, "base_price"),
    ({"tiers.0.up_to": ""}, "tiers.0.up_to"),
    ({"tiers.1.base_unit_price": "4,50"}, "tiers.1.base_unit_price"),
    ({"average": "P + Q"}, "average"),
    ({"inputs.0.name": "P 2"}, "inputs.0.name"),
    ({"discounts.0.name": "割引"}, "discounts.0.name"),
    ({"late_after_days": "20"}, "late_surcharge"),
    ({"tax_rate": "110"}, "tax_rate"),
]


def test_a_slip_is_shown_by_its_field_and_nothing_typed_is_lost(clerk):
    form = clerk.get("/settings/areas/east/revise")
    for fields, name in SLIPS:
        screen = clerk.submit(form, REVISION | fields)
        assert screen.status == 422 and f'id="{name}-refusal"' in screen.html, name
        assert (REVISION | fields).items() <= screen.fields.items()
        assert not re.search(r"_|\b(rate|amount|from|label)\b", screen.text, re.ASCII), name


@pytest.mark.parametrize("source", [INDUSTRY, ROOT / "tests/data/tariffs"])
def test_any_terms_pass_through_the_form_untouched(tmp_path, source):
    office = Office(tmp_path, source)
    clerk, before = Clerk(office), files_in(office.data)
    for area in read_folder(office.data).areas[::3]:
        assert "変わったところはありません" in save(clerk, f"{area.id}/mend/{area.terms[-1].start}", {}).text
    assert {name: one for name, one in files_in(office.data).items() if "backups" not in name} == before


def test_someone_elses_edit_is_neither_overwritten_nor_undone(clerk, office):
    summary = clerk.submit(clerk.get("/settings/areas/west/mend/2026-01"), {"model_usage": "10"})
    office.edit("70000", "72000")
    refused = clerk.submit(summary)
    assert refused.status == 422
    clerk.submit(refused)
    assert changed_lines(office)[-2:] == ["+         base_price: 72000", "+         model_usage: 10"]


def test_altering_a_published_month_is_said_and_leads_on(clerk, office):
    office.record("--month", "2026-02")
    summary = clerk.submit(clerk.get("/settings/areas/west/mend/2026-01"), {"base_price": "71000"})
    assert "西団地：2026年2月検針分" in summary.text
    assert clerk.submit(summary).path.startswith("/amend")
    assert clerk.submit(clerk.get("/settings/areas/east/remove")).status == 422


def test_closing_may_drop_a_later_page_but_not_a_published_notice(clerk, office):
    office.edit("pages: 0", "pages: 0..1")
    office.record("--month", "2026-02")
    form = clerk.get("/settings/areas/east/close")
    assert "2026年2月検針分は発行済み" in clerk.submit(form, {"last": "2026-01"}).text
    asked = clerk.submit(form, {"last": "2026-02"})
    assert "東団地：2026年3月検針分" in asked.text
    assert clerk.submit(asked, {"unsaved": "yes"}).fields["last"] == "2026-02"
    assert "until" not in "".join(changed_lines(office))
    clerk.submit(asked, {"despite": "yes"})
    assert "+         until: 2026-02" in changed_lines(office)


def test_an_area_is_added_beside_the_one_that_it_copies(clerk, office, area):
    form = clerk.get(f"/settings/areas/{area}/add")
    assert form.fields["base_price"] == ""
    fields = {"area.name": "北団地", "area.id": "north", "from": "2026-02", "base_price": "81,000"}
    assert 'id="area.id-refusal"' in clerk.submit(form, fields | {"area.id": "East"}).html
    save(clerk, f"{area}/add", fields)
    assert office.calc("north")["adjustment"] == "2.20"
    assert (b"north" in (office.data / "suppliers/estates.csv").read_bytes()) == (area == "momiji")
    clerk.submit(clerk.get("/settings/areas/north/remove"))
    assert list(read_folder(office.data).entries) == ["east", "west", "momiji"]


def test_closing_reopening_and_renaming(clerk, office, area):
    close = f"/settings/areas/{area}/close"
    assert clerk.submit(clerk.get(close), {"last": "2025年12月"}).status == 422
    assert "2026年2月検針分までです" in clerk.submit(clerk.get(close), {"last": "R8.2"}).text
    assert office.run("calc", area, "--month", "2026-03").code == 1
    clerk.submit(clerk.get(close), {"reopen": "yes"})
    assert office.run("calc", area, "--month", "2026-03").code == 0
    clerk.submit(clerk.get(f"/settings/areas/{area}/name"), {"name": "髙台, 第2", "kana": "たかだい"})
    found = clerk.get("/settings/areas?q=タカダイ").text
    assert "髙台, 第2" in found and "東団地" not in found


def test_a_planned_end_passes_to_the_revision(clerk, office):
    office.edit("base_price: 70000", "base_price: 70000\n        until: 2026-09")
    assert "2026年3月検針分から2026年9月検針分まで" in save(clerk, "west/revise", REVISION).text
    assert (
        "2026年1月検針分から2026年9月検針分まで"
        in clerk.submit(clerk.get("/settings/areas/west/cancel")).text
    )


def test_a_broken_area_is_listed_and_says_why(clerk, office):
    office.edit("70000", "七万")
    assert "西団地west直すところがあります" in clerk.get("/settings/areas").text
    assert "gas.yaml:29" in clerk.get("/settings/areas/west/repair").text
    assert save(clerk, "east/mend/2026-01", {"model_usage": "10"}).status == 200
    assert clerk.get("/settings/areas/nowhere").status == 404
    assert clerk.get("/settings/terms/gone").path == "/settings/areas"


def test_a_season_and_a_price_that_needs_the_market_first(clerk, office):
    winter = "seasons: [{name: 冬期, months: [12, 1, 2, 3], basic_charges: {B: 1500}}]"
    office.edit("base_price: 70000", f"base_price: 70000\n        {winter}")
    assert clerk.get("/settings/areas/west/revise").fields["seasons.0.months"] == "12月～3月"
    save(clerk, "west/mend/2026-01", {"seasons.0.months": "12月～2月", "seasons.0.basic_charges.B": "1,600"})
    assert [basic_charge(office, "west", month) for month in ("2026-02", "2026-03")] == ["1600", "1400"]
    at_cost = {"base_price": "0", "tiers.0.base_unit_price": "0", "tiers.1.base_unit_price": "0"}
    at_cost["average"] = "四捨五入（P ÷ 7, 100）"
    save(clerk, "east/revise", REVISION | at_cost | {"from": "2026-04"})
    office.write("market/fuel.csv", "年月,P\n2026-03,80000\n")
    assert office.calc("east", "2026-04")["tiers"][0]["unit_price"] == "25.08"  # 11,400 × 0.002 × 1.1


def test_a_mended_month_may_not_overlap_another_revision(clerk, office):
    office.edit("base_price: 70000", "base_price: 70000\n      - {from: 2026-03, rule: plain}")
    for start, name, month in (("2026-01", "until", "2026-03"), ("2026-03", "from", "2026-01")):
        screen = clerk.submit(clerk.get(f"/settings/areas/west/mend/{start}"), {name: month})
        assert f'id="{name}-refusal"' in screen.html
    save(clerk, "west/mend/2026-03", {"from": "2026年2月"})
    assert office.calc("west")["adjustment"] == "4.40"


def test_cancelling_a_published_revision_warns_and_leads_to_the_figures_that_it_then_lacks(clerk, office):
    office.edit("pages: 0", "pages: 0..1")
    office.edit("  west:", "      - {from: 2026-04, rule: plain, fixed_prices: true}\n  west:")
    assert office.record("east", "--month", "2026-03").code == 0
    asked = clerk.submit(clerk.get("/settings/areas/east/cancel"))
    assert "東団地：2026年4月検針分" in asked.text
    assert 'href="/history/2026-03/figures"' in clerk.submit(asked, {"despite": "yes"}).html
    assert 'href="/amend"' in clerk.get("/").html
    choice = clerk.submit(clerk.get("/history/2026-03/figures"), {"fuel/P@2026-03": "83000"})
    assert "456.60" in choice.text  # 450 + 0.22 × 30


def test_seasons_are_added_and_removed(clerk, office, area):
    form = clerk.submit(clerk.get(f"/settings/areas/{area}/mend/2026-01"), {"season": "tiers"})
    assert (form.fields["seasons.0.name"], form.fields["seasons.0.tiers.1.base_unit_price"]) == (
        "冬期",
        "450",
    )
    form = clerk.submit(form, {"seasons.0.months": "1月", "season": "basic_charges"})
    form = clerk.submit(form, {"seasons.1.name": "春", "seasons.1.months": "3月", "season": "tiers"})
    assert 'id="seasons.2.name-refusal"' in clerk.submit(form).html
    typed = {"seasons.2.name": "厳冬", "seasons.2.months": "2月", "seasons.2.tiers.1.basic_charge": "1,200"}
    form = clerk.submit(form, typed | {"seasons.1.basic_charges.B": "1,300", "remove_season": "0"})
    clerk.submit(clerk.submit(form))
    assert [basic_charge(office, area, f"2026-0{month}") for month in (1, 2, 3)] == ["1400", "1200", "1300"]
    form = clerk.get(f"/settings/areas/{area}/mend/2026-01")
    clerk.submit(
        clerk.submit(clerk.submit(clerk.submit(form, {"remove_season": "0"}), {"remove_season": "0"}))
    )
    assert basic_charge(office, area, "2026-02") == "1400"


def test_the_newer_keys_are_set_and_shown_again(clerk, office, area):
    office.write("market/own.csv", "検針月,増減\n2026-01,1.25\n2026-02,2.31\n")
    fields = {
        "method": "change",
        "given_change": "own/増減",
        "line_rounding": "down 1",
        "model_name": "飲食店",
        "discounts.0.name": "セット割",
        "discounts.0.rates": "A 1%、B 2%",
        "discounts.0.only_if_used": "true",
    }
    save(clerk, f"{area}/mend/2026-01", fields)
    assert fields.items() <= clerk.get(f"/settings/areas/{area}/revise").fields.items()
    totals = [
        json.loads(office.run("calc", area, "--usage", usage, "--discount", "セット割", "--json").out)[
            "bill"
        ]["total"]
        for usage in (0, 10)
    ]
    assert totals == ["1000", "5817"]  # 1,400 + 4,535, less 118


def test_a_rounding_of_none_is_shown_as_none(clerk, office):
    office.edit("base_price: 70000", "base_price: 70000\n        bill_rounding: none")
    fields = clerk.get("/settings/areas/west/revise").fields
    assert (fields["average_rounding"], fields["bill_rounding"]) == ("none", "none")


def test_going_back_to_the_formula_finds_the_rules(clerk, office):
    office.edit("base_price: 70000", "fixed_prices: true")
    save(clerk, "west/revise", REVISION | {"from": "2026-02", "method": "formula"})
    assert office.calc("west")["adjustment"] == "4.40"
