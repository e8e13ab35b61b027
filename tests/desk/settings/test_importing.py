from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gasnotice.core.months import Month
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.tariff_sheets.layouts import best_layout, directions
from gasnotice.inputs.tariff_sheets.uploads import pasted_sheets
from gasnotice.office.settings.area_import import ImportChoices, plan_import
from gasnotice.office.settings.new_areas import beside
from gasnotice.office.workspace import open_workspace
from tests.desk.settings.dealers_sheet import dealers_sheet
from tests.helpers import SUPPLIER, files_in

SAVE = {"save": "yes"}
SHEET = """団地名|基準価格|A 上限|A 基本料金|A 単価|B 基本料金|B 単価
北団地|75,000|8|1,100|510|1,500|460
南団地|76,000|8|1,200|520|1,600|470
"""


def brought(clerk, text, **fields):
    return clerk.submit(clerk.get("/settings/import"), {"pasted": text.replace("|", "\t"), **fields})


def area_ids(office):
    return list(read_folder(office.data).entries)[2:]


def test_areas_are_shown_and_then_added_after_the_others(clerk, office):
    before = files_in(office.data)
    shown = clerk.submit(clerk.get("/settings/import"), {"file": (BytesIO(dealers_sheet(3)), "団地.xlsx")})
    assert "3地区を保存する" in shown.text and "合計" in shown.text and files_in(office.data) == before
    assert (shown.fields["column.1"], shown.fields["column.2"]) == ("name", "")
    assert "3地区を追加しました" in clerk.submit(shown, SAVE).text
    assert (office.data / "suppliers/gas.yaml").read_text("utf-8").startswith(SUPPLIER)
    assert area_ids(office) == ["d001", "d002", "d003"]
    # 79,000 − 80,200 = −1,200, so 450.50 − 2.64, and 1,420 + 4,478.6
    assert office.calc("d003", "2026-03")["bill"]["total"] == "5898"
    assert "保存済みか" in clerk.submit(shown, SAVE).text and len(area_ids(office)) == 3


def test_every_problem_is_shown_and_nothing_is_saved_until_those_areas_are_left_out(clerk, office):
    shown = brought(clerk, SHEET.replace("1,500", "1,5OO") + "奥団地||8|1|500|401|450\n東団地|1|8|1|1|1|1")
    assert "セル F2" in shown.text and "セル B4" in shown.text and "登録済み" in shown.text
    assert "base_price" not in shown.text and "地区を保存する" not in shown.text
    clerk.submit(shown, SAVE)
    again = clerk.submit(clerk.get(shown.address), SAVE | {"left_out": ["2", "4"]})
    assert area_ids(office) == [] and "1地区を保存する" in again.text
    clerk.submit(again, SAVE | {"left_out": ["2", "4"]})
    assert [area.name for area in read_folder(office.data).areas[2:]] == ["南団地"]


def test_the_clerk_says_what_a_column_is_and_need_not_say_it_again(clerk, office):
    text = "甲|乙|丙|丁\n北団地|75000|1100|510"
    shown = brought(clerk, text)
    assert "「基本料金」の列が見つかりません" in shown.text
    uses = {"column.1": "base_price", "column.2": "tiers.basic_charge", "column.3": "tiers.base_unit_price"}
    assert "1地区を保存する" in clerk.submit(shown, uses | SAVE).text and area_ids(office) == []
    mended = clerk.submit(
        clerk.get(f"{shown.path}/sheet"), {"pasted": text.replace("510", "500").replace("|", "\t")}
    )
    clerk.submit(mended, SAVE)
    assert office.calc("area-3", "2026-03")["tiers"][0]["unit_price"] == "508.80"  # 4,000 × 0.2 × 1.1 ÷ 100


def test_what_the_sheet_lacks_is_named_and_a_cap_is_not_copied_to_another_base(clerk, office):
    office.edit("base_price: 70000", "base_price: 70000\n        cap: 112000")
    shown = brought(clerk, "団地名|A 基本料金|A 単価|B 基本料金|B 単価\n北団地|1100|510|1500|460")
    for words in ("基準平均原料価格：70000", "：112000", "A 8㎥まで"):
        assert words in shown.text
    shown = brought(clerk, SHEET)
    assert "上限価格（112000）は写していません" in shown.text
    clerk.submit(shown, SAVE)
    assert read_folder(office.data).area("area-3").terms[0].fuel.cap is None


