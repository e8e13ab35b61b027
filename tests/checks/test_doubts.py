import re

import pytest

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
def test_a_doubt_warns_until_it_is_acknowledged(office, kind):
    office.edit(*SLIPS[kind])
    result = office.run("check")
    assert result.code == 0
    assert office.run("check", "--strict").code == 1
    keys = set(re.findall(r'file:  (".*"): reason', result.err))
    assert {key[1:].split()[0] for key in keys} == {kind.split()[0]}
    office.add("acknowledged:" + "".join(f"\n  {key}: 確認済み" for key in keys))
    assert office.run("check", "--strict").code == 0


def test_acknowledging_one_value_does_not_pass_another(office):
    office.add('acknowledged: {"outlier fuel/P 2026-01 820000": 確認済み}')
    office.edit("82000", "830000", "market/fuel.csv")
    assert office.run("check", "--strict").code == 1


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
