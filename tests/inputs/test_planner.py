from tests.helpers import SAMPLES, Office
from tests.pdfs import pdf_pages


def test_the_newest_month_is_named_with_what_the_next_lacks(office):
    result = office.run("calc", "east")
    assert "is 2026-03. 2026-04 still needs" in result.err
    assert 'There is no row for 2026-03. Add one, with the value of "P"' in result.err


def test_a_mistyped_newest_value_is_an_error_and_not_a_reason_to_print_last_month(office):
    office.edit("79000", "79OOO", "market/fuel.csv")
    assert office.run("build").code == 1
    assert not office.output.exists()


def test_a_missing_value_says_where_and_for_whom(office):
    office.edit("82000", "", "market/fuel.csv")
    result = office.run("build", "east", "--month", "2026-02", lang="ja")
    assert result.code == 1
    assert "fuel.csv:3 (B3) 2026年1月の「P」が空欄です。" in result.err
    assert "東団地（east）の2026年2月検針分に必要です。" in result.err
    assert not office.output.exists()


def test_a_blank_subsidy_is_not_zero(tmp_path):
    office = Office(tmp_path, SAMPLES)
    office.edit("2026-08,14.0", "2026-08,", "market/subsidy.csv")
    result = office.run("calc", "citygas", "--month", "2026-08")
    assert result.code == 1
    assert "enter 0" in result.err


def test_an_unknown_area_and_a_month_without_terms(office):
    assert 'Did you mean "east"?' in office.run("build", "eats").err
    assert "has no terms for 2025-12" in office.run("build", "east", "--month", "2025-12").err
    assert "No area has terms for 2025-12" in office.run("build", "--month", "2025-12").err


def test_a_page_outside_the_terms_is_left_out(office):
    office.edit("pages: 0", "pages: -1..1")
    assert office.run("build", "east", "--all-months").code == 0
    assert [len(pdf_pages(path)) for path in sorted(office.output.glob("notices/east/*"))] == [2, 3]
