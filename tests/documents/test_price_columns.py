import pytest

from gasnotice.documents.exports.price_files import HEADER, price_rows
from gasnotice.documents.exports.spreadsheets import encode
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Planner
from tests.helpers import TARIFFS


@pytest.mark.parametrize(
    ("area", "expected"),
    [
        ("late", {"調整方式": "調整額指定", "調整額": "30.32", "遅収加算率": "3%", "早収期間の日数": "20"}),
        ("fixed", {"調整方式": "固定", "調整額": "", "調整単位料金": "750.00"}),
        ("rolling", {"調整方式": "基準価格更新", "調整額": "24.00"}),
        ("cost-plus", {"調整方式": "原価連動", "調整単位料金": "333.80"}),
        ("carried", {"定額値引き": "", "繰越値引き総額": "3000", "繰越値引き期間": "2025-06～2025-07"}),
        (
            "discounted",
            {"割引": "セット割：基本料金と、基準単位料金で計算した従量料金の合計の3%（1円未満切り上げ）"},
        ),
    ],
)
def test_each_kind_of_tariff_fills_its_columns(area, expected):
    data = read_folder(TARIFFS)
    found = data.area(area)
    row = price_rows(found, Planner(data).calculation(found, found.terms[0].start))[0]
    cells = dict(zip(HEADER, encode([row], "cp932").decode("cp932").strip().split(","), strict=True))
    assert {heading: cells[heading] for heading in expected} == expected


def test_the_first_columns_stay_where_scripts_expect_them():
    assert (HEADER.index("調整単位料金"), HEADER.index("備考")) == (10, 17)
