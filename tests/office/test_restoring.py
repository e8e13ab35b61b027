"""Restored backups, sync conflicts and damage. tests/invariants searches for the cases that are not here."""

import os
import shutil

import pytest

from gasnotice.core.months import Month
from gasnotice.ledger.published_folder import Ledger
from tests.helpers import Office, files_in

MARCH, APRIL = Month(2026, 3), Month(2026, 4)


@pytest.fixture
def company(company):
    company.edit("pages: -1..1", "pages: 0")
    company.does("publish --month 2026-03")
    return company


@pytest.fixture
def restored(company, tmp_path):
    """April went out, and then March's backup was copied over the folder."""
    backup = Office(tmp_path / "backup", company.data)
    company.does("publish --month 2026-04", "site")
    shutil.copytree(backup.data, company.data, dirs_exist_ok=True)
    return company


def pdfs(office):
    return {path.read_bytes() for path in office.data.rglob("*.pdf")}


def months(office, area="east"):
    return list(Ledger(office.data).stored(area).issues)


def kept_pdf(office, month="2026-03"):
    [path] = office.data.glob(f"published/kept/east/*{month}*.pdf")
    return path


def test_a_restore_is_doubted_and_repaired(restored):
    said = restored.run("check", "--strict")
    assert (said.code, "2026-04" in said.err, "gasnotice repair" in said.err) == (1, True, True)
    assert restored.run("site").code == 1
    assert (restored.output / "site/east/east-2026-04.pdf").exists()
    restored.does("repair", "check --strict", "site")
    assert months(restored) == [MARCH, APRIL]


def test_a_month_that_went_out_before_a_restore_cannot_go_out_again_with_other_figures(restored):
    issued = pdfs(restored)
    restored.edit("78000", "79500", "market/fuel.csv")
    result = restored.run("publish", "--month", APRIL)
    assert (result.code, pdfs(restored)) == (1, issued)
    assert "published 495.60, now 498.90" in result.err


def test_with_no_spare_record_a_pdf_is_set_aside_and_doubted_until_acknowledged(restored):
    for spare in restored.data.rglob("record_*"):
        spare.unlink()
    issued = kept_pdf(restored, "2026-04").read_bytes()
    restored.edit("78000", "79500", "market/fuel.csv")
    restored.does("publish --month 2026-04")
    assert [path.read_bytes() for path in restored.data.glob("published/set-aside/east/*.pdf")] == [issued]
    assert restored.run("check", "--strict").code == 1
    restored.edit("areas:", 'acknowledged: {"set-aside 2026-04 1 1": 配布していない}\nareas:')
    restored.does("check --strict")


def test_the_output_folders_copy_is_rescued_when_the_data_folder_is_replaced(company, tmp_path):
    backup = Office(tmp_path / "backup", company.data)
    company.does("publish --month 2026-04", "site")
    issued = kept_pdf(company, "2026-04").read_bytes()
    shutil.rmtree(company.data)
    shutil.copytree(backup.data, company.data)
    company.does("site")
    assert issued in pdfs(company)
    assert company.run("check", "--strict").code == 1


@pytest.mark.parametrize("content", [None, b"format: 1\narea: ea"])
def test_a_deleted_or_damaged_record_comes_back(company, content):
    record = company.data / "published/east.issued.yaml"
    before = record.read_bytes()
    record.write_bytes(content) if content else record.unlink()
    assert company.run("check", "--strict").code == 1
    company.does("repair", "check --strict")
    assert record.read_bytes() == before


@pytest.mark.parametrize(
    "name", ["east.issued (conflicted copy 2026-04-01).yaml", "east-DESKTOP-1.issued.yaml"]
)
def test_the_newer_of_a_record_and_its_conflict_copy_counts(company, name):
    record = company.data / "published/east.issued.yaml"
    older = record.read_bytes()
    company.does("publish east --month 2026-04")
    shutil.move(record, record.with_name(name))
    record.write_bytes(older)
    assert "gasnotice repair" in company.does("check").err
    company.does("repair", "check --strict")
    assert months(company) == [MARCH, APRIL]


@pytest.mark.parametrize("damage", ["flipped", "deleted"])
def test_a_spoiled_pdf_gets_its_very_bytes_back_from_the_output_folder(company, damage):
    company.does("site")
    kept = kept_pdf(company)
    issued, written = kept.read_bytes(), kept.stat()
    kept.write_bytes(issued[::-1])
    os.utime(kept, ns=(written.st_atime_ns, written.st_mtime_ns))
    if damage == "deleted":
        kept.unlink()
    company.edit("見本ガス", "新会社")
    assert str(kept) in company.errors()
    company.does("repair", "check --strict")
    assert kept_pdf(company).read_bytes() == issued


def test_with_no_copy_it_is_drawn_again(company):
    kept_pdf(company).write_bytes(b"")
    company.edit("見本ガス", "新会社")
    company.does("repair", "check --strict", "site")
    assert "497.80" in company.proof("site/east/latest.pdf")


def test_a_large_company_has_read_at_least_what_changed_since_its_record(company, monkeypatch):
    monkeypatch.setattr("gasnotice.office.issuing.repair._MOST_READ", 1)
    company.does("publish --month 2026-04")
    kept_pdf(company).write_bytes(b"%PDF")
    assert "damaged" in company.errors()


def test_a_lost_earlier_edition_is_a_doubt(company):
    first = kept_pdf(company)
    company.edit("79000", "89000", "market/fuel.csv")
    company.does("publish --month 2026-03 --correct 誤り")
    first.unlink()
    assert "Edition 1 of the 2026-03 notice" in company.does("check").err


@pytest.mark.parametrize(
    ("name", "row", "doubted"),
    [
        ("fuel-DESKTOP-AB12.csv", "2026-02,79800", True),
        ("fuel (1).csv", "2026-06,75000", True),
        ("fuel - コピー.csv", '2026-02,"79,000"', False),
        ("fuel-2024.csv", "2024-02,60000", False),
    ],
)
def test_a_copy_of_a_market_table_is_doubted_if_it_knows_better(company, name, row, doubted):
    company.write(f"market/{name}", f"年月,P\n{row}\n")
    assert company.run("check", "--strict").code == doubted
    assert company.run("publish", "--month", APRIL, "--strict").code == doubted


def test_a_copy_of_a_supplier_file_stops_its_areas_and_is_not_to_be_renamed(company):
    before = files_in(company.data / "published")
    copy = company.write(
        "suppliers/gas-DESKTOP-AB12.yaml", (company.data / "suppliers/gas.yaml").read_bytes()
    )
    said = company.run("publish", "--month", APRIL).err
    assert (str(copy) in said, "Rename" in said, files_in(company.data / "published")) == (
        True,
        False,
        before,
    )
