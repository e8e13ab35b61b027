"""Which terms cover a month, and which months share an adjustment."""

from datetime import date

import pytest

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period, Window
from gasnotice.core.terms import adjustment_run
from gasnotice.inputs.folder import read_folder


def month(number):
    return Month(2026, number)


def east_with(office, *revisions):
    terms = "\n      - ".join(f"{{rule: plain, {keys}}}" for keys in revisions)
    office.edit("from: 2026-01\n        rule: plain", terms)
    return read_folder(office.data).area("east")


@pytest.mark.parametrize(
    ("number", "starts", "run"),
    [
        (5, None, "2026-05"),
        (1, (2, 5, 8, 11), "2025-11..2026-01"),
        (2, (2, 5, 8, 11), "2026-02..2026-04"),
        (12, (2, 5, 8, 11), "2026-11..2027-01"),
        (4, (4,), "2026-04..2027-03"),
    ],
)
def test_the_months_that_share_an_adjustment(number, starts, run):
    assert str(adjustment_run(month(number), starts)) == run


def test_a_revision_cuts_a_run_at_both_ends(office):
    quarterly = "adjustment_months: [1, 4, 7, 10]"
    area = east_with(office, f"from: 2026-02, {quarterly}", f"from: 2026-06, until: 2026-08, {quarterly}")
    runs = [area.terms_for(month(number)).own_run(month(number)) for number in (2, 4, 6, 7)]
    assert runs == [Period(month(first), month(last)) for first, last in ((2, 3), (4, 5), (6, 6), (7, 8))]


def test_an_area_with_a_gap_between_its_terms(office):
    office.add("groups:\n  hills: {name: 丘の団地}")
    office.edit("name: 東団地", "name: 東団地\n    kana: ひがしだんち\n    group: hills")
    area = east_with(office, "from: 2026-02, until: 2026-03", "from: 2026-06, until: 2026-07")
    first, second = area.terms
    covering = [area.terms_for(month(number)) for number in range(1, 9)]
    assert covering == [None, first, first, None, None, second, second, None]
    assert [area.month_after(month(number)) for number in (2, 3, 6, 7)] == [
        month(3),
        month(6),
        month(7),
        None,
    ]
    printed = [area.printed(month(number)) for number in (1, 5, 6)]
    assert [each.terms for each in printed] == [(first,), (first,), (first, second)]
    assert all(value == getattr(area, key) for key, value in vars(printed[2]).items())


def test_where_an_adjustment_comes_from(office):
    area = east_with(
        office,
        "from: 2026-01",
        "from: 2026-02, given_adjustment: fuel/P, subsidy: fuel/P",
        "from: 2026-03, fixed_prices: true, prices_include_tax: false",
    )
    found = [(terms.fixed, len(terms.inputs), terms.is_subsidised) for terms in area.terms]
    assert found == [(False, 1, False), (False, 1, True), (True, 0, False)]
    assert [terms.with_tax(Figure.of(100)).value for terms in area.terms] == [100, 100, 110]
    fuel, _, fixed = area.terms
    assert (fuel.fuel.currency, fuel.fuel.cost_plus) == ("円", False)
    assert fixed.where("cap") == fixed.where("from")


def test_months_as_days_and_as_text():
    assert (Month.of(date(2026, 2, 28)), month(2).first_day) == (month(2), date(2026, 2, 1))
    assert [str(Window(-5, -3)), str(Window(-1, -1))] == ["-5..-3", "-1"]
