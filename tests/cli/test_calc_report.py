import re

import pytest

from tests.helpers import TARIFFS, gasnotice


@pytest.mark.parametrize(
    ("call", "lines"),
    [
        (
            "discounted --month 2019-11 --usage 31 --discount セット割",
            ["割引（セット割） +-163", "料金 +4,963"],
        ),
        (
            "late --month 2022-06 --usage 12",
            ["遅収料金 +5,545", "前月のガス料金 +5,343", r"調整額による増減 +\+41"],
        ),
        ("rolling --month 2020-05", ["今回の調整幅 .* → -47", "前回までの累計 +24", "調整額 +-23"]),
        ("cost-plus --month 2024-04", ["調整単位料金 +160.96 × 2.074"]),
        ("carried --month 2025-07 --usage 2", ["固定の単価", r"値引きによる増減 +\+1,100"]),
    ],
)
def test_each_kind_of_tariff_shows_its_own_working(call, lines):
    out = gasnotice("calc", *call.split(), "--data", TARIFFS, lang="ja").out
    assert [line for line in lines if not re.search(line, out)] == []


@pytest.mark.parametrize("form", [(), ("--json",)])
def test_an_unknown_discount_is_an_error_and_prints_no_bill(form):
    result = gasnotice("calc", "late", "--usage", "1", "--discount", "セット割", "--data", TARIFFS, *form)
    assert (result.code, result.out) == (1, "")
    assert "セット割" in result.err
