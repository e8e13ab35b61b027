"""Reading a series: which rows give a window, and which cells are refused or doubted."""

from dataclasses import replace

import pytest

from gasnotice.core.cell_doubts import CellDoubt
from gasnotice.core.figures import Figure
from gasnotice.core.market import Quote, Series, SeriesCell, read_input
from gasnotice.core.months import Month, Period, Window
from gasnotice.core.problems import Location, msg
from gasnotice.core.terms import Input
from gasnotice.core.units import unit_parts, units_differ
from tests.core.refusals import places_of, problems_of

JAN, FEB, MAR = (Period(Month(2026, number), Month(2026, number)) for number in (1, 2, 3))
QUARTER = Period(JAN.first, MAR.last)
HEADING = Location("fuel.csv", 1)


def cell(period, text, **keys):
    """January is on line 2."""
    figure = Figure.of(text) if text else None
    return SeriesCell(period, figure, Location("fuel.csv", period.first.number + 1), text, **keys)


def series(*cells, **keys):
    return Series("fuel/P", "P", HEADING, {entry.period: entry for entry in cells}, **keys)


class OneSeries:
    def __init__(self, *cells):
        self.series = {"fuel/P": series(*cells)}.get


def read_quarter(*cells):
    return read_input(
        OneSeries(*cells), Input("P", "fuel/P", Window(-2, 0), unit="円/t", decimals=1), QUARTER
    )


def doubts_of(found, row=JAN, unit=""):
    doubts = found.doubts(row, unit)
    assert all(doubt.message and None not in dict(doubt.message.values).values() for doubt in doubts)
    return [(doubt.where.line, doubt.key, doubt.other) for doubt in doubts]


def test_a_window_is_the_mean_of_its_months():
    reading = read_quarter(cell(JAN, "10"), cell(FEB, "20"), cell(MAR, "60", provisional=True))
    assert (reading.input.name, reading.period, str(reading.value)) == ("P", QUARTER, "30.0")
    assert reading.quotes[2] == Quote(MAR, Figure.of(60), Location("fuel.csv", 4), provisional=True)


@pytest.mark.parametrize(
    ("cells", "rows"),
    [
        ([cell(QUARTER, "5")], [QUARTER]),
        ([cell(Period(JAN.first, FEB.last), "5")], [QUARTER]),
        ([cell(QUARTER, "")], [QUARTER]),
        ([cell(QUARTER, ""), cell(JAN, "5")], [JAN, FEB, MAR]),
        ([], [JAN, FEB, MAR]),
    ],
)
def test_the_filled_cells_say_whether_a_series_is_of_months_or_periods(cells, rows):
    assert series(*cells).rows_for(QUARTER) == rows


def test_every_cell_of_a_window_that_cannot_be_read_is_named():
    cells = cell(JAN, ""), cell(FEB, "5", unit="$/t")
    assert places_of(read_quarter, *cells) == ["fuel.csv:2 blank", "fuel.csv:3", "fuel.csv:1 blank"]


@pytest.mark.parametrize(("text", "place"), [("", "fuel.csv:2 blank"), ("5", "fuel.csv:2")])
def test_an_excel_error_counts_as_not_entered_yet(text, place):
    assert places_of(series(cell(JAN, text, fault=msg("subsidy"))).read, JAN) == [place]


@pytest.mark.parametrize(("keys", "hints"), [({}, 0), ({"across": True, "sheet": "市況"}, 1)])
def test_a_missing_month_names_the_sheet_only_if_there_are_others(keys, hints):
    [problem] = problems_of(series(**keys).read, JAN)
    assert (problem.where, len(problem.details)) == (HEADING, hints)


def test_a_cells_own_unit_comes_before_its_headings():
    found = series(cell(JAN, "5"), cell(FEB, "6", unit="円/t"), unit="円/kg")
    assert places_of(found.read, JAN, "円/t") == ["fuel.csv:1"]
    assert [str(found.read(*wanted).figure) for wanted in ((JAN,), (FEB, "円/t"))] == ["5", "6"]


@pytest.mark.parametrize(
    ("written", "expected", "differ"),
    [
        ("円／トン", "円/t", False),
        ("JPY / MT", "円/t", False),
        ("円/1m3", "円/m3", False),
        ("円", "円/t", False),
        ("円/箱", "円/t", False),
        ("", "円/t", False),
        ("$/円", "円/$", False),
        ("ドル", "円/$", False),
        ("円/t", "円/$", True),
        ("USD/MT", "円/t", True),
        ("円/kl", "円/t", True),
        ("千円/t", "円/t", True),
        ("円/0.1m3", "円/m3", True),
    ],
)
def test_units_differ_only_where_both_are_known(written, expected, differ):
    assert units_differ(written, expected) is differ


def test_a_unit_in_parts():
    assert unit_parts("円/トン/箱") == ["円", "t", None]


def test_a_titles_unit_is_a_doubt_unless_the_column_or_the_cell_has_its_own():
    found = series(cell(JAN, "5"), cell(FEB, "5", unit="円/t"), table_unit="$/t")
    assert doubts_of(found, unit="円/t") == [(1, ("unit-in-title", "fuel/P", "$/t"), None)]
    assert doubts_of(found, FEB, "円/t") == doubts_of(replace(found, unit="円/t"), JAN, "円/t") == []


@pytest.mark.parametrize(
    ("found", "unit", "doubted"),
    [
        (series(cell(JAN, "82.500")), "円/t", True),
        (series(cell(JAN, "82.500"), unit="円/t"), "", True),
        (series(cell(JAN, "82.500"), cell(FEB, "1000")), "", True),
        (series(cell(JAN, "82.500"), cell(FEB, "1000"), cell(MAR, "999")), "", False),
        (series(cell(JAN, "82.500")), "$/t", False),
        (series(cell(JAN, "82.50")), "円/t", False),
    ],
)
def test_a_point_may_be_a_comma_where_thousands_are_expected(found, unit, doubted):
    key = ("point-for-comma", "fuel/P", JAN, Figure.of("82.5"))
    assert doubts_of(found, unit=unit) == ([(2, key, Figure.of(82500))] if doubted else [])


def test_over_six_decimals_are_doubted_unless_the_cell_already_is():
    own = CellDoubt(HEADING, msg("subsidy"), ("own",))
    found = series(cell(JAN, "1.1234567"), cell(FEB, "1.1234560"), cell(MAR, "1.1234567", doubts=(own,)))
    assert doubts_of(found) == [(2, ("many-decimals", "fuel/P", JAN, Figure.of("1.1234567")), None)]
    assert (found.doubts(FEB), found.doubts(MAR)) == ([], [own])
