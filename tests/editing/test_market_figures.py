import io
import re
from contextlib import suppress
from datetime import date, datetime
from itertools import zip_longest
from zipfile import ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Border, Side
from openpyxl.workbook.defined_name import DefinedName

from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError
from gasnotice.editing.market_figures import set_figures
from gasnotice.inputs.files import exists, read_bytes, unsaved, visible_files
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.translation import describe
from tests.tables import LAYOUTS, PRICES, YEARS, figures, month, put, workbook

ROWS = [["年月", "P"], [date(2026, 1, 1), 82000], [date(2026, 2, 1), 79000]]
SHEET = "xl/worksheets/sheet1.xml"


def entered(folder, texts, heading="P"):
    [content] = set_figures(
        folder, {(f"fuel/{heading}", month(at)): text for at, text in texts.items()}
    ).values()
    return content


@pytest.mark.parametrize("year", YEARS)
def test_a_month_can_be_added_and_corrected_in_any_shape(tmp_path, year):
    texts = {"2026-01": "82500", "2026-03": "78000", "2026-04": "77000"}
    for layout in [layout for layout in LAYOUTS if layout.year == year][YEARS.index(year) :: 7]:
        path = put(tmp_path, layout.content())
        with unsaved({path: entered(tmp_path, texts, layout.heading)}):
            expected = {at: str(price) for at, price in PRICES.items()} | texts
            assert figures(tmp_path, layout.heading) == expected, layout
        path.unlink()


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("年月,P\n2025/12,1", "年月,P\n2025/12,1\n2026/1,5"),
        ("年月,P,備考\n", "年月,P,備考\n2026年1月,5,\n"),
        ("年月;P\r\nR7.12;1\r\n合計;1\r\n", "年月;P\r\nR7.12;1\r\nR8.1;5\r\n合計;1\r\n"),
        ('"年月","P"\n"202512","1"\n', '"年月","P"\n"202512","1"\n"202601","5"\n'),
        ("年月,P\n2025-12,2\n2025-11,1\n", "年月,P\n2026-01,5\n2025-12,2\n2025-11,1\n"),
        ("年,月,P\n2025,12,1\n", "年,月,P\n2025,12,1\n2026,1,5\n"),
        ("年度,月,P\n2025,12,1\n", "年度,月,P\n2025,12,1\n2025,1,5\n"),
        (",P\n令和7年11月,1\n12月,2\n", ",P\n令和7年11月,1\n12月,2\n令和8年1月,5\n"),
        ("表\n,2025年12月,平均\nP,1,1\nQ,2,2\n", "表\n,2025年12月,2026年1月,平均\nP,1,5,1\nQ,2,,2\n"),
        ("No,年月,P\n1,2025-12,1\n2,,\n", "No,年月,P\n1,2025-12,1\n2,2026-01,5\n"),
        ('年月,備考,P\n2025-12,"a,\n""b""",1\n2026-01', '年月,備考,P\n2025-12,"a,\n""b""",1\n2026-01,,5'),
        ('年月,P,備考\n2026-01,"9,700", x \n', "年月,P,備考\n2026-01,5, x \n"),
    ],
)
def test_a_csv_file_changes_only_where_it_must(tmp_path, before, after):
    put(tmp_path, before)
    assert entered(tmp_path, {"2026-01": "５"}).decode() == after


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16", "utf-16-be"])
def test_the_encoding_and_its_mark_survive(tmp_path, encoding):
    text = "年月\tP\t備考\r\n2025年12月\t1\t≒\r\n"
    twin = ("≒".encode("cp932"), b"\x87\x90") if encoding == "cp932" else (b"", b"")  # its other code
    (tmp_path / "fuel.csv").write_bytes(text.encode(encoding).replace(*twin))
    assert entered(tmp_path, {"2026-01": "5"}) == f"{text}2026年1月\t5\t\r\n".encode(encoding).replace(*twin)


def test_periods_dates_marks_and_clearing(tmp_path):
    path = put(tmp_path, "期間,P,発行日\n2025-09..2025-11,1,2025-12-01\n")
    old, new = (Period(Month(2025, n), Month(2025, n + 2)) for n in (9, 10))
    texts = {("fuel/P", new): "2（速報）", ("fuel/発行日", new): "令和8年1月5日", ("fuel/発行日", old): ""}
    expected = "期間,P,発行日\n2025-09..2025-11,1,\n2025-10..2025-12,2(速報),2026-01-05\n"
    assert set_figures(tmp_path, texts) == {path: expected.encode()}


