import re

import pytest

from gasnotice.core.problems import Severity
from gasnotice.translation import translate
from tests.checks.finding import acknowledge, doubts_in, keys_in
from tests.helpers import SAMPLES, gasnotice

SLIPS = {
    "outlier": ("82000", "820000", "market/fuel.csv"),
    "tier-gap": ("1400", "1040"),
    "tier-order": ("1400, base_unit_price: 450", "920, base_unit_price: 510"),
    "down-negative": ("floor 0.01", "down 0.01"),
    "far-base": ("70000", "7000"),
    "far-value coefficient": ("0.200", "2.00"),
    "far-value tax": ("10%", "1%"),
    "far-tier": ("1400, base_unit_price: 450", "4640, base_unit_price: 45"),
    "same-name": ("西団地", "東団地"),
    "unused-input": ("    average: P", "      Q: {series: fuel/P, months: -1}\n    average: P"),
}


def test_clean_data_has_none(office):
    assert office.run("check", "--strict").code == 0


@pytest.mark.parametrize("kind", SLIPS)
def test_a_doubt_stands_until_it_is_acknowledged(office, kind):
    office.edit(*SLIPS[kind])
    [found] = doubts_in(office.data)
    assert (found.doubt.split()[0], found.severity) == (kind.split()[0], Severity.DOUBT)
    assert re.search(r"\d yen", translate(found.message, "en").rpartition("With ")[2])
    acknowledge(office, found.doubt)
    assert keys_in(office) == []


def test_a_doubt_warns_and_gives_the_line_that_acknowledges_it(office):
    office.write("market/s.csv", "年月,値引き\n2026-03,15\n")
    result = office.run("check")
    assert (result.code, office.run("check", "--strict").code) == (0, 1)
    assert office.record("--month", "2026-03", "--strict").code == 1
    [key] = re.findall(r'file:  (".*"): reason', result.err)
    office.add(f"acknowledged:\n  {key}: 確認済み")
    assert office.run("check", "--strict").code == 0


def test_a_price_of_zero_stops_publishing_until_it_is_acknowledged(office):
    office.edit("79000", "0", "market/fuel.csv")
    assert office.record("--month", "2026-03").code == 1
    acknowledge(office, "zero-price fuel/P 2026-02")
    assert office.record("--month", "2026-03").code == 0


def test_acknowledging_one_value_does_not_pass_another(office):
    acknowledge(office, "outlier fuel/P 2026-01 820000")
    office.edit("82000", "830000", "market/fuel.csv")
    assert keys_in(office) == ["outlier fuel/P 2026-01 830000"]


def test_an_issue_date_in_the_wrong_year(office):
    office.add("issue_dates: dates/発行日")
    office.write("market/dates.csv", "検針月,発行日\n2026-01,2025-11-27\n2026-02,2024-12-25\n")
    result = office.run("check")
    assert "Warnings: 1." in result.out
    assert "dates.csv:3 (B3) The issue date 2024-12-25 is far" in result.err


def test_an_acknowledgement_in_the_wrong_place_is_told_where_to_go(office):
    office.add('"outlier fuel/P 2026-01 820000": 確認済み')
    assert 'below a line "acknowledged:"' in office.errors()


def test_the_samples_repeat_an_exchange_rate():
    result = gasnotice("check", "--data", SAMPLES)
    assert (result.code, result.out) == (0, "Areas checked: 4. Errors: 0. Warnings: 1.\n")
    assert 'lpg.csv:3 (D3) The exchange rate "TTS" for 2025-09 is 147.74' in result.err


def test_strict_build_writes_nothing_that_is_in_doubt(office):
    office.edit("70000", "7000")
    assert office.run("build", "--strict").code == 1
    assert [path.name for path in (office.output / "notices").iterdir()] == ["east"]


def test_a_slip_in_a_season_still_to_come_is_priced_in_that_season(office):
    season = "seasons: [{name: 夏期, months: 7..9, basic_charges: {A: 1000, B: 1500}}]"
    office.edit("    tax_rate", f"    {season}\n    tax_rate")
    assert "100 yen lower: 5,900 yen, not 6,000" in office.run("check", "east").err
