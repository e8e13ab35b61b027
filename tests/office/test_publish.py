import shutil
import subprocess
import sys

import pytest

from gasnotice.ledger.record_reader import read_issued
from gasnotice.ledger.record_writer import record_text
from tests.helpers import ROOT, SAMPLES, Office, files_in

FORMAT_1 = ROOT / "tests/data/format-1"
RECORD = "published/east.issued.yaml"


@pytest.fixture
def office(office, proofs):
    assert office.run("publish", "--month", "2026-02").code == 0
    return office


@pytest.mark.parametrize(
    "command", ["check", "build", "handout", "site", "export --month 2026-03", "publish --month 2026-03"]
)
def test_an_edit_stops_every_command_and_shows_what_moved(office, command):
    office.edit("82000", "83000", "market/fuel.csv")
    before = (office.data / RECORD).read_bytes()
    result = office.run(*command.split())
    assert result.code == 1
    assert "A, unit price: published 504.40, now 506.60" in result.err
    assert "published 82000, now 83000  <- this moved: " in result.err
    assert "fuel.csv:3 (B3)" in result.err
    assert not list(office.output.rglob("*.pdf"))
    assert (office.data / RECORD).read_bytes() == before


@pytest.mark.parametrize(
    "edit",
    [
        ("basic_charge: 1000", "basic_charge: 1001"),
        ("up_to: 8", "up_to: 8.1"),
        ("from: 2026-01", "from: 2026-03"),
        ("    tax_rate", "    bill_rounding: up 1\n    tax_rate"),
        ("    tax_rate", "    equipment_charge: 100\n    tax_rate"),
    ],
)
def test_any_change_to_a_published_bill_is_caught(office, edit):
    office.edit(*edit)
    assert "east.issued.yaml" in office.errors()


def test_edits_that_change_no_figure_pass(office):
    office.edit("average: P", "average: P * 1")
    office.edit("82000", '"82,000.0"', "market/fuel.csv")
    office.edit("79000", "79500", "market/fuel.csv")
    assert office.run("check").code == 0
    assert "unchanged" in office.run("publish", "--month", "2026-02").out


def test_a_correction_keeps_the_old_figures_and_marks_the_notice(office):
    office.edit("82000", "83000", "market/fuel.csv")
    assert office.run("publish", "--month", "2026-02", "--correct", "入力の誤り: <P>").code == 0
    assert "unit_price: 504.40" in (office.data / RECORD).read_text("utf-8")
    assert office.run("build", "east", "--all-months").code == 0
    january, february, march = (office.proof(f"notices/east/east-2026-0{n}.pdf") for n in (1, 2, 3))
    assert all(part in february for part in ("訂正版", "理由：入力の誤り:<P>", "誤504.40円→正506.60円"))
    assert "訂正" not in january + march


@pytest.mark.parametrize("reason", ["誤記\u3000#2の訂正", "一行目\u3000\n理由：二行目", "𠮷田: 'a' \"b\" \\"])
def test_a_reason_is_read_back_as_it_was_given(office, reason):
    office.edit("82000", "83000", "market/fuel.csv")
    assert office.run("publish", "--month", "2026-02", "--correct", reason).code == 0
    assert read_issued(office.data / RECORD, "east").amendments[0].reason == reason


@pytest.mark.parametrize("name", ["A：一般", "A\u3000#1", "A: 1", "𠮷", "A：" + "長" * 50])
def test_a_tier_of_any_name_matches_its_own_record(office, name):
    shutil.rmtree(office.data / "published")
    office.edit("name: A", f'name: "{name}"')
    assert office.run("publish", "--month", "2026-02").code == 0
    assert office.run("publish", "--month", "2026-03").code == 0


def test_a_correction_names_every_notice_to_send_again(office):
    office.edit("pages: 0", "pages: -1..0")
    office.run("publish", "east", "--month", "2026-03")
    office.edit("82000", "83000", "market/fuel.csv")
    assert "publish east --month 2026-02 --correct" in office.errors()
    result = office.run("publish", "east", "--month", "2026-02", "--correct", "入力の誤り")
    assert "prints them: 2026-02, 2026-03." in result.out
    office.run("handout", "east", "--month", "2026-02")
    assert "誤454.40円→正456.60円" in office.proof("handouts/east/east-2026-02.pdf")


