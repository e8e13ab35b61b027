"""No file that could be sent or imported by mistake stays in the output folder."""

import shutil
from pathlib import Path

import pytest

import gasnotice
from tests.helpers import files_in

EVERYTHING = ("prepare --month 2026-03", "publish --month 2026-03", "export --month 2026-03", "site")
CORRECT = "publish east --month 2026-03 --correct 入力の誤り"


def showing(company, price):
    return sorted(name for name, content in files_in(company.output).items() if price.encode() in content)


@pytest.fixture
def company(company):
    company.does(*EVERYTHING, "build --month 2026-04")
    company.edit("rule: plain\n  west", "rule: plain\n        base_price: 81000\n  west")
    return company


@pytest.mark.parametrize("manifest_is_lost", [False, True])
def test_a_correction_clears_what_it_contradicts_and_leaves_the_other_areas(company, manifest_is_lost):
    if manifest_is_lost:
        shutil.rmtree(company.output / ".gasnotice")
    others = {name: content for name, content in files_in(company.output).items() if "west" in name}
    assert "exports/" in company.does(CORRECT).err
    left = [name for name in showing(company, "497.80") if not name.startswith("outdated/")]
    assert left == []
    assert others.items() <= files_in(company.output).items()


def test_a_file_that_cannot_be_deleted_is_named_until_it_is_gone(company, monkeypatch):
    prices, unlink = company.output / "exports/prices-2026-03.csv", Path.unlink

    def held_by_excel(path, **options):
        if path == prices:
            raise PermissionError(13, "in use")
        unlink(path, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "unlink", held_by_excel)
        assert str(prices) in company.does(CORRECT).err
    assert str(prices) in company.does("check").err
    company.does("handout --month 2026-03")
    assert not prices.exists()


def test_a_draft_goes_when_its_month_is_published_with_other_figures(office, proofs):
    office.does("export --month 2026-03")
    office.edit("79000", "89000", "market/fuel.csv")
    office.does("publish --month 2026-03")
    assert showing(office, "497.80") == []


@pytest.mark.parametrize(("base", "stays"), [("81000", True), ("82000", False)])
def test_a_letter_goes_when_its_month_is_published_under_other_terms(office, proofs, base, stays):
    office.edit("  west:", "      - {from: 2026-03, rule: plain, base_price: 81000}\n  west:")
    office.does("letter --month 2026-03")
    office.edit("81000", base)
    office.does("publish --month 2026-03")
    assert (office.output / "letters/east/east-2026-03.pdf").exists() == stays


def test_publishing_what_was_prepared_clears_nothing(office, proofs):
    office.does("prepare --month 2026-03")
    before = files_in(office.output)
    office.does("publish")
    assert files_in(office.output) == before


def test_a_rebuild_follows_terms_that_are_added_before_the_first(office, proofs):
    office.does("build east --month 2026-01")
    before = files_in(office.output)
    office.edit("    terms:\n", "    terms:\n      - {from: 2025-06, rule: plain, base_price: 60000}\n")
    office.does("build east --month 2026-01")
    again = files_in(office.output)
    shutil.rmtree(office.output)
    office.does("build east --month 2026-01")
    assert before != again == files_in(office.output)


def test_python_draws_nothing_that_build_refuses(office):
    office.edit("79000", "0", "market/fuel.csv")
    with pytest.raises(gasnotice.GasNoticeError):
        gasnotice.render(gasnotice.load(office.data), "east", "2026-03")