@pytest.mark.parametrize(("heading", "text"), [("P", "=1+1"), ("P", "7万"), ("R", "1")])
def test_what_cannot_be_entered(tmp_path, heading, text):
    put(tmp_path, "年月,P\n")
    with pytest.raises(DataError):
        entered(tmp_path, {"2026-01": text}, heading)


def parts(content):
    archive = ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def with_sheet(content, change):
    file = io.BytesIO()
    with ZipFile(file, "w") as archive:
        for name, part in parts(content).items():
            archive.writestr(name, change(part.decode()) if name == SHEET else part)
    return file.getvalue()


def annotate(sheet):
    sheet["B2"].comment = Comment("確認済み", "経理")
    sheet["D1"], sheet["D2"] = "倍", "=B2*2"


def test_a_workbook_keeps_all_but_the_new_cells(tmp_path):
    before = workbook(ROWS, formats={"A3": 'yyyy"年"m"月"', "B3": "#,##0.0"}, tweak=annotate)
    before = with_sheet(before, lambda xml: re.sub("<v ?/>|<v></v>", "<v>164000</v>", xml))
    put(tmp_path, before)
    after = entered(tmp_path, {"2026-03": "78,000.5"})

    sheet = load_workbook(io.BytesIO(after), data_only=True).active
    assert [(cell.value, cell.number_format) for cell in sheet[4][:2]] == [
        (datetime(2026, 3, 1), 'yyyy"年"m"月"'),
        (78000.5, "#,##0.0"),
    ]
    assert sheet["D2"].value == 164000
    undone = with_sheet(after, lambda xml: re.sub('<row r="4".*</row>', "", xml).replace("A1:D4", "A1:D3"))
    assert parts(undone) == parts(before)


def test_a_workbook_whose_tags_have_a_prefix(tmp_path):
    def prefixed(xml):
        return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")

    path = put(tmp_path, with_sheet(workbook([*ROWS, ["※注"]]), prefixed))
    with unsaved({path: entered(tmp_path, {"2026-03": "1"})}):
        assert figures(tmp_path)["2026-03"] == "1"


def test_a_note_moves_down_with_its_merged_cells(tmp_path):
    put(tmp_path, workbook([*ROWS, ["※注"]], merged=["A4:B4"]))
    sheet = load_workbook(io.BytesIO(entered(tmp_path, {"2026-03": "1"}))).active
    assert (sheet["B4"].value, sheet["A5"].value, str(sheet.merged_cells)) == (1, "※注", "A5:B5")


def formula(text, cell="D1", other_sheet=False):
    def add(sheet):
        (sheet.parent.create_sheet("集計") if other_sheet else sheet)[cell] = text
        sheet.parent.defined_names["価格"] = DefinedName("価格", attr_text="Sheet!$B$2:$B$99")

    return add


REFUSED = {
    "a formula": ("2026-02", {"tweak": formula("=1", "B3")}, 'B3 holds a formula.* enter "1" in B3'),
    "its reader": ("2026-02", {"tweak": formula("=B3-B2")}, "formula in D1 may use B3"),
    "a whole column": ("2026-03", {"tweak": formula("=SUM(B:B)")}, '"2026-03-01" in A4, enter "1" in B4'),
    "another sheet": ("2026-03", {"tweak": formula("=MAX(Sheet!B2:B9)", other_sheet=True)}, "集計!D1"),
    "a name": ("2026-03", {"tweak": formula("=SUM(価格)", other_sheet=True)}, "集計!D1"),
    "worked out": ("2026-03", {"tweak": formula('=INDIRECT("B"&4)')}, "formula in D1"),
    "protected": ("2026-02", {"tweak": lambda sheet: sheet.protection.enable()}, "protected"),
    "merged": ("2026-02", {"merged": ["B2:B3"]}, "B3 is merged"),
    "merged, at its top": ("2026-01", {"merged": ["B2:B3"]}, "B2 is merged"),
    "no room": ("2025-12", {"tweak": annotate}, "insert a row at 2, enter"),
}


