"""A firm with a city gas plan at 200 yen and a propane estate at 500, whose adjustments are 0."""

import pytest

from gasnotice.checks.doubts.national_subsidy import unchecked_subsidy
from gasnotice.core.months import Month
from gasnotice.inputs.folder import read_folder
from tests.checks.finding import acknowledge, keys_in

FIRM = """\
format: 1
kind: city
layout: estate
pages: 0
rules:
  city: &shared
    inputs: {P: {series: fuel/P, months: 0}}
    average: P
    average_rounding: none
    base_price: 80000
    change_rounding: down 100
    coefficient: 0.081
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    tiers: [{name: A, basic_charge: 1000, base_unit_price: 200}]
  propane:
    <<: *shared
    coefficient: 0.21
    tiers: [{name: A, basic_charge: 1000, base_unit_price: 500}]
areas:
  plan: {name: 一般料金, terms: [{from: 2026-12, rule: city}]}
  estate: {name: 東団地, terms: [{from: 2026-12, rule: propane}]}
"""
MONTHS = ("2026-12", "2027-01", "2027-02", "2027-03", "2027-04")
NATIONAL = "name: 国の支援, months: 2027-01..2027-03, per_m3: [4, 18, 18]"


@pytest.fixture
def firm(office):
    office.write("suppliers/gas.yaml", FIRM)
    office.write("market/fuel.csv", "年月,P\n" + "".join(f"{m},{80001 + n}\n" for n, m in enumerate(MONTHS)))
    return office


def prices(firm, area):
    return [firm.calc(area, month)["tiers"][0]["unit_price"].removesuffix(".00") for month in MONTHS]


def test_a_scheme_reaches_its_own_months_and_areas_and_needs_no_zeros(firm):
    firm.add(f"subsidies: [{{{NATIONAL}, areas: [plan]}}]")
    assert prices(firm, "plan") == ["200", "196", "182", "182", "200"]
    assert prices(firm, "estate") == ["500"] * 5
    assert keys_in(firm) == []


def test_two_schemes_add_up_and_outlast_a_revision(firm):
    firm.add(
        f"subsidies: [{{{NATIONAL}, areas: plan}}, {{name: 市の支援, months: 2027-03..2027-04, per_m3: 2}}]"
    )
    firm.edit("rule: city}", "rule: city}, {from: 2027-02, rule: city}")
    assert prices(firm, "plan") == ["200", "196", "182", "180", "198"]
    assert keys_in(firm) == []


def test_a_flat_scheme_carries_over_a_revision(firm):
    firm.add("subsidies: [{name: 県の支援, months: 2027-01..2027-02, total: 8000, areas: estate}]")
    firm.edit("rule: propane}", "rule: propane}, {from: 2027-02, rule: propane}")
    # 8,800 yen with tax, off bills of 6,000.
    assert [firm.calc("estate", month)["bill"]["total"] for month in MONTHS[1:4]] == ["0", "3200", "6000"]
    assert firm.calc("plan", "2027-01")["bill"]["total"] == "3000"


@pytest.mark.parametrize(
    ("schemes", "keys"),
    [
        ("", ["no-subsidy 2027-01", "no-subsidy 2027-02", "no-subsidy 2027-03"]),
        (f"{{{NATIONAL}}}", ["not-city-gas propane 国の支援"]),
        (f"{{{NATIONAL.replace('国の', '料金')}}}", ["not-city-gas propane 料金支援"]),
        (f"{{{NATIONAL.replace('18]', '8]')}, areas: plan}}", ["national-subsidy 国の支援 2027-03 8"]),
        (
            "{name: 国の支援, months: 2027-02..2027-03, per_m3: 18, areas: plan}",
            ["no-subsidy 2027-01"],
        ),
        (
            f"{{{NATIONAL}, areas: plan}}, {{name: 県の支援, months: 2027-04, per_m3: 180}}",
            ["far-subsidy 県の支援 180"],
        ),
    ],
)
def test_doubts(firm, schemes, keys):
    firm.add(f"subsidies: [{schemes}]")
    assert keys_in(firm) == keys
    acknowledge(firm, *keys)
    assert keys_in(firm) == []


def test_a_column_that_gives_the_national_subsidy_to_propane_is_doubted(firm):
    firm.write("market/s.csv", "検針月,値引き\n2026-12,0\n2027-01,4\n2027-02,18\n2027-03,18\n2027-04,0\n")
    firm.edit("    tax_rate: 10%\n", "    tax_rate: 10%\n    subsidy: s/値引き\n")
    assert keys_in(firm) == ["not-city-gas propane 値引き"]
    firm.add(f"subsidies: [{{{NATIONAL}, areas: plan}}]")
    assert "s.csv:3" in firm.run("calc", "plan", "--month", "2027-01").err  # it would come off twice


def test_a_february_with_no_subsidy_does_not_pass_strict(firm, proofs):
    assert firm.run("build", "estate", "--month", "2027-02", "--strict").code == 0
    refused = firm.run("build", "plan", "--month", "2027-02", "--strict")
    assert refused.code == 1 and "180 yen lower" in refused.err and "second-hand" in refused.err


def test_past_the_public_figures_city_gas_is_said_to_be_unchecked(firm):
    plan, estate = read_folder(firm.data).areas
    assert unchecked_subsidy(Month(2027, 4), [plan, estate])
    assert not unchecked_subsidy(Month(2027, 3), [plan]) and not unchecked_subsidy(Month(2027, 4), [estate])


@pytest.mark.parametrize(
    ("scheme", "named"),
    [
        (f"{NATIONAL}, areas: [pla]", '"plan"'),
        (NATIONAL.replace(", 18]", "]"), "2 amounts"),
        (NATIONAL.replace("[4", "[-4"), "-4"),
        (f"{NATIONAL}, amount: 100", "per_m3"),
        ("name: 国の支援, months: 2027-01", "per_m3"),
        (f"{NATIONAL}, areas: []", "areas"),
        (f"{NATIONAL}}}, {{name: 国の支援, months: 2027-03, per_m3: 18", "this name"),
    ],
)
def test_a_wrong_scheme_is_named_at_its_line(firm, scheme, named):
    firm.add(f"subsidies: [{{{scheme}}}]")
    assert any("gas.yaml:5 " in line and named in line for line in firm.errors().splitlines())
