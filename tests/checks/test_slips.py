"""Each slip is one doubt, however many areas and months it touches, and sound data has none."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gasnotice.checks.doubts.finder import DoubtFinder
from gasnotice.checks.doubts.public_facts import national_subsidy, tax_rate
from gasnotice.core.months import Month
from gasnotice.core.problems import Severity
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Planner
from gasnotice.translation import translate
from tests.checks.finding import acknowledge, as_city_gas, doubts_in, keys_in, with_prices
from tests.helpers import INDUSTRY, ROOT, Office

FUEL, SUBSIDY, TERMS = "market/fuel.csv", "market/s.csv", "suppliers/gas.yaml"
LAST = "2022-10..2022-12"

SLIPS = [
    (FUEL, "141670,93300", "152010,96760", f"copied-row fuel/LNG {LAST} 152010 96760"),
    (FUEL, "93300", "96760", f"same-value fuel/LPG {LAST} 96760"),
    (FUEL, "141670,93300", "93300,141670", f"swapped-columns fuel/LNG fuel/LPG {LAST} 93300 141670"),
    (FUEL, "152790,98160", "98160,152790", "swapped-columns fuel/LNG fuel/LPG 2022-08..2022-10 98160 152790"),
    (FUEL, "141670", "241670", f"far-move fuel/LNG {LAST} 241670"),
    (FUEL, "98160", "78160", "far-move fuel/LPG 2022-08..2022-10 78160"),
    (FUEL, "123030", "1230300", "outlier fuel/LNG 2022-06..2022-08 1230300"),
    (FUEL, "141670,93300", "0,0", f"zero-price fuel/LNG fuel/LPG {LAST}"),
    (SUBSIDY, "03,30", "03,0", "national-subsidy s/値引き 2023-03 0"),
    (SUBSIDY, "03,30", "03,3", "national-subsidy s/値引き 2023-03 3"),
    (SUBSIDY, "01,0", "01,30", "national-subsidy s/値引き 2023-01 30"),
    (SUBSIDY, "02,30\n2023-03,30", "02,27.28\n2023-03,27.28", "national-subsidy s/値引き 2023-03 27.28"),
    (TERMS, "    subsidy: s/値引き\n", "", "unused-subsidy s/値引き"),
    (
        TERMS,
        "plain}\n",
        "plain}\n      - {from: 2023-01, rule: plain, subsidy: none}\n",
        "dropped-subsidy plain 2023-01 s/値引き",
    ),
    (TERMS, "0.0569", "0.569", "weight-sum plain 0.9476 0.569"),
    (TERMS, "0.0569", "0.00569", "weight-sum plain 0.9476 0.0056"),
    (TERMS, " * 0.0569", "", "weight-sum plain 0.9476 1"),
    (TERMS, "LNG * 0.9476 + LPG * 0.0569", "LNG * 0.5 + LNG * 0.0569", "unused-input plain LPG"),
    (TERMS, "10%", "8%", "tax-rate plain 8% 10%"),
    (TERMS, "10%", "1%", "far-value plain tax_rate 1%"),
    (TERMS, "64090", "6409", "far-base plain 6409"),
    (TERMS, "1400", "1040", "tier-gap plain B -360 C 360"),
]


@pytest.fixture
def city(office):
    return as_city_gas(office)


def test_real_figures_have_none(city):
    assert keys_in(city) == []


@pytest.mark.parametrize(("file", "right", "wrong", "key"), SLIPS, ids=[slip[3] for slip in SLIPS])
def test_a_slip_is_one_doubt_until_it_is_acknowledged(city, file, right, wrong, key):
    city.edit(right, wrong, file)
    [found] = doubts_in(city.data)
    assert found.doubt == key
    assert "円" in translate(found.message, "ja")
    acknowledge(city, key)
    assert keys_in(city) == []


# In March 2023 the average is 139,560, the adjustment 0.081 × 754 × 1.1 = 67.18, and the bill for 30 m3
# 1,400 + 30 × (140 + 67.18 − 30) = 6,715.
@pytest.mark.parametrize(
    ("file", "right", "wrong", "bills"),
    [
        (FUEL, "141670,93300", "93300,141670", "（5,563円 → 6,715円）"),  # 96,470: 0.081 × 323 × 1.1 = 28.77
        (SUBSIDY, "03,30", "03,0", "900円安くなります（7,615円 → 6,715円）"),
        (TERMS, "    subsidy: s/値引き\n", "", "（7,615円 → 6,715円）"),
        (TERMS, "0.0569", "0.569", "（7,993円 → 6,715円）"),  # 187,330: 0.081 × 1,232 × 1.1 = 109.77
        (TERMS, "10%", "8%", "（6,678円 → 6,715円）"),  # 0.081 × 754 × 1.08 = 65.95
        (TERMS, "0.081", "0.0081", "（4,901円 → 6,715円）"),  # 6.71
        (TERMS, "1400", "1040", "360円高くなります（6,355円 → 6,715円）"),
        (TERMS, "1900", "1990", "6,715円で変わりません。"),
        (TERMS, "1900", "1990", "（51m3）は90円安くなります"),
    ],
)
def test_a_doubt_gives_its_yen(city, file, right, wrong, bills):
    city.edit(right, wrong, file)
    [found] = doubts_in(city.data)
    assert bills in translate(found.message, "ja")


def test_a_weight_that_throws_the_average_far_from_the_base_is_still_one_doubt(city):
    city.edit("0.9476", "9.476")
    assert keys_in(city) == ["weight-sum plain 9.476 0.0569"]


@pytest.mark.parametrize(
    ("formula", "count"),
    [
        ("(LNG * 0.7 + LPG * 0.3) * 1.1 + 500", 0),
        ("LNG * 0.7 + LPG * 0.3 + LPG * 1.1", 0),
        ("LNG * 0.7 + LPG * 0.7 + LNG * 0.3 + LPG * 0.3", 0),
        ("(LNG * 94.76 + LPG * 5.69) / 100", 0),
        ("(LNG * 0.001 + LPG * 0.001) * 500", 0),
        ("LNG * 1000 * 0.9 / 1000 + LPG * 0.1", 0),
        ("half_up((LNG * 0.7 + LPG * 0.03) * 1.1, 10) + 500", 1),
        ("down(LNG * 0.7, 1) + down(LPG * 0.7, 1)", 1),
    ],
)
def test_weights_in_other_shapes_of_formula(city, formula, count):
    city.edit("LNG * 0.9476 + LPG * 0.0569", formula)
    assert len(keys_in(city)) == count


def test_the_yen_of_an_area_with_no_tiers(city):
    text = (city.data / TERMS).read_text("utf-8")
    city.edit(text[text.index("    tiers:") : text.index("areas:")], "")
    city.edit("03,30", "03,0", SUBSIDY)
    [found] = doubts_in(city.data)
    assert "約900円安く" in translate(found.message, "ja")


@pytest.mark.parametrize(
    ("prices", "keys"),
    [
        ((81000, 82000, 79000, 78000, 77000, 46000), ["far-move fuel/P 2026-05 46000"]),
        ((81000, 82000, 49000, 78000, 77000, 76000), ["far-move fuel/P 2026-02 49000"]),
        ((51000, 82000, 79000, 78000, 77000, 76000), ["far-move fuel/P 2025-12 51000"]),
        ((81000, 82000, 79000, 99000, 98000, 97000), []),  # the next months bear it out
        ((56500, 50500, 43000, 23000, 34000, 35000, 36000, 36500), []),  # CP in the spring of 2020
        ((81000, 82000, 79000, 79000), []),  # a round figure comes twice by chance
        ((81000, 820000), ["outlier fuel/P 2026-01 820000"]),
        ((81000, 82000, 0, 0, 0), ["zero-price fuel/P 2026-02..2026-04"]),
    ],
)
def test_moves_of_one_series(office, prices, keys):
    assert keys_in(with_prices(office, *prices)) == keys


def test_only_a_price_of_zero_is_an_error(office):
    found = doubts_in(with_prices(office, 81000, 0, 79000, 780000, 77000, 76000).data)
    assert [problem.severity for problem in found] == [Severity.ERROR, Severity.DOUBT]


@pytest.mark.parametrize(
    ("file", "right", "wrong", "keys"),
    [
        (FUEL, "93300", "0", [f"outlier fuel/LPG {LAST} 0"]),
        (TERMS, "64090", "6409", ["far-base east 6409", "far-base west 6409"]),
        (
            TERMS,
            "1400",
            "1040",
            [f"tier-gap {a} 2022-11 {b}" for a in ("east", "west") for b in ("B -360", "C 360")],
        ),
    ],
)
def test_the_keys_of_narrower_doubts_pass_the_one_that_stands_for_them(city, file, right, wrong, keys):
    city.edit(right, wrong, file)
    acknowledge(city, *keys)
    assert keys_in(city) == []


def test_a_subsidy_column_a_month_out_is_one_doubt(city):
    city.edit("from: 2022-11", "from: 2023-03")
    city.write(SUBSIDY, "年月,値引き\n2023-01,30\n2023-02,30\n2023-03,30\n2023-09,15\n")
    [found] = doubts_in(city.data)
    assert "1か月ずれて" in translate(found.message, "ja")


@pytest.mark.parametrize(("name", "count"), [("当社の値引き", 0), ("国と県の支援", 0), ("政府の支援", 1)])
def test_only_what_is_called_national_is_held_to_the_national_figures(city, name, count):
    city.edit("03,30", "03,20", SUBSIDY)
    city.add(f"wording: {{subsidy_name: {name}}}")
    assert len(keys_in(city)) == count


@pytest.mark.parametrize(("kind", "count"), [("city", 1), ("community", 0), ("lp", 0)])
def test_only_city_gas_must_have_the_national_subsidy(city, kind, count):
    city.edit("02,30\n2023-03,30", "02,0\n2023-03,0", SUBSIDY)
    city.add(f"kind: {kind}")
    assert len(keys_in(city)) == count


@pytest.mark.parametrize(
    ("table", "keys"),
    [
        ("年月,値引き\n2026-03,15\n", ["unused-subsidy s/値引き"]),
        ("年月,都市ガス\n2026-02,18\n2026-03,18\n", ["unused-subsidy s/都市ガス"]),
        ("年月,値引き\n2026-03,0\n", []),
        ("年月,値引き\n2023-03,30\n", []),  # before any terms
        ("年月,在庫\n2026-03,15\n", []),
    ],
)
def test_a_column_that_nothing_uses(office, table, keys):
    office.write(SUBSIDY, table)
    assert keys_in(office) == keys


@pytest.mark.parametrize(("last", "keys"), [("09", []), ("10", ["tax-rate plain 8% 10%"])])
def test_the_old_tax_rate_passes_for_one_reading(office, last, keys):
    office.write(TERMS, (office.data / TERMS).read_text("utf-8").replace("2026-01", "2019-09"))
    office.edit("10%", "8%")
    rows = "年月,P\n2019-08,81000\n2019-09,82000\n2019-10,79000\n"
    office.write(FUEL, rows[: rows.index(f"2019-{last}") + 14])
    assert keys_in(office) == keys


def test_the_public_facts_are_silent_past_their_last_month():
    months = [Month(2024, number) for number in range(5, 13)]
    assert [str(national_subsidy(month)) for month in months] == "15 7.5 0 0 17.5 17.5 10 0".split()  # noqa: SIM905
    months = [Month(2026, 8).shift(later) for later in range(9)]
    assert " ".join(str(national_subsidy(month)) for month in months) == "14 18 14 0 0 4 18 18 None"
    assert tax_rate(Month(2026, 12)) and tax_rate(Month(2027, 1)) is None


def test_a_given_adjustment_may_be_zero_but_not_lose_its_sign(office):
    office.edit("        rule: plain\n", "        rule: plain\n        given_adjustment: g/調整額\n")
    table = "年月,調整額\n2026-01,0\n2026-02,-1.5\n2026-03,-3.4\n2026-04,-5\n2026-05,-7.1\n2026-06,-9\n"
    office.write("market/g.csv", table)
    assert keys_in(office) == []
    office.edit("-9", "9", "market/g.csv")
    assert keys_in(office) == ["far-move g/調整額 2026-06 9"]


def test_a_doubt_is_acknowledged_in_the_file_of_each_supplier_that_it_touches(city):
    other = (city.data / TERMS).read_text("utf-8").replace("east", "north").replace("west", "south")
    city.write("suppliers/other.yaml", other)
    city.edit("93300", "96760", FUEL)
    files = DoubtFinder(Planner(read_folder(city.data))).files_to_acknowledge
    [found] = doubts_in(city.data)
    assert files(found) == [city.data / TERMS, city.data / "suppliers/other.yaml"]
    acknowledge(city, found.doubt)
    assert files(*doubts_in(city.data)) == [city.data / "suppliers/other.yaml"]


@pytest.mark.parametrize("folder", [INDUSTRY, ROOT / "tests/data/tariffs"], ids=lambda folder: folder.name)
def test_published_tariffs_are_not_doubted_but_for_their_rounding(folder):
    assert {problem.doubt.split()[0] for problem in doubts_in(folder)} <= {"down-negative"}


CELLS = st.sampled_from(["", "0", "-500", "9600", "96760", "96760", "98160", "141670", "152010"])


@settings(max_examples=30)
@given(
    st.lists(st.tuples(CELLS, CELLS), min_size=5, max_size=5),
    st.lists(st.sampled_from(["0", "3", "30"]), min_size=5, max_size=5),
)
def test_the_keys_of_any_tables_doubts_pass_them_all(tmp_path_factory, rows, yen):
    city = as_city_gas(Office(tmp_path_factory.mktemp("office")))
    months = [Month(2022, 11).shift(n) for n in range(5)]
    prices = (f"{m.shift(-5)}..{m.shift(-3)},{a},{b}\n" for m, (a, b) in zip(months, rows, strict=True))
    city.write(FUEL, "期間,LNG,LPG\n" + "".join(prices))
    city.write(SUBSIDY, "年月,値引き\n" + "".join(f"{m},{y}\n" for m, y in zip(months, yen, strict=True)))
    found = doubts_in(city.data)
    assert len({problem.doubt for problem in found}) == len(found)
    if found:
        acknowledge(city, *(problem.doubt for problem in found))
        assert keys_in(city) == []
