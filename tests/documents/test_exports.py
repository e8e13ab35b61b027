import csv

import pytest
from openpyxl import load_workbook

from tests.helpers import EDGES, SAMPLES, Office
from tests.pdfs import pdf_pages


def rows(office, encoding="utf-8-sig"):
    with (office.output / "exports/prices-2026-03.csv").open(encoding=encoding, newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("name", ["=1+1", "+東", "-東", "@東"])
def test_text_stays_text_and_figures_stay_numbers(office, proofs, name):
    office.edit("東団地", f"'{name}'")
    assert office.run("export", "--month", "2026-03").code == 0
    assert (office.output / "exports/prices-2026-03.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    first = rows(office)[0]
    assert (first["名称"], first["調整額"], first["調整単位料金"]) == (f"'{name}", "-2.20", "497.80")
    header, row, *_ = load_workbook(office.output / "exports/prices-2026-03.xlsx").active.rows
    cells = {head.value: (cell.value, cell.data_type) for head, cell in zip(header, row, strict=True)}
    assert (cells["名称"], cells["調整額"]) == ((name, "s"), (-2.2, "n"))


def test_cp932_stops_an_area_that_it_cannot_hold(office, proofs):
    office.edit("西団地", "𠮷田団地")
    result = office.run("export", "--month", "2026-03", "--encoding", "cp932")
    assert result.code == 1
    assert 'CP932 cannot hold "𠮷"' in result.err
    assert "lacks any that failed" in result.err
    assert [row["名称"] for row in rows(office, "cp932")] == ["東団地"] * 2


def test_every_rule_has_its_rows_and_a_one_page_check_sheet(tmp_path):
    office = Office(tmp_path, EDGES)
    assert office.run("export", "--month", "2026-03").code == 0
    assert len(rows(office)) == 3 + 3 + 3 + 1 + 9 + 2 + 3 + 3
    assert [len(pdf_pages(path)) for path in office.output.glob("exports/check-sheets/*")] == [1] * 8


def test_the_check_sheet(tmp_path):
    office = Office(tmp_path, SAMPLES)
    office.run("export", "shohokudai", "--month", "2025-11")
    [page] = pdf_pages(office.output / "exports/check-sheets/shohokudai-2025-11.pdf")
    assert "TTS2025年9月147.74円/$market/lpg.csv:3(D3)" in page
    assert "516.04510.49-5.55" in page
    assert "未確認の注意（1件）" in page
