import csv

import pytest
from openpyxl import Workbook

from gasnotice import load, render
from tests.helpers import SUPPLIER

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
