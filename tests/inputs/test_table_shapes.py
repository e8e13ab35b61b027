from datetime import date

import pytest

from gasnotice.core.problems import DataError, Fault
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.translation import describe
from tests.tables import LAYOUTS, PRICES, YEARS, figures, month, put, workbook

TWO = {"2026-01": "82000", "2026-02": "79000"}


@pytest.mark.parametrize("year", YEARS)
def test_every_combination_of_shapes(tmp_path, year):
    for layout in (layout for layout in LAYOUTS if layout.year == year):
        path = put(tmp_path, layout.content())
        entries = MarketFolder(tmp_path).series(f"fuel/{layout.heading}").filled
        assert {str(entry.period): entry.figure.value for entry in entries} == PRICES, layout
        assert [entry.provisional for entry in entries] == [False, False, False, True], layout
        path.unlink()


SHAPES = {
    "a year in the title": "2026年 輸入価格,,2025年12月5日作成\n,P\n2月,79000\n1月,82000\n",
    "a year in the corner": "令和8年,1月,2月\nP,82000,79000\n",
    "a year in the heading": "月(2026年),P\n1,82000\n2,79000\n",
    "a year on a row of its own": "年月,P\n2026年,\n1月,82000\n2月,79000\n",
    "a fiscal year's column": "年度,月,P\nR7,1,82000\nR7,2,79000\n",
    "a fiscal year with its month": "年月,P\n令和7年度1月,82000\n2025年度 2月,79000\n",
    "an era in the heading": "年(令和),月,P\n8,1,82000\n8,2,79000\n",
    "an era left out": "年月,P\n令和7年12月,\n8年1月,82000\n2月,79000\n",
    "a year only on a later row": "年月,P\n1月,82000\n2026年2月,79000\n",
    "the month before the year": "月,年,P\n1,2026,82000\n2,2026,79000\n",
    "numbered rows": "No,年,月,P\n1,2026,1,82000\n2,〃,2,79000\n",
    "one heading over two cells": "年月,,P\n2026年,1月,82000\n,2月,79000\n",
    "English": "Year,Month,P\n2026,Jan,82000\n2026,Feb,79000\n",
    "whole years above": ",P\n2024年,90000\n2025年,85000\n2026年 1月,82000\n2月,79000\n前月比,96.3\n",
    "whole years in their column": "年,月,P\n2025,,85000\n2026,1,82000\n,2,79000\n,計,161000\n",
    "a table for each year": "2025年\n月,P\n12月,\n\n2026年\n月,P\n1月,82000\n2月,79000\n",
    "across, with units and totals": "項目,単位,2026/1,2026/2,平均,備考\nP,円/t,82000,79000,80500,2社\n",
    "across, in digits": ",202601,202602\nP,82000,79000\n",
    "across, numbered": "No,項目,2026年1月,2026年2月\n1,P,82000,79000\n",
    "across, headed as months": "市況表,,単位:円/t\n年月,2026年1月,2026年2月\nP,82000,79000\n",
    "a group that needs no name": ",輸入価格,\n年月,P,Q\n2026-01,82000,1\n2026-02,79000,2\n",
    "a description below": "年月,P,Q\n,プロパン,プロパン\n,円/t,円/t\n2026-01,82000,1\n2026-02,79000,2\n",
    "the same months again": "年月,Q,,年月,P\n2026-01,1,,2026-01,82000\n2026-02,2,,2026-02,79000\n",
    "months to come": "年月,P\n2026年1月,82000\n2月,79000\n3月,\n1,暫定の値です\n",
    "dates across": workbook([["項目", date(2026, 1, 1), date(2026, 2, 1)], ["P", 82000, 79000]]),
    "年 and 月 in the formats": workbook(
        [[None, None, "P"], [8, 1, 82000], [None, 2, 79000]],
        formats={"A2": '"令和"0"年"', "B2": '0"月"', "B3": '0"月"'},
    ),
    "a year in the sheet's name": workbook(
        [["月", "P"], [1, 82000], [2, 79000]], tweak=lambda sheet: setattr(sheet, "title", "令和7年度")
    ),
    "behind a list of changes": workbook(
        [["年月", "P"], ["2026-01", 82000], ["2026-02", 79000]],
        cover=[["日付", "内容"], ["2026/1/5", "作成"], ["2026/2/5", "追加"]],
    ),
    "before another table": workbook(
        [["年月", "P"], ["2026-01", 1]], cover=[["年月", "P"], ["2026-01", 82000], ["2026-02", 79000]]
    ),
}


@pytest.mark.parametrize("content", SHAPES.values(), ids=SHAPES)
def test_shapes(tmp_path, content):
    put(tmp_path, content)
    assert figures(tmp_path) == TWO
    assert MarketFolder(tmp_path).problems() == []


def test_periods_with_their_year_apart(tmp_path):
    put(tmp_path, "年,期間,P\n2025年,10月～12月,81000\n,11月～1月,82000\n")
    assert figures(tmp_path) == {"2025-10..2025-12": "81000", "2025-11..2026-01": "82000"}


def test_an_extension_in_capitals(tmp_path):
    (tmp_path / "fuel.XLSX").write_bytes(SHAPES["dates across"])
    assert figures(tmp_path) == TWO


