"""Published figures first, then made-up rules against arithmetic done on paper."""

from decimal import Decimal

import pytest

from gasnotice import calculate, load
from tests.helpers import EDGES, INDUSTRY, SAMPLES

# area, month, average price, change, adjustment, unit prices. A dash was not published.
SAMPLE_NOTICES = """
miyatani   2026-02  84720 -10900 -25.18  539.09 464.85 370.25
miyatani   2026-03  89240  -6400 -14.79  549.48 475.24 380.64
miyatani   2026-04  90900  -4700 -10.86  553.41 479.17 384.57
miyatani   2021-03  44850 -22300 -51.52  437.02 362.78 268.18
miyatani   2021-04  50740 -16400 -37.89  450.65 376.41 281.81
miyatani   2021-05  55690 -11400 -26.34  462.20 387.96 293.36
shohokudai 2025-10  84440  17200  39.73  516.04 461.04 336.00
shohokudai 2025-11  82020  14800  34.18  510.49 455.49 330.45
shohokudai 2025-12  80390  13200  30.49  506.80 451.80 326.76
okinawa    2026-02  85140  39900  35.11
okinawa    2026-03  85760  40500  35.64
citygas    2026-07  88460      -      -  221.11 187.23 176.05 147.62 144.87
citygas    2026-08  93000  26600  24.57  211.26 177.38 166.20 137.77 135.02
"""
OTHER_SUPPLIERS = """
akishima   2021-11  55650 -30500 -27.1755  171.30 153.17 134.71
sennan     2023-02      -  68000  61.33
sendai     2023-10  87420   3600   3.16
kamaishi   2025-12      -      -      -  485.38 438.20
miyazaki   2012-10      -      -      -  489.43 412.51 322.00
araki      2020-06  41.46  -19.7    -40  560 504 448 392 336
yoshizumi  2023-03  102.0      - 104.94
"""
PUBLISHED = [
    pytest.param(folder, *line.split()[:2], line.split()[2:], id=" ".join(line.split()[:2]))
    for folder, table in ((SAMPLES, SAMPLE_NOTICES), (INDUSTRY, OTHER_SUPPLIERS))
    for line in table.strip().splitlines()
]


@pytest.mark.parametrize(("folder", "area", "month", "expected"), PUBLISHED)
def test_published_prices(folder, area, month, expected):
    result = calculate(load(folder), area, month)
    got = [result["average_price"], result["price_change"], result["adjustment"]]
    got += [tier["unit_price"] for tier in result["tiers"] or []]
    for mine, theirs in zip(got, expected, strict=True):
        assert theirs == "-" or Decimal(mine) == Decimal(theirs)


@pytest.mark.parametrize(
    ("folder", "area", "month", "usage", "total"),
    [
        (SAMPLES, "citygas", "2026-07", "27", "6509"),
        (SAMPLES, "citygas", "2026-08", "27", "6243"),
        (INDUSTRY, "tomakomai", "2024-03", "2.8", "2757"),
        (INDUSTRY, "miyazaki", "2012-10", "9.7", "5583"),
        (INDUSTRY, "araki", "2020-06", "5", "5280"),
        (INDUSTRY, "araki", "2020-06", "10", "8052"),
        (INDUSTRY, "araki", "2020-06", "40", "20988"),
    ],
)
def test_published_bills(folder, area, month, usage, total):
    assert calculate(load(folder), area, month, usage=usage)["bill"]["total"] == total


def test_published_prices_with_tax_and_subsidy():
    data = load(INDUSTRY)
    for area, month, prices in (
        ("kamaishi", "2025-12", ["533.92", "482.02"]),
        ("tomakomai", "2024-03", ["592.152", "531.652", "479.952"]),
    ):
        assert [tier["unit_price_with_tax"] for tier in calculate(data, area, month)["tiers"]] == prices
    assert calculate(data, "sennan", "2023-02")["net_adjustment"] == "31.33"


def edge(area, month, usage=None):
    return calculate(load(EDGES), area, month, usage=usage)


def test_a_fall_too_small_to_count_is_not_minus_zero():
    result = edge("level", "2026-02")
    assert (result["price_change"], result["adjustment"]) == ("0", "0.00")


def test_a_cap_limits_the_change_but_not_the_average():
    result = edge("capped", "2026-03")  # 88,880 - 55,550 = 33,330; 0.2 × 333 × 1.1 = 73.26
    assert (result["average_price"], result["price_change"], result["adjustment"]) == (
        "90000",
        "33300",
        "73.26",
    )
    assert result["tiers"][0]["unit_price"] == "567.26"  # less a subsidy of 6


def test_a_dead_band_includes_its_edge_and_beyond_it_all_counts():
    assert Decimal(edge("banded", "2026-03")["adjustment"]) == 0  # 10,000 is 12.5% of 80,000
    assert edge("banded", "2026-04")["adjustment"] == "41.80"  # 0.2 × 190 × 1.1


def test_a_subsidy_off_prices_before_tax_is_rounded_up():
    result = edge("bare", "2026-02")  # 18 ÷ 1.1 = 16.3636…
    assert (result["subsidy"], result["net_adjustment"], result["tiers"]) == ("16.37", "-16.37", None)


def test_one_adjustment_holds_for_its_run():
    # October to December average 77,983.3…; 77,980 - 80,000 cuts to -2,000.
    assert [edge("quarterly", f"2026-0{n}")["adjustment"] for n in (1, 2, 3)] == ["-4.40"] * 3
    assert edge("quarterly", "2026-04")["average_price"] == "89650"


def test_a_season_changes_the_basic_charge_across_the_new_year():
    months = ("2025-11", "2025-12", "2026-02", "2026-03")
    charges = [edge("quarterly", month)["tiers"][0]["basic_charge"] for month in months]
    assert charges == ["1000", "1100", "1100", "1000"]


def test_each_month_has_its_own_terms():
    assert [edge("revised", month)["base_price"] for month in ("2026-02", "2026-03")] == ["80000", "92000"]


def test_a_flat_subsidy_comes_off_before_tax_and_stops_at_zero():
    assert edge("lp", "2026-01", 10)["bill"]["total"] == "8855"  # (1,800 + 3,250 + 3,000) × 1.1
    assert edge("lp", "2026-02", 10)["bill"]["total"] == "6105"  # less 2,500 × 1.1
    assert edge("lp", "2026-02", 1)["bill"]["total"] == "0"


def test_an_equipment_charge_and_a_flat_subsidy_on_prices_with_tax(office):
    subsidy = "contract_subsidies: [{name: 支援, months: 2026-02, amount: 1000}]"
    office.edit("    tax_rate", f"    equipment_charge: 330\n    {subsidy}\n    tax_rate")
    assert office.calc()["bill"]["total"] == "5174"  # 1,400 + 454.40 × 10 + 330 - 1,100


def test_estates_with_one_change_but_other_coefficients_share_nothing(office):
    office.edit("base_price: 70000", "coefficient: 0.100")
    data = load(office.data)
    assert [calculate(data, area, "2026-02")["adjustment"] for area in ("east", "west")] == ["4.40", "2.20"]