@pytest.mark.parametrize(("at", "options", "said"), REFUSED.values(), ids=REFUSED)
def test_where_no_promise_can_be_made_it_says_what_to_do_in_excel(tmp_path, at, options, said):
    put(tmp_path, workbook(ROWS, **options))
    with pytest.raises(DataError) as failure:
        entered(tmp_path, {at: "1"})
    assert re.search(said, describe(failure.value.problems[0], "en")[0])


def test_unsaved_files_are_seen_only_by_what_was_opened_among_them(tmp_path):
    path = tmp_path / "fuel.csv"
    with unsaved({path: "年月,P,Q\n2026-01,1\n".encode()}):
        assert (exists(path), visible_files(tmp_path, "*.csv"), visible_files(tmp_path, "*.yaml")) == (
            True,
            [path],
            [],
        )
        market = MarketFolder(tmp_path)
    assert [series.name for series in market.all_series()] == ["fuel/P", "fuel/Q"]
    assert not exists(path)
    with pytest.raises(DataError):
        read_bytes(path)


WORDS = [
    "",
    "",
    "",
    "年月",
    "年",
    "月",
    "P",
    "2026年",
    "2026",
    "1",
    "2月",
    "2026-01",
    "2026.1",
    "8年1月",
    "p",
    "※",
]


@settings(max_examples=300)
@given(st.lists(st.lists(st.sampled_from(WORDS), max_size=4), max_size=4), st.integers(0, 3), st.booleans())
def test_any_table_takes_the_figure_or_gives_a_message(tmp_path, noise, at, across):
    rows = [*noise[:at], ["年月", "P"], ["2025-12", "79000"], *noise[at:]]
    rows = zip_longest(*rows, fillvalue="") if across else rows
    path = put(tmp_path, "\n".join(map(",".join, rows)))
    with suppress(DataError):
        content = entered(tmp_path, {"2026-02": "5"})
        before = figures(tmp_path)
        path.write_bytes(content)
        assert figures(tmp_path) == before | {"2026-02": "5"}


def test_a_figure_is_never_put_in_a_format_that_would_hide_its_decimals(tmp_path):
    put(tmp_path, workbook([["年月", "P"], ["2026-01", 150]], formats={"B2": "#,##0"}))
    put(tmp_path, entered(tmp_path, {"2026-02": "152.1"}))
    assert figures(tmp_path)["2026-02"] == "152.1"
    assert MarketFolder(tmp_path).series("fuel/P").doubts(month("2026-02")) == []


NEWEST_FIRST = [ROWS[0], ROWS[2], ROWS[1]]


def test_a_blank_last_row_drops_off_the_sheet(tmp_path):
    last = '<row r="1048576" ht="12"><c r="A1048576" s="1"/></row></sheetData>'
    content = workbook(NEWEST_FIRST)
    put(
        tmp_path,
        with_sheet(content, lambda xml: xml.replace("</sheetData>", last).replace("A1:B3", "A1:B1048576")),
    )
    xml = parts(entered(tmp_path, {"2026-03": "1"}))[SHEET].decode()
    assert re.findall(r'<row r="(\d+)"', xml) == ["1", "2", "3", "4"]
    assert 'ref="A1:B1048576"' in xml


def test_column_widths_never_overlap_or_pass_the_last_column(tmp_path):
    spans = [(1, 1), (2, 3), (4, 16383), (16384, 16384)]
    widths = "".join(f'<col min="{first}" max="{last}" width="14"/>' for first, last in spans)
    content = workbook(list(zip(*NEWEST_FIRST, strict=True)))
    put(
        tmp_path,
        with_sheet(content, lambda xml: xml.replace("<sheetData>", f"<cols>{widths}</cols><sheetData>")),
    )
    xml = parts(entered(tmp_path, {"2026-03": "1"}))[SHEET].decode()
    assert re.findall(r'min="(\d+)" max="(\d+)"', xml) == [("1", "1"), ("2", "4"), ("5", "16384")]


@pytest.mark.parametrize("name", ["市況", "CP&為替", "Tom's", '<"LPG">'])
def test_rows_do_not_move_under_a_print_area_whatever_the_sheet_is_called(tmp_path, name):
    def set_print_area(sheet):
        sheet.title, sheet.print_area = name, "A1:B3"

    put(tmp_path, workbook(NEWEST_FIRST, tweak=set_print_area))
    with pytest.raises(DataError):
        entered(tmp_path, {"2026-03": "1"})


