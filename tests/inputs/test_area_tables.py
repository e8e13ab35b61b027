import csv

import pytest
from openpyxl import Workbook

from gasnotice import load, render
from gasnotice.core.problems import DataError
from gasnotice.inputs.folder import read_folder
from tests.helpers import SUPPLIER
from tests.tables import workbook

TABLE = """\
団地一覧
ID,団地名,適用開始,ルール,基準平均原料価格（円/t）,備考
east,東団地,令和8年1月,plain,,
west,西団地,2026/1/1,plain,"70,000",=確認済
"""


def use_table(office, name="estates.csv"):
    office.write("suppliers/gas.yaml", SUPPLIER.partition("areas:")[0] + f"areas_table: {name}\n")


def test_a_table_gives_the_same_notice_as_yaml(office):
    expected = render(load(office.data), "west", "2026-02")
    use_table(office)
    office.write("suppliers/estates.csv", TABLE.encode("cp932"))
    assert render(load(office.data), "west", "2026-02") == expected

    book = Workbook()
    for row in csv.reader(TABLE.splitlines()):
        book.active.append(row)
    book.save(office.data / "suppliers/estates.xlsx")
    use_table(office, "estates.xlsx")
    assert render(load(office.data), "west", "2026-02") == expected


def test_tiers_seasons_and_revisions(office):
    use_table(office)
    office.write(
        "suppliers/estates.csv",
        "ID,名称,適用開始,ルール,A群 上限,A群 基本料金,A群 基準単位料金,B群 基本料金,B群 基準単位料金,"
        "冬期/適用月,冬期/B群 基本料金\n"
        "east,東団地,2026-02,plain,8,900,400,1300,350,12～2月,1305\n"
        "east,東団地,2026-01,plain,,,,,,,\n",
    )
    totals = [office.calc("east", f"2026-0{month}")["bill"]["total"] for month in (1, 2, 3)]
    assert totals == ["5922", "4849", "4778"]  # 1,400 + 4,522; 1,305 + 3,544; 1,300 + 3,478


@pytest.mark.parametrize(
    ("old", "new", "cell", "cause"),
    [
        ('"70,000"', "7万", "E4", "not a figure"),
        ('"70,000"', "#REF!", "E4", "Excel error"),
        ("2026/1/1", "", "C4", '"適用開始" is missing'),
        ("1/1,plain", "1/1,", "D4", "No rule is named here. Use one of: plain."),
        ("west,", "east,", "B4", "An earlier row"),
        ("west,", ",", "A4", "no ID"),
        ("基準平均原料価格", "基準平均原価格", "E2", 'Did you mean "基準平均原料価格"?'),
    ],
)
def test_problems_name_their_cell(office, old, new, cell, cause):
    use_table(office)
    office.write("suppliers/estates.csv", TABLE.replace(old, new))
    assert any(f"({cell})" in line and cause in line for line in office.errors().splitlines())


HEAD = ["ID", "名称", "適用開始", "ルール"]
EAST, WEST = ["east", "東", "2026年1月", "plain"], ["west", "西", "2026年1月", "plain"]


def areas(office, rows, **options):
    use_table(office, "estates.XLSX")
    office.write("suppliers/estates.XLSX", workbook(rows, **options))
    folder = read_folder(office.data)
    assert folder.loose == []
    return {name: folder.area(name) for name in folder.entries}


def tiers(table):
    return [
        (tier.name, str(tier.up_to), str(tier.basic_charge), str(tier.base_unit_price))
        for tier in table.tiers
    ]


def test_merged_cells_count_for_all_that_they_cover(office):
    rows = [
        ["団地一覧"],
        [*HEAD, "基準平均原料価格", "備考"],
        [*EAST, 70000],
        [None, None, "2026年6月"],
        [*WEST, None, "一行目"],
        [*[None] * 5, "二行目"],
    ]
    merged = ["A1:F1", "A3:A4", "B3:B4", "D3:D4", "E3:E6", *(f"{c}5:{c}6" for c in "ABCD")]
    found = areas(office, rows, merged=merged, cover=[["使い方"]])
    bases = {name: [terms.fuel.base_price.value for terms in area.terms] for name, area in found.items()}
    assert bases == {"east": [70000, 70000], "west": [70000]}