def test_prices_without_tax_groups_and_starting_months(clerk, office):
    text = "名称|グループ|適用開始|基本料金（税抜）|単価（税抜）\n"
    text += "北団地|北部|H31.4|1000|500\n南団地|北部|2026/3/1|1000|500"
    clerk.submit(brought(clerk, text), SAVE)
    north, south = read_folder(office.data).areas[2:]
    assert (north.terms[0].start, south.terms[0].start) == (Month(2026, 1), Month(2026, 3))
    assert north.supplier.groups == {north.group: "北部"} and south.group == north.group
    assert office.calc(north.id, "2026-03")["bill"]["total"] == "6798"  # (1,000 + 518.00 × 10) × 1.1


def test_a_base_price_in_another_unit_is_refused(clerk):
    assert (
        "円/kg"
        in brought(clerk, SHEET.replace("基準価格", "基準価格(円/kg)")).text.partition("誤りセル B2")[2]
    )


def test_areas_join_the_estate_table_that_their_model_is_in(clerk, office):
    table = "ID,名称,適用開始,ルール\r\nhill,丘団地,2026-01,plain\r\n"
    path = office.write("suppliers/団地.csv", table.encode("cp932"))
    office.add("areas_table: 団地.csv")
    supplier = (office.data / "suppliers/gas.yaml").read_bytes()
    clerk.submit(brought(clerk, SHEET, like="hill"), SAVE)
    assert "\r\nhill,丘団地,2026-01,plain\r\narea-4,北団地,2026-03,plain,75" in path.read_bytes().decode(
        "cp932"
    ).replace('"', "")
    assert (office.data / "suppliers/gas.yaml").read_bytes() == supplier
    assert office.calc("area-5", "2026-03")["tiers"][1]["unit_price"] == "476.60"


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04", b"a,1\n" * 6000])
def test_a_file_that_cannot_be_read_keeps_the_rest_of_the_form(clerk, content):
    refused = clerk.submit(
        clerk.get("/settings/import"), {"file": (BytesIO(content), "a.xlsx"), "start": "2026-07"}
    )
    assert 'id="file-refusal"' in refused.html and refused.fields["start"] == "2026-07"


def test_names_stay_text(clerk, office):
    shown = brought(clerk, SHEET.replace("北団地", "<b>北</b>: #1"))
    assert "<b>北" not in shown.html
    clerk.submit(shown, SAVE)
    assert read_folder(office.data).area("area-3").name == "<b>北</b>: #1"


WORDS = [
    "",
    "",
    "団地名",
    "基本料金",
    "単価",
    "使用量",
    "A",
    "冬期",
    "東",
    "0～8",
    "8",
    "1100",
    "〃",
    "合計",
    "税抜",
]
WORDS += [
    "料金方式",
    "暖房 割引率",
    "ルール",
    "適用開始",
    "季節",
    "適用月",
    "グループ",
    "コード",
    "なし",
    "税区分",
]


@settings(max_examples=40)
@given(st.lists(st.lists(st.sampled_from(WORDS), max_size=4), min_size=3, max_size=3))
def test_any_sheet_can_be_saved_or_has_a_problem_to_show(office, noise):
    rows = [["団地名", "基本料金", "単価"], ["北", "1100", "500"], ["南", "1100", "500"]]
    text = "\n".join("\t".join(row + more) for row, more in zip(rows, noise, strict=True))
    workspace = open_workspace(office.data)
    layout = best_layout(directions(pasted_sheets(text)), with_tax=True)
    plan = plan_import(beside(workspace, workspace.data.area("east")), layout, ImportChoices(Month(2026, 3)))
    assert bool(plan.files) != bool(plan.problems or any(row.problems for row in plan.areas))


def test_new_areas_get_the_subsidies_of_their_model_and_no_others(clerk, office):
    office.add("subsidies:\n  - {name: 支援, months: 2026-03, per_m3: 10, areas: [east]}")
    clerk.submit(brought(clerk, SHEET, like="east"), SAVE)
    clerk.submit(brought(clerk, SHEET.replace("団地|7", "台|7"), like="west"), SAVE)
    assert [office.calc(area, "2026-03")["subsidy"] for area in ("area-4", "area-5")] == ["10", None]


def test_where_formulas_differ_the_clerk_must_choose_the_model(clerk, office):
    office.edit("base_price: 70000", "base_price: 70000\n        average: P * 0.9")
    assert 'id="like-refusal"' in brought(clerk, SHEET).html
    assert "「東団地」と同じです" in brought(clerk, SHEET, like="east").text


def test_a_base_price_for_fixed_prices_is_said_to_be_unused(clerk, office):
    office.edit("base_price: 70000", "fixed_prices: true")
    shown = brought(clerk, SHEET, like="west")
    assert "基準平均原料価格は使われません" in shown.text and "2地区を保存する" in shown.text
