"""What was checked is what goes out, and what went out stays as it was."""

import io
import shutil

import pytest

import gasnotice
from gasnotice.core.months import Month
from gasnotice.documents.engine.press import Press
from gasnotice.office.issuing.postings import RecordChanged, commit
from gasnotice.office.issuing.publish import plan_publish
from gasnotice.office.notice_selection import Request
from gasnotice.office.output import Output
from gasnotice.office.workspace import open_workspace
from tests.helpers import files_in

MARCH = "notices/east/east-2026-03.pdf"
POSTED = "site/east/east-2026-03.pdf"


def records(company):
    return sorted(path.name for path in company.data.glob("published/*.yaml"))


def bytes_of(company, name):
    return (company.output / name).read_bytes()


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (("79000", "89000", "market/fuel.csv"), "2026-03: A, unit price: built 497.80, now 519.80"),
        (("78000", "78010", "market/fuel.csv"), "P (2026-03): built 78000, now 78010  <- this moved"),
        (("basic_charge: 1000", "basic_charge: 1100"), "A, basic charge: built 1000, now 1100"),
        (("pages: -1..1", "pages: 0"), "the months that it prints"),
    ],
)
def test_a_pdf_whose_figures_moved_is_refused_until_it_is_built_again(company, edit, said):
    company.does("build --month 2026-03")
    company.edit(*edit)
    result = company.run("publish", "--month", "2026-03")
    assert (result.code, records(company)) == (1, [])
    assert said in result.err
    company.does("build --month 2026-03", "publish --month 2026-03")


def test_a_pdf_with_older_wording_is_kept_as_it_was_checked(company):
    company.does("build --month 2026-03")
    checked = bytes_of(company, MARCH)
    company.edit("000-000-0001", "000-000-0002")
    assert company.run("publish", "--month", "2026-03", "--strict").code == 1
    assert "kept as it was built" in company.does("publish --month 2026-03").err
    company.does("site")
    assert bytes_of(company, POSTED) == checked


def test_what_went_out_outlives_a_new_company_name(company):
    company.does("prepare --month 2026-03", "publish")
    issued = bytes_of(company, MARCH)
    company.edit("見本ガス", "新会社エナジー")
    shutil.rmtree(company.output)
    company.does("site", "build --month 2026-03")
    assert bytes_of(company, POSTED) == bytes_of(company, MARCH) == issued
    assert gasnotice.render(gasnotice.load(company.data), "east", "2026-03") == issued
    assert "新会社" not in company.proof("site/east/notice.html")


def test_a_site_into_an_empty_folder_draws_no_pdf(company, monkeypatch):
    company.does("publish --month 2026-02", "publish --month 2026-03")
    monkeypatch.delattr(Press, "pdf")
    company.does("site")
    assert len(list(company.output.glob("site/*/*.pdf"))) == 7  # two months and latest.pdf each, and a list


def test_another_data_folders_build_is_not_taken_for_this_ones(company):
    company.does("build --month 2026-03")
    company.data = shutil.copytree(company.data, company.data.with_name("other"))
    company.edit("79000", "89000", "market/fuel.csv")
    company.does("publish --month 2026-03", "site")
    assert "519.80" in company.proof(POSTED)


def test_publish_takes_the_prepared_month_only_if_there_is_just_one(company):
    company.does("prepare --month 2026-02", "prepare --month 2026-03")
    assert company.run("publish").code == 2
    company.does("publish --month 2026-02")
    assert "recorded the notice for 2026-03" in company.does("publish").out


def test_without_pango_the_figures_are_recorded_and_the_pdf_is_kept_later(office):
    result = office.record("east", "--month", "2026-03", "--strict")
    assert (result.code, records(office)) == (0, ["east.issued.yaml"])
    assert "not yet kept" in result.err
    assert list(office.data.rglob("*.pdf")) == []
    office.does("publish east --month 2026-03")
    [kept] = office.data.rglob("*.pdf")
    assert kept.read_bytes().startswith(b"%PDF")


def test_a_lost_or_altered_pdf_is_never_replaced_unasked(company):
    company.does("publish --month 2026-03")
    [kept] = company.data.glob("published/kept/east/*.pdf")
    kept.write_bytes(b"altered")
    assert "no longer the one that went out" in company.run("site").err
    kept.unlink()
    assert "kept PDF of the 2026-03 notice is gone" in company.errors()
    assert company.run("site").code == 1
    company.does("publish --month 2026-03", "check", "site")


def test_a_skipped_month_is_doubted_before_anything_is_written(company):
    company.does("publish --month 2026-03 --strict")
    before = files_in(company.data)
    result = company.run("publish", "--month", "2026-05", "--strict")
    assert (result.code, files_in(company.data)) == (1, before)
    assert "No notice is published for 2026-04" in result.err
    company.edit("areas:", 'acknowledged: {"skipped-month 2026-04": 休刊}\nareas:')
    company.does("publish --month 2026-05 --strict")