@pytest.mark.parametrize("names_below", [False, True])
def test_a_header_of_two_rows_with_its_tiers_in_any_order(office, names_below):
    top, bottom = ([None] * 4, HEAD) if names_below else (HEAD, [None] * 4)
    rows = [
        [*top, "大口", None, "小口", None, None, "冬期", None, None],
        [
            *bottom,
            "基本料金",
            "基準単位料金",
            "使用量上限",
            "基本料金(円)",
            "基準単位料金",
            "適用月",
            "大口 基本料金",
        ],
        [*EAST, 1400, 450, 8, 1000, 500, "12～2月", 1500],
    ]
    [terms] = areas(office, rows)["east"].terms
    assert tiers(terms) == [("小口", "8", "1000", "500"), ("大口", "None", "1400", "450")]
    assert tiers(terms.seasons[0])[1] == ("大口", "None", "1500", "450")


def test_a_mistyped_limit_does_not_reorder_the_tiers(office):
    head = [f"{name} {title}" for name in "ABC" for title in ("上限", "基本料金", "基準単位料金")]
    with pytest.raises(DataError) as failure:
        areas(office, [HEAD + head, [*EAST, 80, 1000, 500, 30, 1400, 450, None, 2900, 400]])
    assert [problem.where.cell for problem in failure.value.problems] == ["H2"]


def test_discounts_subsidies_and_percentages(office):
    head = [
        "暖房割 割引率",
        "暖房割 割引上限",
        "県の支援 値引き期間",
        "県の支援 値引き総額",
        "消費税率(%)",
        "遅収加算率",
    ]
    rows = [HEAD + head, [*EAST, 0.05, 2000, "2026年2月～3月", 1500, 10, 3]]
    [terms] = areas(office, rows, formats={"E2": "0%_ ", "J2": '0"%"'})["east"].terms
    [discount], [subsidy] = terms.discounts, terms.contract_subsidies
    assert (discount.name, str(discount.rate), str(discount.most)) == ("暖房割", "0.05", "2000")
    assert (subsidy.name, str(subsidy.amount), subsidy.carries_over) == ("県の支援", "1500", True)
    assert (str(terms.tax_rate), str(terms.late_surcharge)) == ("0.1", "0.03")


@pytest.mark.parametrize(
    ("heading", "value", "cell"),
    [
        ("基準平均原料価格(円/kg)", 80, "E1"),
        ("基準平均原料価格", "80円/kg", "E2"),
        ("設備料金(千円)", 1, "E1"),
    ],
)
def test_a_unit_that_the_terms_do_not_have(office, heading, value, cell):
    with pytest.raises(DataError) as failure:
        areas(office, [[*HEAD, heading], [*EAST, value]])
    assert [problem.where.cell for problem in failure.value.problems] == [cell]


def hide_row(sheet):
    sheet.row_dimensions[2].hidden = True


def hide_column(sheet):
    sheet.column_dimensions["E"].hidden = True


@pytest.mark.parametrize(
    ("heading", "value", "options", "kinds"),
    [
        ("基準平均原料価格", 70000, {}, []),
        ("基準平均原料価格", "70.000", {}, ["point-for-comma"]),
        ("調整係数", "0.210", {}, []),
        ("調整係数", 0.215, {"formats": {"E2": "0.00"}}, ["hidden-digits"]),
        ("設備料金(税抜)", 100, {}, ["tax-in-heading"]),
        ("設備料金", 100, {"tweak": hide_row}, ["hidden-rows"]),
        ("設備料金", 100, {"tweak": hide_column}, ["hidden-cells"]),
    ],
)
def test_cells_that_are_doubted(office, heading, value, options, kinds):
    east = areas(office, [[*HEAD, heading], [*EAST, value]], **options)["east"]
    assert [doubt.key[0] for doubts in east.doubts.values() for doubt in doubts] == kinds


@pytest.mark.parametrize("label", ["Total", "小計"])
def test_a_total_is_no_estate(office, label):
    rows = [[*HEAD, "設備料金"], [*EAST, 100], [label, None, None, None, 100]]
    assert list(areas(office, rows)) == ["east"]


def test_a_second_table_with_other_columns_is_refused(office):
    use_table(office)
    office.write(
        "suppliers/estates.csv", TABLE + "\nID,団地名,適用開始,ルール,上限価格\nnorth,北,2026-01,plain,1\n"
    )
    assert "(A6) A second table" in office.errors()
