"""In the small folder both estates burn propane. With 10 m³, February's bills are 5,944 and 6,164 yen."""

from urllib.parse import unquote

import pytest

from gasnotice.core.months import Month
from gasnotice.office.settings.subsidies import ending_subsidies
from gasnotice.office.workspace import open_workspace
from tests.checks.finding import keys_in
from tests.helpers import SUPPLIER

PER_M3, FLAT = "/settings/company/gas/subsidy", "/settings/company/gas/flat-subsidy"
MONTHS = ("2026-01", "2026-02", "2026-03")
COLUMN = "検針月,値引き\n2026-01,0\n2026-02,18\n"


@pytest.fixture
def mixed(office):
    """The west is on city gas's formula."""
    office.edit("base_price: 70000", "base_price: 70000\n        coefficient: 0.081")
    return office


def subsidies(office, area):
    return [office.calc(area, month)["subsidy"] for month in MONTHS]


def flat(office, area="east"):
    return [office.calc(area, month)["bill"]["contract_subsidy"] for month in MONTHS]


def text_of(office):
    return (office.data / "suppliers/gas.yaml").read_text("utf-8")


def test_the_national_subsidy_is_offered_for_city_gas_alone(clerk, mixed):
    assert "2026年2月～2026年4月検針分の国の支援が、入っていません" in clerk.get(PER_M3).text
    saved = clerk.submit(clerk.get(f"{PER_M3}?national=2026-02"))
    assert "2月 18円3月 18円4月 6円" in saved.text and "2026年2月～2026年4月検針分の国" not in saved.text
    assert (subsidies(mixed, "west"), subsidies(mixed, "east")) == (["0", "18", "18"], [None] * 3)
    assert keys_in(mixed) == []


def test_giving_it_to_a_propane_estate_is_doubted_at_once_and_can_be_undone(clerk, mixed):
    fields = {"first": "2026年2月", "last": "2026年3月", "amount": "18", "scope": "all"}
    assert "都市ガスだけが対象" in clerk.submit(clerk.get(PER_M3), fields).text
    form = clerk.get(f"{PER_M3}?edit=2026-02..2026-03 国の支援")
    assert clerk.submit(form, {"scope": "chosen"}).status == 422
    assert "都市ガスだけが対象" not in clerk.submit(form, {"scope": "chosen", "areas": ["west"]}).text
    assert (subsidies(mixed, "west"), subsidies(mixed, "east")) == (["0", "18", "18"], [None] * 3)


def test_amounts_by_month_and_a_month_entered_again(clerk, office):
    before = text_of(office)
    fields = {"name": "当社の値引き", "first": "2026年1月", "last": "2026年3月", "amount": "5"}
    by_month = clerk.submit(clerk.get(PER_M3), fields | {"by_month": "yes"})
    assert text_of(office) == before and by_month.fields["amount.2026-03"] == "5"
    assert 'id="amount.2026-04-refusal"' in clerk.submit(by_month, {"last": "2026年4月"}).html
    clerk.submit(by_month, {"amount.2026-03": "2.5"})
    assert subsidies(office, "east") == ["5", "5", "2.5"]
    again = {"first": "2026年2月", "last": "", "amount": "7", "scope": "chosen", "areas": ["west"]}
    clerk.submit(clerk.get(PER_M3), fields | again)
    assert (subsidies(office, "east"), subsidies(office, "west")) == (["5", "5", "2.5"], ["5", "7", "2.5"])


@pytest.mark.parametrize(
    "slip", [{"name": ""}, {"last": "2026-01"}, {"amount": "-1"}, {"first": "2025-02"}, {"first": ""}]
)
def test_a_slip_saves_nothing(clerk, office, slip):
    assert clerk.submit(clerk.get(PER_M3), {"first": "2026-02", "amount": "6"} | slip).status == 422
    assert text_of(office) == SUPPLIER


def test_a_published_month_is_asked_about_with_its_areas(clerk, office):
    office.record("--month", "2026-01")
    fields = {"name": "市の支援", "first": "2026年1月", "amount": "6", "scope": "chosen"}
    asked = clerk.submit(clerk.get(PER_M3), fields | {"areas": ["east", "west"]})
    assert "2026年1月検針分" in asked.text and asked.html.count('name="areas"') == 2


@pytest.fixture
def column(mixed):
    mixed.write("market/s.csv", COLUMN)
    mixed.edit("    tiers:", "    subsidy: s/値引き\n    tiers:")
    assert mixed.record("--month", "2026-02").code == 0
    return mixed


