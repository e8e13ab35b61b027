"""The manual's examples, run as they are written."""

import re
import shlex

import pytest
from openpyxl import load_workbook

from gasnotice.inputs.suppliers.schema import (
    ContactKeys,
    DiscountKeys,
    InputKeys,
    RevisionKeys,
    SeasonKeys,
    SubsidyKeys,
    SupplierKeys,
    TierKeys,
)
from tests.helpers import ROOT, SAMPLES, Office, gasnotice
from tests.pdfs import pdf_pages

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def examples(name, language):
    return [
        body for kind, body in re.findall(r"(?ms)^```(\w*)\n(.*?)^```", text_of(name)) if kind == language
    ]


def append(path, text):
    path.write_text(path.read_text("utf-8") + text, "utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_key_is_documented():
    text = text_of("data-format.md")
    models = (
        SupplierKeys,
        RevisionKeys,
        InputKeys,
        TierKeys,
        SeasonKeys,
        ContactKeys,
        DiscountKeys,
        SubsidyKeys,
    )
    assert [key for model in models for key in model.spellings() if f"`{key}`" not in text] == []


def test_the_data_formats_examples_make_one_folder(office):
    market, *_, table = examples("tables.md", "csv")
    supplier, typed, acknowledged = (
        examples(f"{name}.md", "yaml")[0] for name in ("data-format", "publishing", "doubts")
    )
    office.write("market/lpg.csv", market)
    office.write("suppliers/団地一覧.csv", table)
    office.write("suppliers/gas.yaml", f"{supplier}{acknowledged}areas_table: 団地一覧.csv\n")
    office.write("published/old.yaml", typed)
    assert office.run("check").out == "Areas checked: 2. Errors: 0. Warnings: 0.\n"
    assert office.calc("momiji") == office.calc("sakura") | {"area": "momiji"}


def test_the_python_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(*examples("reference.md", "python"), names := {})
    assert names["pdf"].startswith(b"%PDF")


def test_the_template_examples(office):
    office.add(*examples("templates.md", "yaml"))
    office.write("templates/brief/notice.html.j2", *examples("templates.md", "jinja"))
    for layout, text in (("brief", "497.80円（税込）"), ("estate", "いつも東団地のガスを")):
        assert office.run("build", "east", "--layout", layout).code == 0
        assert text in pdf_pages(office.output / f"notices/east/east-2026-03-{layout}.pdf")[0]


def test_every_name_promised_to_templates_is_there(tmp_path):
    rows = re.findall(r"(?m)^\| `([\w.]+)` \| (.*)", text_of("templates.md").partition("template sees")[2])
    names = [f"{owner}.{name}" for owner, row in rows for name in re.findall(r"`([\w()]+)`", row)]
    office = Office(tmp_path, SAMPLES)
    office.write("templates/all/layout.yaml", "compares: true")
    office.write(
        "templates/all/notice.html.j2",
        '{% extends "shared/document.html.j2" %}{% block month %}'
        "{% set step, input, tier = page.average, page.inputs[0], page.tiers[0] %}"
        "{% set bill, move, cause = page.household, page.comparison.per_m3, page.account.causes[0] %}"
        + "".join(f"{{{{ 'Y' if {name} is defined else '({name})' }}}} " for name in names)
        + "{% endblock %}",
    )
    assert office.run("build", "citygas", "--layout", "all").code == 0
    [page] = pdf_pages(office.output / "notices/citygas/citygas-2026-08-all.pdf")
    assert len(names) > 70
    assert page == "Y" * len(names) + "1/1"


def test_the_guide_to_the_commands_from_an_empty_folder(tmp_path, monkeypatch, proofs):
    monkeypatch.chdir(tmp_path)
    season, typed, acknowledged, revision = examples("commands.ja.md", "yaml")
    folder = tmp_path / "ガス料金"
    start, *monthly, correction, withdrawal = examples("commands.ja.md", "")

    def follow(commands):
        for program, *arguments in map(shlex.split, commands.splitlines()):
            if program == "cd":
                monkeypatch.chdir(*arguments)
            else:
                result = gasnotice(*arguments, lang="ja")
                assert result.code == 0, result.err

    follow(start)
    append(folder / "data/suppliers/supplier.yaml", season + revision + acknowledged)
    (folder / "data/published").mkdir()
    (folder / "data/published/答え合わせ.yaml").write_text(typed, "utf-8")
    follow("".join(monthly))
    assert (folder / "output/site/sakura/latest.pdf").is_file()

    book = load_workbook(folder / "data/market/市況.xlsx")
    book.active["C4"] = 157.3  # January's exchange rate
    book.save(folder / "data/market/市況.xlsx")
    assert gasnotice("check").code == 1
    follow(correction)
    assert "訂正版" in (folder / "output/notices/sakura/sakura-2026-03.pdf").read_text("utf-8")
    follow(withdrawal)
    assert not (folder / "output/site/sakura").exists()
