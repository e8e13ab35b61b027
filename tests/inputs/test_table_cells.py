"""Cells read as Excel shows them, or else with a doubt."""

import pytest
from openpyxl.styles import Font

from gasnotice.core.problems import DataError
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.inputs.tables.number_formats import number_text
from tests.tables import figures, month, put, workbook

ROWS = [["年月", "P"], ["2025-12", 81000], ["2026-01", 82000], ["2026-02", 79000]]


@pytest.mark.parametrize(
    ("value", "pattern", "text", "other"),
    [
        (156.2, "#,##0.00_ ;[Red]\\-#,##0.00\\ ", "156.20", None),
        (156.215238095238, "0.00", "156.22", "156.215238095238"),
        (156.215238095238, "General", "156.215238095238", None),
        (17.5, "#,##0", "17.5", "18"),
        (-0.0000001, "0.0", "0.0", "-0.0000001"),
        (0.1, "0%_ ", "10%", None),
        (0.075, "0%", "7.5%", "0.08"),
        (10, '0"%"', "10%", None),
        (10, "0\\%", "10%", None),
        (79000, "#,##0,", "79000", "79"),
        (-14, '0.0;"▲"0.0', "-14.0", None),
        (14, '"▲"0.0', "14.0", "-14.0"),
        (82, '0" 円/kg"', "82円/kg", None),
        (525, '"¥"#,##0', "525", None),
        (79000, '_ * #,##0_ ;_ * \\-#,##0_ ;_ * "-"_ ;_ @_ ', "79000", None),
        (79000, '"p "#,##0', "79000(速報)", None),
        (202602, '0000"年"00"月"', "202602", None),
        (79000.5, "0.00E+00", "79000.5", None),
        (1e30, "0.00", "1000000000000000000000000000000.00", None),
    ],
)
def test_number_formats(value, pattern, text, other):
    read, oddity = number_text(value, pattern, formula=False)
    assert (read, oddity and str(oddity.other)) == (text, other)


def test_a_formula_counts_as_it_is_shown():
    assert number_text(156.215, "0.00", formula=True)[0] == "156.22"


def doubts(folder, unit="円/t"):
    series = MarketFolder(folder).series("fuel/P")
    return [
        (one.key[0], one.where.cell) for entry in series.filled for one in series.doubts(entry.period, unit)
    ]


def hiding(*lines, column=None):
    def hide(sheet):
        for line in lines:
            sheet.row_dimensions[line].hidden = True
        if column:
            sheet.column_dimensions[column].hidden = True

    return hide


def strike(sheet):
    sheet["B3"].font = Font(strike=True)


DOUBTED = {
    "nothing odd": (workbook(ROWS, formats={"B4": "#,##0"}), []),
    "old months hidden": (workbook(ROWS, tweak=hiding(2, 3)), []),
    "a hidden row": (workbook(ROWS, tweak=hiding(4)), [("hidden-cells", "A4")]),
    "a hidden column": (workbook(ROWS[:2], tweak=hiding(column="B")), [("hidden-cells", "B1")]),
    "a hidden month, across": (
        workbook(zip(*ROWS, strict=True), tweak=hiding(column="C")),
        [("hidden-cells", "C1")],
    ),
    "struck out": (workbook(ROWS, tweak=strike), [("struck-out", "B3")]),
    "an invisible figure": (workbook(ROWS, formats={"B4": ";;;"}), [("hidden-digits", "B4")]),
    "a point for a comma": ("年月,P\n2026-01,90.000\n", [("point-for-comma", "B2")]),
    "unrounded": ("年月,P\n2026-01,79000.3333333\n", [("many-decimals", "B2")]),
    "a unit in the title": ("単位：千円/トン\n年月,P\n2026-01,79\n", [("unit-in-title", "B2")]),
    "a title's unit, overruled": ("単位：$/t\n年月,P(円/t)\n2026-01,79000\n", []),
}


@pytest.mark.parametrize(("content", "expected"), DOUBTED.values(), ids=DOUBTED)
def test_doubts(tmp_path, content, expected):
    put(tmp_path, content)
    assert doubts(tmp_path) == expected


def test_three_decimals_are_no_doubt_in_a_small_figure(tmp_path):
    put(tmp_path, "年月,P\n2026-01,156.210\n2026-02,157.125\n")
    assert doubts(tmp_path, "円/$") == []


def test_of_two_rows_or_columns_the_hidden_one_gives_way(tmp_path):
    rows = [["年月", "P", "P"], ["2026-01", 1, 2], ["2026-01", 3, 4]]
    put(tmp_path, workbook(rows, tweak=hiding(2, column="B")))
    assert (figures(tmp_path), doubts(tmp_path)) == ({"2026-01": "4"}, [])


@pytest.mark.parametrize(
    ("header", "unit", "agrees"),
    [
        ("年月,P（円/kg）", "円/t", False),
        ("年月,P(千円)", "円/t", False),
        ("年月,P\n,千円/トン", "円/t", False),
        ("年月,P [$/bbl]", "$/t", False),
        ("年月,P(円/トン・税抜)", "円/t", True),
        ("年月,P(ドル/円)", "円/$", True),
        ("年月,P(米ドル)", "円/$", True),
        ("年月,P(CIF)", "円/t", True),
        ("年月,P(円/kg)", "", True),
    ],
)
def test_a_unit_in_a_heading(tmp_path, header, unit, agrees):
    put(tmp_path, f"{header}\n2026-01,82\n")
    series = MarketFolder(tmp_path).series("fuel/P")
    if agrees:
        assert series.read(month("2026-01"), unit).figure.value == 82
    else:
        with pytest.raises(DataError) as failure:
            series.read(month("2026-01"), unit)
        assert failure.value.problems[0].where.cell == "B1"
