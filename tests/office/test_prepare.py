from gasnotice.core.months import Month
from gasnotice.office.drafts.review import review
from gasnotice.office.notice_selection import Request
from gasnotice.office.workspace import open_workspace
from tests.helpers import files_in
from tests.pdfs import pdf_pages

REVIEW = "exports/review-2026-03.pdf"


def new_figures(company, month):
    [sheet], _ = review(open_workspace(company.data), Request(month=month))
    return [(str(one.cell.quote.period), one.cell.value, one.last, one.place) for one in sheet.figures]


def test_one_command_writes_a_months_drafts_and_records_nothing(company):
    company.does("prepare --month 2026-03")
    assert set(files_in(company.output)) == {
        *(
            f"{kind}/{area}/{area}-2026-03.pdf"
            for kind in ("notices", "handouts")
            for area in ("east", "west")
        ),
        *("exports/messages-2026-03.csv", "exports/web/east-2026-03.html", "exports/web/west-2026-03.html"),
        *("exports/prices-2026-03.csv", "exports/prices-2026-03.xlsx", REVIEW, "pricelists/gas-2026-03.pdf"),
    }
    assert not (company.data / "published").exists()


def test_the_sheet_leads_with_the_figures_that_no_notice_has_used(company):
    assert [row[0] for row in new_figures(company, Month(2026, 3))] == ["2026-01", "2026-02", "2026-03"]
    company.does("publish --month 2026-02")
    assert new_figures(company, Month(2026, 3)) == [
        ("2026-03", "78,000 円/t", "79,000", "market/fuel.csv:5 (B5)")
    ]
    assert new_figures(company, Month(2026, 2)) == []


def test_a_figure_that_two_months_share_is_new_only_once(company):
    company.edit("months: -1,", "months: -2..-1,")
    company.write(
        "market/fuel.csv",
        "年月,P\n2025-11,80000\n" + (company.data / "market/fuel.csv").read_text("utf-8")[5:],
    )
    company.does("publish --month 2026-02")
    assert [row[0] for row in new_figures(company, Month(2026, 3))] == ["2026-03"]


def test_the_sheet_has_revised_terms_each_area_and_every_doubt(company):
    company.does("publish --month 2026-01")
    company.edit(
        "  west:", "      - {from: 2026-04, rule: plain, base_price: 79000, reason: 見直しのため}\n  west:"
    )
    company.does("prepare --month 2026-03")
    text = company.proof(REVIEW)
    assert "2026年4月検針分から：東団地理由：見直しのため" in text
    assert "80,000円/t79,000円/t" in text
    # 1,400 + 447.80 × 10, against 1,400 + 454.40 × 10.
    assert "3月-2.20A497.80B447.805,878円（10㎥）-66原料価格-66" in text.replace("−", "-")
    assert "西団地" in text
    assert "2026年2月検針分のお知らせが発行されていません" in text


def test_the_sheet_names_an_area_that_it_lacks(company):
    company.edit("70000", "七万")
    assert company.run("prepare", "--month", "2026-03").code == 1
    assert "この表に入っていません：西団地（エラーがあります）" in company.proof(REVIEW)


def test_a_check_sheet_has_the_figures_of_every_page(company):
    company.does("export east --month 2026-03")
    assert "2026年3月78,000円/t" in company.proof("exports/check-sheets/east-2026-03.pdf")


def test_an_area_that_starts_next_month_causes_no_error(company):
    company.edit(
        "  west:\n    name: 西団地\n    terms:\n      - from: 2026-01",
        "  west:\n    name: 西団地\n    terms:\n      - from: 2026-06",
    )
    for line in ("check --strict", "prepare", "build", "handout", "site --draft"):
        assert "西団地 (west) starts in 2026-06" in company.does(line).err
    company.does("publish", "site")
    assert [path.name for path in company.data.glob("published/*.yaml")] == ["east.issued.yaml"]


def test_a_closed_area_is_left_out_of_later_months(company):
    company.edit("        base_price: 70000", "        until: 2026-02\n        base_price: 70000")
    company.does("prepare")
    assert [name for name in files_in(company.output) if "west" in name] == []


def test_the_drawn_sheet_is_one_page(office):
    office.does("prepare east --month 2026-03")
    [page] = pdf_pages(office.output / REVIEW)
    assert all(part in page for part in ("79,000円/t", "82,000", "fuel.csv:4(B4)", "497.80"))
