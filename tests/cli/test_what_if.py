"""East's unit price over 8 m³ is 450 + 0.22 for each 100 yen that P is over 80,000, with 1,400 basic.

So it is 454.40 in February (P = 82,000), and 447.80 in March (79,000). Up to 8 m³ it is 50 more, with 1,000.
"""

import json

import pytest

from tests.helpers import TARIFFS, files_in, gasnotice


def calc(office, options):
    return json.loads(office.does(f"calc east --json {options}").out)


def test_using_more_is_counted_at_last_months_prices(office):
    bill = calc(office, "--month 2026-03 --usage 12 --previous-usage 5")["bill"]
    # 1,000 + 5 × 504.40; 1,400 + 12 × 454.40 = 6,852.80; 1,400 + 12 × 447.80 = 6,773.60
    assert (bill["previous_total"], bill["total"]) == ("3522", "6773")
    assert bill["causes"] == {"usage": "3330", "fuel": "-79"}
    assert bill["contained_tax"] == "615"


def test_no_usage_last_month_is_not_the_same_usage(office):
    assert calc(office, "--month 2026-03 --usage 12 --previous-usage 0")["bill"]["previous_total"] == "1000"
    assert "usage" not in calc(office, "--month 2026-03 --usage 12 --previous-usage 12")["bill"]["causes"]


@pytest.mark.parametrize(("month", "previous"), [("2026-03", "5944"), ("2026-04", "5878"), ("2026-09", None)])
def test_an_assumed_input_prices_its_month_alone_and_saves_nothing(office, month, previous):
    before = files_in(office.data)
    found = calc(office, f"--month {month} --usage 10 --assume Ｐ＝90,000円/t")
    assert (found["assumed"], found["adjustment"]) == ({"P": "90000"}, "22.00")
    assert (found["bill"]["total"], found["bill"]["previous_total"]) == ("6120", previous)
    assert files_in(office.data) == before
    assert "assumed" not in calc(office, "--month 2026-03")


def test_an_assumed_mean_leaves_last_months_window_as_it_is(office):
    office.edit("months: -1", "months: -2..-1")
    found = calc(office, "--month 2026-03 --usage 10 --assume P=90000")
    assert (found["inputs"], found["bill"]["previous_total"]) == ({"P": "90000"}, "5933")  # at 81,500


def test_a_subsidy_can_be_assumed(office):
    office.write("market/aid.csv", "検針月,値引き\n2026-03,0\n")
    office.edit("    tax_rate: 10%\n", "    tax_rate: 10%\n    subsidy: aid/値引き\n")
    assert calc(office, "--month 2026-03 --usage 10 --assume subsidy=10")["bill"]["total"] == "5778"


def test_a_rolling_base_keeps_its_real_history():
    def run(*more):
        call = ("calc", "rolling", "--month", "2020-05", "--json", "--data", TARIFFS)
        return json.loads(gasnotice(*call, *more).out)

    real = run()
    again = run(*(f"--assume={name}={value}" for name, value in real["inputs"].items()))
    assert again["adjustment"] == real["adjustment"] != real["adjustment_step"]


def test_the_working_says_that_it_is_assumed(office):
    assert "試算" in office.run("calc", "east", "--assume", "P=90000", lang="ja").out
    assert "試算" not in office.run("calc", "east", lang="ja").out


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ("--assume Q=1", 1),
        ("--assume P=700$/t", 1),
        ("--assume P", 2),
        ("--assume P=abc", 2),
        ("--assume P=1 --assume P=2", 2),
        ("--previous-usage 3", 2),
        ("--usage 3 --previous-usage -1", 2),
    ],
)
def test_a_wrong_assumption_prints_no_price(office, options, code):
    result = office.run("calc", "east", *options.split())
    assert (result.code, result.out) == (code, "")