def test_a_column_becomes_schemes_and_no_month_is_asked_for_again(clerk, column):
    assert "s/値引き@2026-03" in "".join(map(unquote, clerk.get("/month/2026-03/figures").fields))
    clerk.submit(clerk.get(PER_M3), {"first": "2026年3月", "amount": "18"})
    assert (subsidies(column, "west"), subsidies(column, "east")) == (["0", "18", "18"], ["0", "18", "0"])
    assert "値引き@" not in "".join(map(unquote, clerk.get("/month/2026-03/figures").fields))
    assert keys_in(column) == ["not-city-gas plain 国の支援"]  # February's, as it was published
    assert (column.data / "market/s.csv").read_text("utf-8") == COLUMN


def test_stopping_the_monthly_entry_moves_no_price(clerk, column):
    assert "やめました" in clerk.submit(clerk.get(PER_M3), {"stop_monthly": "yes"}).text
    assert column.run("check").code == 0 and "subsidy:" not in text_of(column)


def test_a_column_is_not_taken_from_an_area_that_cannot_be_read(clerk, column):
    column.edit("70000", "七万")
    assert clerk.submit(clerk.get(PER_M3), {"stop_monthly": "yes"}).status == 422


def test_a_form_with_only_months_and_an_amount_fills_in_the_column(clerk, column):
    seen = clerk.get(PER_M3).fields["seen"]
    clerk.post(PER_M3, {"seen": seen, "first": "2026-03", "amount": "6"})
    assert (column.data / "market/s.csv").read_text("utf-8") == f"{COLUMN}2026-03,6\n"


def test_a_flat_subsidy_reaches_every_area_or_those_chosen(clerk, office):
    fields = {"name": "県の支援", "first": "2026年2月", "amount": "1,000"}
    assert "毎月1,000円" in clerk.submit(clerk.get(FLAT), fields).text
    assert [office.calc(area)["bill"]["total"] for area in ("east", "west")] == ["4844", "5064"]
    clerk.submit(clerk.get(f"{FLAT}?edit=2026-02 県の支援"), {"scope": "chosen", "areas": ["west"]})
    assert [office.calc(area)["bill"]["total"] for area in ("east", "west")] == ["5944", "5064"]
    clerk.submit(clerk.get("/settings/areas/west/remove"))
    assert office.run("check").code == 0 and "subsidies" not in text_of(office)


def test_a_flat_subsidy_in_the_terms_is_replaced_by_month_and_can_be_removed(clerk, office):
    written = (
        "[{name: 県の支援, months: 2026-01..2026-03, amount: 1000}, {name: 町, months: 2027-01, amount: 5}]"
    )
    office.edit("    tiers:", f"    contract_subsidies: {written}\n    tiers:")
    office.edit("  west:", "      - {from: 2026-03, rule: plain, contract_subsidies: none}\n  west:")
    fields = {"name": "県の支援", "first": "2026年2月", "amount": "1,200"}
    listed = clerk.submit(clerk.get(FLAT), fields)
    assert (flat(office), flat(office, "west")) == (["1100", "1320", None], ["1100", "1320", "1100"])
    clerk.submit(listed, {"remove": "2026-02 県の支援"})
    assert flat(office) == ["1100", None, None]
    assert "contract_subsidies: [{name: 町, months: 2027-01, amount: 5}]" in text_of(office)


def test_a_second_total_does_not_swallow_one_that_it_overlaps(clerk, office):
    fields = {"name": "県の支援", "first": "2026-01", "last": "2026-02", "amount": "2400", "spread": "total"}
    listed = clerk.submit(clerk.get(FLAT), fields)
    assert clerk.submit(listed, fields | {"first": "2026-02", "last": "2026-03"}).status == 422
    assert "総額3,000円" in clerk.submit(listed, fields | {"amount": "3000"}).text


def test_a_scheme_whose_area_is_gone_is_mended_on_its_screen(clerk, office):
    office.add("subsidies: [{name: 市の支援, months: 2026-02, per_m3: 5, areas: [west, gone]}]")
    assert "地区を選び直してください" in clerk.get("/settings/areas/west").text
    clerk.submit(clerk.get(f"{PER_M3}?edit=2026-02 市の支援"))
    assert subsidies(office, "west") == ["0", "5", "0"]


def test_subsidies_that_are_about_to_end(office):
    schemes = (
        "{name: 国の支援, months: 2026-01..2026-03, per_m3: 5, areas: west}",
        "{name: 県, months: 2026-02, amount: 100}",
        "{name: 県, months: 2026-03..2026-09, amount: 200, areas: east}",
    )
    office.add(f"subsidies: [{', '.join(schemes)}]")
    found = ending_subsidies(open_workspace(office.data), Month(2026, 2))
    assert [(end.name, str(end.last), [area.id for area in end.areas]) for end in found] == [
        ("県", "2026-02", ["west"]),
        ("国の支援", "2026-03", ["west"]),
    ]
