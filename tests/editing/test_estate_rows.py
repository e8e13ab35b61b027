import io
from datetime import date, datetime

import pytest
from openpyxl import load_workbook

from gasnotice.core.problems import DataError
from gasnotice.editing.estate_rows import edit_estate_rows
from gasnotice.inputs.files import unsaved
from gasnotice.inputs.suppliers.area_tables import read_area_table
from tests.tables import put, workbook

TABLE = 'ID,名称,適用開始,基準平均原料価格\r\neast,東,2026-01,"70,000"\r\nwest,西,2026-01,\r\n※注\r\n'
NORTH = {("id",): "007", ("name",): "=北 <&>", ("from",): "2026-10", ("tax_rate",): "10%"}


def set_estate_cells(path, line, cells):
    return edit_estate_rows(path, {line: cells})


def add_estate_row(path, cells):
    return edit_estate_rows(path, {}, [cells])


def test_cells_are_set_and_a_missing_column_is_added(tmp_path):
    values = {("name",): "東", ("base_price",): "", ("until",): "2026-06", ("tiers", "A群", "up_to"): "8"}
    expected = TABLE.replace("価格", "価格,適用終了,A群 使用量上限").replace('"70,000"', ",2026-06,8")
    assert set_estate_cells(put(tmp_path, TABLE), 2, values).decode() == expected


def test_a_row_is_added_above_the_notes_and_its_text_stays_text(tmp_path):
    expected = TABLE.replace("価格", "価格,消費税率").replace("※", "007,'=北 <&>,2026-10,,10%\r\n※")
    assert add_estate_row(put(tmp_path, TABLE), NORTH).decode() == expected


def test_a_row_is_removed(tmp_path):
    assert edit_estate_rows(put(tmp_path, TABLE), {3: None}).decode() == TABLE.replace(
        "west,西,2026-01,", ",,,"
    )
    with pytest.raises(DataError):
        edit_estate_rows(put(tmp_path, TABLE), {1: None})


def test_a_letter_that_the_encoding_lacks_is_refused(tmp_path):
    path = tmp_path / "estates.csv"
    path.write_bytes(TABLE.encode("cp932"))
    with pytest.raises(DataError):
        set_estate_cells(path, 2, {("name",): "𠮷田団地"})


def test_a_workbooks_new_row_is_typed_and_formatted_like_the_last(tmp_path):
    rows = [
        ["ID", "名称", "適用開始", "消費税率", "A群", None],
        [None, None, None, None, "基本料金", "基準単位料金"],
        ["east", "東", date(2026, 1, 1), 0.08, 1000, 500],
    ]
    path = put(tmp_path, workbook(rows, merged=["A1:A2", "E1:F1"], formats={"D3": "0%", "F3": "0.00"}))
    more = {("tiers", "A群", "base_unit_price"): "480.50", ("discounts", "暖房", "rate"): "5%"}
    content = add_estate_row(path, NORTH | more)
    cells = load_workbook(io.BytesIO(content)).active[4]
    assert [cell.value for cell in cells] == ["007", "=北 <&>", datetime(2026, 10, 1), 0.1, None, 480.5, "5%"]
    assert cells[1].data_type == "s"
    with unsaved({path: content}):
        [terms] = read_area_table(path).source.tree["areas"]["007"]["terms"]
    assert terms["tiers"] == [{"name": "A群", "base_unit_price": "480.50"}]
    assert terms["discounts"] == [{"name": "暖房", "rate": "5%"}]


def test_a_cell_that_two_estates_share_is_left_to_excel(tmp_path):
    rows = [["ID", "名称", "基準平均原料価格"], ["east", "東", 70000], ["west", "西"]]
    path = put(tmp_path, workbook(rows, merged=["C2:C3"]))
    for line in (2, 3):
        with pytest.raises(DataError):
            set_estate_cells(path, line, {("base_price",): "1"})


@pytest.mark.parametrize(("held", "pattern"), [(0.08, "0%"), (8, '0"%"'), ("8%", "General")])
def test_a_percentage_reads_back_under_any_format(tmp_path, held, pattern):
    path = put(tmp_path, workbook([["ID", "消費税率"], ["east", held]], formats={"B2": pattern}))
    with unsaved({path: set_estate_cells(path, 2, {("tax_rate",): "10%"})}):
        assert read_area_table(path).source.tree["areas"]["east"]["terms"] == [{"tax_rate": "10%"}]


@pytest.mark.parametrize("kind", ["csv", "workbook"])
def test_many_rows_are_changed_and_added_in_one_edit(tmp_path, kind):
    rows = [["ID", "名称"], ["east", "東"], ["west", "西"], [], ["※注"]]
    path = put(tmp_path, workbook(rows) if kind == "workbook" else "\n".join(map(",".join, rows)))
    added = [{("id",): f"n{number}", ("name",): "北"} for number in range(3)]
    with unsaved({path: edit_estate_rows(path, {2: None, 3: {("kana",): "にし"}}, added)}):
        table = read_area_table(path)
    assert [(row.line, "".join(row.cells)) for row in table.shape.sheet.rows[1:]] == [
        (3, "west西にし"),
        (4, "n0北"),
        (5, "n1北"),
        (6, "n2北"),
        (8, "※注"),
    ]
