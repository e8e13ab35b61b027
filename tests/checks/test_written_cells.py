"""A doubt about how a table's cell is written gives its yen, and stands for the doubts that it explains."""

import pytest

from gasnotice.translation import translate
from tests.checks.finding import acknowledge, doubts_in, keys_in, with_prices
from tests.helpers import SUPPLIER

HEADER = "ID,名称,適用開始,ルール,基準平均原料価格,A 上限,A 基本料金,A 基準単位料金,B 基本料金,B 基準単位料金"
ROW = "east,東団地,2026-01,plain,80000,8,1000,500,1400,450"


def only_doubt(office):
    [found] = doubts_in(office.data)
    return found.doubt.split()[0], translate(found.message, "ja")


def test_a_point_for_a_comma_in_the_market(office):
    kind, said = only_doubt(with_prices(office, 81000, 82000, "79.000"))
    assert kind == "point-for-comma"
    assert "（4,142円 → 5,878円）" in said  # changes of −79,900 and −1,000: −175.78 and −2.20 a m3
    acknowledge(office, "outlier fuel/P 2026-02 79")
    assert keys_in(office) == []


def test_a_figure_with_no_other_reading_gives_the_bill_as_it_stands(office):
    kind, said = only_doubt(with_prices(office, 81000, 82000, "78999.12345678"))
    assert kind == "many-decimals"
    assert "5,878円になります" in said


@pytest.mark.parametrize(
    ("right", "wrong", "kind", "bills"),
    [
        ("80000", "80.000", "point-for-comma", "（7,635円 → 5,878円）"),  # a change of 78,900: 173.58
        ("1400", "1.400", "point-for-comma", "（4,479円 → 5,878円）"),
        ("A 基本料金", "A 基本料金(税抜)", "tax-in-heading", "（5,878円 → 6,468円）"),  # 5,880 and its tax
    ],
)
def test_a_cell_of_an_estate_table(office, right, wrong, kind, bills):
    office.write("suppliers/gas.yaml", SUPPLIER.partition("areas:")[0] + "areas_table: t.csv\n")
    office.write("suppliers/t.csv", f"{HEADER}\n{ROW}\n".replace(right, wrong))
    found, said = only_doubt(office)
    assert found == kind
    assert bills in said
