import io
import zipfile
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from tests.helpers import MARKET

AS_SAVED = {
    "bom": MARKET.encode("utf-8-sig"),
    "cp932": MARKET.replace("\n", "\r\n").encode("cp932"),
    "utf-16 with tabs": MARKET.replace(",", "\t").replace("82000", "82,000").encode("utf-16"),
    "all quoted": '"年月","P"\n"2025-12","81000"\n"2026-01","82,000"\n"2026-02","79000"\n',
    "title, blanks, remarks": "市況表,,,\n\n,年月,P,備考\n,R8.2,79000,\n,,,\n"
    ",R8.1,８２０００円,速報\n,R7.12,81000,\n※出典,,,\n",
    "as Excel rewrites it": "年月,P (円/t)\nDec-25,81000\nJan-26,82000\n46054,79000\n",
    "months last": "P,年月\n81000,2025-12\n82000,2026-01\n79000,2026-02\n",
    "row numbers": "No,年月,P\n1,2025-12,81000\n2,2026-01,82000\n3,2026-02,79000\n4,,\n",
    "dotted months": "年月,P\n2025.12,81000\n2026.1,82000\n2026.2,79000\n",
    "an error cell that is not needed": MARKET + "2026-03,#N/A\n",
}


@pytest.mark.parametrize("content", AS_SAVED.values(), ids=AS_SAVED)
def test_as_clerks_save_it(office, content):
    clean = office.calc()
    office.write("market/fuel.csv", content)
    office.write("market/~$fuel.xlsx", b"\x05lock")
    assert office.calc() == clean
    assert clean["average_price"] == "82000"
    assert office.run("check").code == 0


def save(office, rows, formats=None):
    book = Workbook()
    book.active.sheet_state = "hidden"
    sheet = book.create_sheet()
    book.active = 1
    for row in rows:
        sheet.append(row)
    for cell, pattern in (formats or {}).items():
        sheet[cell].number_format = pattern
    (office.data / "market/fuel.csv").unlink()
    book.save(office.data / "market/fuel.xlsx")


def test_a_workbook_gives_its_first_visible_sheet_and_the_digits_it_shows(office):
    rows = [["市況"], [], ["年月", "P"], [date(2025, 12, 1), 81000], [46023, 82000.1 + 0.1]]
    save(office, rows, {"B5": "#,##0.00"})
    assert office.calc()["average_price"] == "82000.20"


@pytest.mark.parametrize(("value", "cause"), [("=1+1", "no stored result"), ("#REF!", "Excel error #REF!")])
def test_a_needed_cell_with_no_value(office, value, cause):
    save(office, [["年月", "P"], ["2026-01", value]])
    result = office.run("calc", "east", "--month", "2026-02")
    assert result.code == 1
    assert "fuel.xlsx:2 (B2)" in result.err
    assert cause in result.err


@pytest.mark.parametrize(
    ("old", "new", "place", "cause"),
    [
        ("82000", "82,000", ":3 (C3)", "longer than its header"),
        ("82000", '"820,00"', ":3 (B3)", "impossible place"),
        ("82000", "", ":3 (B3)", '"P" is blank for 2026-01'),
        ("82000", "82円/kg", ":3 (B3)", "is not in 円/t"),
        ("82000", '"82000', ":3", "quotation mark"),
        ("2026-02", "令和8年1月", ":4 (A4)", "given twice, here and on line 3"),
        ("2026-02", "2026-02..2026-04", ":4 (B4)", "both months and periods"),
        ("2026-02", "", ":4 (A4)", "no month"),
        ("2026-02", "2027.1", ":4 (A4)", "January or October"),
    ],
)
def test_problems_name_their_cell(office, old, new, place, cause):
    office.edit(old, new, "market/fuel.csv")
    assert any(f"fuel.csv{place}" in line and cause in line for line in office.errors().splitlines())


def test_two_files_of_one_name(office):
    office.write("market/fuel.xlsx", b"")
    assert "has the same name" in office.errors()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"1" * (5 * 2**20 + 1), "over 5 MB"),
        (b"1,1\n" * 20_001, "over 20000 rows"),
        (b"1," * 300, "256 columns"),
    ],
    ids=["size", "rows", "columns"],
)
def test_limits(office, content, cause):
    office.write("market/fuel.csv", content)
    assert cause in office.errors()


def test_a_workbook_that_unpacks_to_too_much(office):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(31 * 2**20))
    office.write("market/other.xlsx", file.getvalue())
    assert "over 30 MB" in office.errors()


@settings(max_examples=150)
@given(st.integers(0, 45), st.integers(0, 4), st.lists(st.sampled_from(b'",\t\n\0-.1~\x82\xff#')).map(bytes))
def test_any_damage_gives_a_result_or_a_message(office, start, length, noise):
    clean = MARKET.encode()
    office.write("market/fuel.csv", clean[:start] + noise + clean[start + length :])
    result = office.run("calc", "east", "--month", "2026-02", "--json")
    assert result.code == 0 or "Error: " in result.err