@pytest.mark.parametrize("command", ["check", "build", "site", "publish --month 2026-02"])
def test_a_changed_id_is_noticed_and_its_pages_stay(office, command):
    assert "on the site is for 2026-02" in office.run("site").err
    before = files_in(office.output / "site")
    office.edit("  east:", "  higashi:")
    result = office.run(*command.split())
    assert result.code == 1
    assert "An id must not change" in result.err
    assert files_in(office.output / "site") == before


def test_a_correction_needs_a_reason_and_a_difference(office):
    for reason in ("", " ", "理由", "reason"):
        assert office.run("publish", "--month", "2026-02", "--correct", reason).code == 2
    assert "No published figure" in office.run("publish", "--month", "2026-02", "--correct", "念のため").err


def test_typed_figures_are_checked_but_are_not_notices(office):
    figures = "    adjustment: 24.2\n    tiers: {A: {unit_price: 524.20}}\n"
    typed = "format: 1\narea: west\nmonths:\n  令和8年1月:\n" + figures
    office.write("published/old.yaml", typed)
    (office.data / "published/west.issued.yaml").unlink()
    assert office.run("check").code == 0
    assert office.run("site").code == 0
    assert not (office.output / "site/west").exists()
    office.write("published/old.yaml", typed.replace("524.20", "524.21"))
    assert "published 524.21, now 524.20" in office.errors()
    assert "Months compared with typed figures: 1." in office.errors()
    (office.data / "published/old.yaml").rename(office.data / "published/old.yaml.txt")
    assert "Notepad added .txt" in office.errors()


def test_a_damaged_record_is_never_written_over(office):
    damaged = (office.data / RECORD).read_text("utf-8").partition("    tiers")[0]
    office.write(RECORD, damaged)
    assert office.run("publish", "east", "--month", "2026-03").code == 1
    assert (office.data / RECORD).read_text("utf-8") == damaged


def test_an_interrupted_publish_keeps_the_record(office, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    before = (office.data / RECORD).read_bytes()
    monkeypatch.setattr("os.fsync", interrupt)
    assert office.run("publish", "--month", "2026-03").code == 130
    assert (office.data / RECORD).read_bytes() == before


def test_publishing_at_once_loses_no_month(office):
    command = [sys.executable, "-m", "gasnotice", "publish", "--data", office.data, "--jobs", "1"]
    command += ["--output", office.output, "east", "--month"]
    runs = [subprocess.Popen([*command, month]) for month in ("2026-01", "2026-03")]
    assert [run.wait() for run in runs] == [0, 0]
    assert (office.data / RECORD).read_text("utf-8").count("layout: estate") == 3


def test_the_samples_ship_as_publish_writes_them(tmp_path, proofs):
    office = Office(tmp_path, SAMPLES)
    shutil.rmtree(office.data / "published")
    assert office.run("publish", "citygas", "--month", "2026-08").code == 0
    name = "published/citygas.issued.yaml"
    assert (office.data / name).read_bytes() == (SAMPLES / name).read_bytes()


def test_a_folder_saved_in_format_1_still_opens(tmp_path):
    office = Office(tmp_path, FORMAT_1)
    assert office.does("check").out == "Areas checked: 1. Errors: 0. Warnings: 0.\n"
    office.does("site")
    assert (office.output / "site/east/latest.pdf").read_bytes().startswith(b"%PDF")
    assert files_in(FORMAT_1).items() < files_in(office.data).items()


def test_a_format_1_record_is_written_back_as_it_was():
    path = FORMAT_1 / RECORD
    assert record_text(read_issued(path, "east")) == path.read_text("utf-8")


def test_a_notice_from_before_pdfs_were_kept_gets_its_pdf_once(tmp_path, proofs):
    office = Office(tmp_path, FORMAT_1)
    office.does("site")
    first = files_in(office.output / "site/east")
    shutil.rmtree(office.output)
    office.write("templates/estate/application.html.j2", "<p>新しい文面</p>")
    office.does("site")
    assert files_in(office.output / "site/east") == first