@pytest.mark.parametrize("ruled", ["A2:B9", "A4:B9"])
def test_a_ruled_blank_row_keeps_its_borders_and_takes_a_real_date(tmp_path, ruled):
    def rule(sheet):
        for row in sheet[ruled]:
            for cell in row:
                cell.border = Border(bottom=Side("thin"))

    before = workbook(ROWS, formats={"A3": 'yyyy"年"m"月"', "B3": "#,##0"}, tweak=rule)
    put(tmp_path, before)
    after = entered(tmp_path, {"2026-03": "78000"})
    cells = load_workbook(io.BytesIO(after)).active[4]
    assert [(cell.value, cell.number_format, cell.border.bottom.style) for cell in cells] == [
        (datetime(2026, 3, 1), 'yyyy"年"m"月"', "thin"),
        (78000, "#,##0", "thin"),
    ]
    assert (parts(after)["xl/styles.xml"] == parts(before)["xl/styles.xml"]) == (ruled == "A2:B9")


def test_after_the_steps_of_a_refusal_the_same_entry_is_accepted(tmp_path):
    texts = {"2026-02": "79500.50", "2026-03": "78000", "2026-04": "77000"}
    path = put(tmp_path, workbook(ROWS, tweak=formula("=SUM(B:B)", "D9")))
    with pytest.raises(DataError) as failure:
        entered(tmp_path, texts)
    book = load_workbook(path)
    for text, cell in re.findall(r'enter "(.*?)" in (\w+)', describe(failure.value.problems[0], "en")[0]):
        book.active[cell] = date.fromisoformat(text) if "-" in text else float(text)
    book.save(path)
    assert set_figures(tmp_path, {("fuel/P", month(at)): text for at, text in texts.items()}) == {}


def test_a_figure_can_be_blanked_in_any_shape(tmp_path):
    for layout in LAYOUTS[::9]:
        path = put(tmp_path, layout.content())
        with unsaved({path: entered(tmp_path, {"2026-02": ""}, layout.heading)}):
            assert list(figures(tmp_path, layout.heading)) == ["2025-11", "2025-12", "2026-01"], layout
            assert len(figures(tmp_path, "数量")) == 4
        path.unlink()


def test_blanking_touches_nothing_else(tmp_path):
    path = put(tmp_path, "年月,P,Q\r\n2026-01,1, 2\r\n")
    assert entered(tmp_path, {"2026-01": "", "2026-02": ""}) == "年月,P,Q\r\n2026-01,, 2\r\n".encode()
    path.unlink()
    put(tmp_path, before := workbook(ROWS, formats={"B3": "#,##0"}))
    emptied = with_sheet(before, lambda xml: xml.replace(' t="n"><v>79000</v></c>', "/>"))
    assert parts(entered(tmp_path, {"2026-02": ""})) == parts(emptied)


@pytest.mark.parametrize("helper", [[0], [0, 0, 0], [-79000, 0, 0], ["#DIV/0!", "0.0%"], [1, 1]])
def test_a_helper_column_that_is_filled_down_stops_nothing(tmp_path, helper):
    path = put(tmp_path, "年月,P,差\n2026-02,79000,5\n" + "".join(f",,{value}\n" for value in helper))
    with unsaved({path: entered(tmp_path, {"2026-03": "1"})}):
        assert figures(tmp_path) == {"2026-02": "79000", "2026-03": "1"}
        assert figures(tmp_path, "差") == {"2026-02": "5"}


def test_a_row_of_formulas_waits_for_its_month_but_a_typed_figure_needs_one(tmp_path):
    content = workbook([["年月", "P", "倍"], ["2026-02", 79000], [None, None, "=B3*2+7"]])
    put(tmp_path, with_sheet(content, lambda xml: re.sub("<v ?/>|<v></v>", "<v>7</v>", xml)))
    assert figures(tmp_path) == {"2026-02": "79000"}
    with pytest.raises(DataError) as failure:
        entered(tmp_path, {"2026-03": "1"})
    assert 'In Excel, enter "2026-03" in A3, enter "1" in B3' in describe(failure.value.problems[0], "en")[0]
    put(tmp_path, workbook([["年月", "P", "倍"], ["2026-02", 79000], [None, 78000, 0], [None, None, 0]]))
    with pytest.raises(DataError):
        figures(tmp_path)