def test_a_missing_month_says_which_sheet_was_read(tmp_path):
    put(tmp_path, workbook([["年月", "P"], ["2026-04", 1]], cover=[["年月", "P"], ["2026-03", 1]]))
    with pytest.raises(DataError) as failure:
        MarketFolder(tmp_path).series("fuel/P").read(month("2026-04"))
    assert '"Sheet"' in describe(failure.value.problems[0], "en")[1]


def test_a_part_of_a_heading_names_a_column_only_if_it_is_its_own(tmp_path):
    put(tmp_path, "年月,プロパン,,ブタン,\n,数量,単価(円/t),数量,CIF\n2026-01,1,2,3,4\n")
    names = ("プロパン 数量", "プロパン 単価", "ブタン 数量", "CIF")
    assert [figures(tmp_path, name)["2026-01"] for name in names] == ["1", "2", "3", "4"]
    with pytest.raises(Fault) as fault:
        figures(tmp_path, "数量")
    assert dict(fault.value.message.values)["names"] == ("プロパン 数量", "ブタン 数量")


def another_sheet(sheet):
    sheet.parent.copy_worksheet(sheet)


AMBIGUOUS = [
    ("年月,P\n24年1月,1\n", "(A2)", "Western year"),
    ("年,月,P\n8,1,1\n", "(B2)", "Western year"),
    ("月,P\n1月,1\n", "(A2)", "has no year"),
    ("2025年～2026年\n月,P\n1月,1\n", "(A3)", "has no year"),
    ("2026年2月5日更新\n月,P\n1月,1\n", "(A3)", "has no year"),
    ("2026年\n月,P\n12月,1\n1月,2\n", "(A4)", "not clear"),
    (workbook([["年", "月", "P"], [2025, 12, 1], [None, 1, 2]], merged=["A2:A3"]), "(B3)", "not clear"),
    ("年月,P\n2026年1月,1\n2月,1\n12月,1\n", "(A4)", "not clear"),
    ("年度,4月,5月\n2024年度,510,520\n2025年度,530,540\n", "(A2)", "years one way"),
    ("日付,P\n2026/1/5,1\n2026/1/6,2\n", "(A3)", "several days"),
    ("年,月,日,P\n2026,1,5,1\n2026,1,6,2\n", "(B3)", "several days"),
    ("項目,2026/1,2026年1月\nP,1,2\n", "(C1)", "here and in B1"),
    ("年月,P,Q\n2026-01,1,2\n\n年月,Q,P\n2026-02,2,1\n", "(A4)", "second table"),
    (",P\n2026-01,1\n\n,Q\n2026-02,2\n", "(A4)", "second table"),
    ("年月,Q,,年月,P\n2026-01,1,,2025-12,2\n", "(D1)", "second table"),
    ("項目,2026/1,2026/2\nP,1,2\n\n項目,2026/3,2026/4\nQ,3,4\n", "(A4)", "second table"),
    ("項目,2026/1,2026/2\nP,82,000,79000\n", "(D1)", "no month"),
    (workbook([["年月", "P"], ["2026-01", 1]], cover=[["使い方"]], tweak=another_sheet), "xlsx", "each hold"),
]


@pytest.mark.parametrize(("content", "place", "cause"), AMBIGUOUS, ids=range(len(AMBIGUOUS)))
def test_what_is_ambiguous_is_refused_with_its_cause(tmp_path, content, place, cause):
    put(tmp_path, content)
    with pytest.raises(DataError) as failure:
        figures(tmp_path)
    [problem] = failure.value.problems
    assert str(problem.where).endswith(place)
    assert cause in describe(problem, "en")[0]


@pytest.mark.parametrize(
    ("row", "provisional"),
    [
        ("2026年2月（速報）,79000,", True),
        ("p 2026/2,79000,", True),
        ("2026-02r,79000,", True),
        ("R8.2 速報値,79000,", True),
        ('2026-02,"r79,000",', True),
        ("2026-02,79000(P),", True),
        ("2026-02,79000,速報", True),
        ("2026-02,79000,,p", True),
        ("2026-02(速報),79000(確報),", False),
        ("2026年2月(確々報),79000※,", False),
        ("r8.2,79000,速報から差し替え", False),
    ],
)
def test_marks(tmp_path, row, provisional):
    put(tmp_path, f"年月,P,備考\n{row}\n")
    quote = MarketFolder(tmp_path).series("fuel/P").read(month("2026-02"))
    assert (quote.figure.value, quote.provisional) == (79000, provisional)


@pytest.mark.parametrize(
    ("content", "cell"),
    [
        ("項目,2026/1,2026/2\n\nP,1,2\n", "C3"),
        ('年月,"P\n(円/t)"\n2026/2,2\n', "B2"),
        (workbook([["年月", "P"], ["2026-02", 2]], cover=[["使い方"]]), "表!B2"),
        (workbook([["年月", "P"], ["2026-01", 2], ["2026-02"]], merged=["B2:B3"]), "B2"),
    ],
    ids=["across", "a line break", "a later sheet", "merged"],
)
def test_a_figure_names_the_cell_that_excel_shows_it_in(tmp_path, content, cell):
    put(tmp_path, content)
    quote = MarketFolder(tmp_path).series("fuel/P").read(month("2026-02"))
    assert (quote.figure.value, quote.where.cell) == (2, cell)