def test_months_that_share_one_adjustment_need_no_notice(company):
    company.edit("    tax_rate", "    adjustment_months: 1, 4, 7, 10\n    tax_rate")
    company.does("publish --month 2026-01 --strict", "publish --month 2026-05 --strict")
    assert "2026-05:" in (company.data / "published/east.issued.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    ("built", "month", "answer", "question", "published"),
    [
        (True, "2026-03", "", "", True),
        (False, "2026-03", "n\n", "no one has seen", False),
        (True, "2026-05", "\n", "despite the warnings", False),
        (True, "2026-05", "ｙ\n", "despite the warnings", True),
    ],
)
def test_at_a_terminal_it_asks_about_doubts_and_unseen_pdfs(
    company, monkeypatch, built, month, answer, question, published
):
    company.does("publish --month 2026-02", *[f"build --month {month}"] * built)
    monkeypatch.setattr("sys.stdin", io.StringIO(answer))
    monkeypatch.setattr("gasnotice.cli.terminal.is_attended", lambda: True)
    result = company.run("publish", "--month", month)
    assert question in result.err
    assert ("[y/N]" in result.err, result.code) == (bool(question), int(not published))
    assert (f"recorded the notice for {month}" in result.out) == published


def test_a_plan_writes_nothing_and_is_void_once_the_record_moves(company):
    before = files_in(company.data)
    plan = plan_publish(open_workspace(company.data), Request(month=Month(2026, 3)))
    assert files_in(company.data) == before
    company.does("publish west --month 2026-02")
    before = files_in(company.data)
    with pytest.raises(RecordChanged):
        commit(plan, Output(company.output, 1))
    assert files_in(company.data) == before


@pytest.mark.parametrize(
    ("edits", "said"),
    [
        ([("79000", "78990", "market/fuel.csv")], "P (2026-02) was published as 79000, and is now 78990"),
        ([("{name: A,", "{name: 小口,")], "published as A, B, and are now named 小口, B"),
        ([("    tax_rate", "    cap: 120000\n    tax_rate")], ""),
        ([("    tax_rate", "    late_surcharge: 3%\n    tax_rate")], "late surcharge was published as -"),
    ],
)
def test_an_edit_that_moves_no_price_is_at_most_one_doubt(company, edits, said):
    company.does("publish east --month 2026-03")
    for edit in edits:
        company.edit(*edit)
    result = company.does("check")
    assert said in result.err
    assert result.out.endswith(f"Warnings: {int(bool(said))}.\n")
    company.does("site", "publish east --month 2026-04")


def test_later_documents_print_a_published_month_as_it_went_out(company):
    company.does("publish east --month 2026-03")
    company.edit("79000", "78990", "market/fuel.csv")
    company.does("site", "build east --month 2026-04")
    for name in ("site/east/index.html", "notices/east/east-2026-04.pdf"):
        assert ("79,000" in company.proof(name), "78,990" in company.proof(name)) == (True, False)


def test_an_edit_to_the_oldest_figure_or_to_the_record_is_caught(company):
    company.does(*(f"publish east --month 2026-0{n}" for n in range(1, 6)))
    company.edit("81000", "81100", "market/fuel.csv")
    assert "A, unit price: published 502.20, now 502.42" in company.errors()
    company.edit("81100", "81000", "market/fuel.csv")
    company.edit("unit_price: 502.20", "unit_price: 502.21", "published/east.issued.yaml")
    assert "published 502.21, now 502.20" in company.errors()


def test_practice_binds_only_while_the_supplier_is_a_sample(company):
    company.edit("layout:", "sample: true\nlayout:")
    company.does("publish --month 2026-03", "site")
    company.edit("0.200", "0.210")
    assert "published 497.80, now 497.69" in company.errors()
    company.edit("  east:", "  kita:")
    company.edit("sample: true\n", "")
    company.does("check --strict", "site")
    assert list(company.output.glob("site/*/*.pdf")) == []
    company.does("publish --month 2026-03", "site")
    assert [path for path in company.output.glob("site/*/*.pdf") if ">見本<" in path.read_text("utf-8")] == []
    assert "西団地" in company.proof("site/west/latest.pdf")


def test_a_withdrawn_notice_is_not_what_a_later_publish_keeps(company):
    company.does("publish --month 2026-03", "build --month 2026-03", "withdraw --month 2026-03 --reason 誤り")
    assert not (company.output / MARCH).exists()
    company.edit("79000", "89000", "market/fuel.csv")
    company.does("publish --month 2026-03", "site")
    assert "519.80" in company.proof(POSTED)


def test_a_provisional_mark_added_after_the_build_is_not_left_off(company):
    company.does("build --month 2026-03")
    company.edit("79000", "79000（速報）", "market/fuel.csv")
    result = company.run("publish", "--month", "2026-03")
    assert (result.code, records(company)) == (1, [])
    assert "fuel/P 2026-02" in result.err
