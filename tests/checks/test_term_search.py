import pytest

from gasnotice.checks.term_search import suggest_terms
from gasnotice.core.months import Month
from gasnotice.inputs.folder import read_folder
from gasnotice.translation import translate
from tests.checks.finding import as_city_gas


def figures(a, b, bill):
    return {("tiers", "A", "unit_price"): a, ("tiers", "B", "unit_price"): b, ("bills", "30"): bill}


# Averages of 150,370, 149,550 and 139,560 give 0.081 × 1.1 × 862, 854 and 754: 76.80, 76.09 and 67.18.
# November's is 122,520: 584, and 52.03. December's is 141,100: 770, and 68.607, cut to 68.60.
NOTICES = {
    Month(2022, 12): figures("238.60", "208.60", "7658"),
    Month(2023, 1): figures("246.80", "216.80", "7904"),
    Month(2023, 2): figures("216.09", "186.09", "6982"),
}


def suggested(office, typed=NOTICES):
    data = read_folder(office.data)
    return suggest_terms(data.market, data.area("east"), typed)


def edits(office, typed=NOTICES):
    return [{".".join(path): text for path, text in one.edits} for one in suggested(office, typed)]


@pytest.fixture
def city(office):
    return as_city_gas(office)


def test_terms_that_match_need_no_change(city):
    assert edits(city) == []


@pytest.mark.parametrize(
    ("right", "wrong", "mend"),
    [
        ("floor 0.01", "half-up 0.01", {"adjustment_rounding": "floor 0.01"}),
        ("floor 0.01", "floor 0.1", {"adjustment_rounding": "floor 0.01"}),
        ("down 100", "none", {"change_rounding": "down 100"}),
        ("half-up 10\n", "down 1000\n", {"average_rounding": "half-up 10"}),
        ("LNG, months: -5..-3", "LNG, months: -4..-2", {"inputs.LNG.months": "-5..-3"}),
        ("10%", "8%", {"tax_rate": "10%"}),
        ("10%", "10%\n    prices_include_tax: false", {"prices_include_tax": "true"}),
        (
            "10%",
            "10%\n    adjustment: coefficient * change / 100",
            {"adjustment": "coefficient * change / 100 * (1 + tax)"},
        ),
        ("10%", "10%\n    bill_rounding: half-up 1", {"bill_rounding": "down 1"}),
        ("10%", "10%\n    cap: 102540", {"cap": "none"}),
        ("    subsidy: s/値引き\n", "", {"subsidy": "s/値引き"}),
        ("base_unit_price: 170", "base_unit_price: 171", {"tiers.A.base_unit_price": "170.00"}),
    ],
)
def test_the_first_suggestion_undoes_the_mistake(city, right, wrong, mend):
    city.edit(right, wrong)
    assert edits(city)[0] == mend


def test_a_window_that_runs_off_the_table(city):
    city.write(
        "suppliers/gas.yaml",
        (city.data / "suppliers/gas.yaml").read_text("utf-8").replace("-5..-3", "-6..-4"),
    )
    november = {Month(2022, 11): {("adjustment",): "52.03"}}
    assert edits(city, november) == [{"inputs.LNG.months": "-5..-3", "inputs.LPG.months": "-5..-3"}]


def test_every_change_that_fits_is_named_and_none_is_made(city):
    city.edit("floor 0.01", "half-up 0.01")
    before = (city.data / "suppliers/gas.yaml").read_bytes()
    assert edits(city) == [{"adjustment_rounding": "floor 0.01"}, {"adjustment_rounding": "down 0.01"}]
    first = suggested(city)[0]
    assert "調整額の端数処理を変えると" in translate(first.message, "ja")
    assert "half-up 0.01" in before.decode().splitlines()[first.where.line - 1]
    assert (city.data / "suppliers/gas.yaml").read_bytes() == before


def test_a_change_that_mends_one_month_and_breaks_another_is_not_named(city):
    typed = NOTICES | {Month(2023, 1): figures("246.81", "216.81", "7904")}
    assert edits(city, typed) == []


def test_rounding_before_tax(city):
    # 0.081 × 862 = 69.822 is cut to 69.82, and 69.82 × 1.1 = 76.802.
    assert edits(city, {Month(2023, 1): {("adjustment",): "76.802"}}) == [
        {"adjustment": "floor(coefficient * change / 100, 0.01) * (1 + tax)", "adjustment_rounding": "none"}
    ]


def test_a_revision_that_starts_a_month_early(city):
    first = "      - {from: 2022-11, rule: plain}\n"
    city.edit(first, first + "      - {from: 2023-02, rule: plain, base_price: 70000}\n")
    [found] = suggested(city)
    assert (found.revision, found.edits) == (Month(2023, 2), ((("from",), "2023-03"),))


@pytest.mark.parametrize(
    ("right", "wrong", "mend"),
    [("down 100", "up 100", "change_rounding: down 100"), ("-5..-3", "-6..-4", "inputs.LNG.months: -5..-3")],
)
def test_check_names_the_change(city, right, wrong, mend):
    city.edit(right, wrong)
    city.write("published/old.yaml", "format: 1\narea: east\nmonths:\n  2022-11: {adjustment: 52.03}\n")
    assert mend in city.errors()
