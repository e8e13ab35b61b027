import re

import pytest

from tests.helpers import SAMPLES, Office, files_in


@pytest.fixture
def office(office, proofs):
    assert office.run("publish", "--month", "2026-02").code == 0
    return office


def test_an_unpublished_month_does_not_leak(office):
    assert office.run("site").code == 0
    text = "".join(
        content.decode() for name, content in files_in(office.output).items() if name[-4:] != ".pdf"
    )
    assert "504.40" in text
    assert not any(part in text for part in ("497.80", "502.20", "2026年3月", "2026-03", "2026-01"))


def test_a_draft_is_marked_and_kept_apart(office):
    assert office.run("site", "--draft").code == 0
    assert not (office.output / "site").exists()
    page = (office.output / "site-draft/east/index.html").read_text("utf-8")
    assert all(part in page for part in ("497.80", "下書き", "noindex"))
    assert "下書き" in office.proof("site-draft/east/latest.pdf")


def test_one_address_holds_the_newest_pdf(office):
    office.run("site")
    office.run("publish", "--month", "2026-03")
    office.run("site")
    files = files_in(office.output / "site/east")
    assert files["latest.pdf"] == files["east-2026-03.pdf"] != files["east-2026-02.pdf"]
    assert "下がりました（1トンあたり82,000円 → 79,000円）" in re.sub(
        "<[^>]*>", "", files["index.html"].decode()
    )


def test_a_withdrawn_area_goes_but_no_file_of_the_users(office):
    office.run("site")
    (office.output / "site/west/mine.txt").write_text("mine")
    (office.output / "site/west/notice.html").write_text("edited")
    (office.data / "published/west.issued.yaml").unlink()
    assert office.run("site").code == 0
    assert set(files_in(office.output / "site/west")) == {"mine.txt", "notice.html"}
    assert "西団地" not in (office.output / "site/index.html").read_text("utf-8")


def test_an_area_that_fails_keeps_its_pages(office):
    office.run("site")
    before = files_in(office.output)
    office.edit("70000", "七万")
    assert office.run("site").code == 1
    assert files_in(office.output) == before


def test_the_trend_shows_a_gap_as_a_gap(tmp_path, proofs):
    office = Office(tmp_path, SAMPLES)
    office.run("site")
    page = (office.output / "site/miyatani/index.html").read_text("utf-8")
    assert (page.count("stroke-dasharray"), page.count("この間は掲載がありません")) == (1, 1)
    assert re.search("2021年5月</th><td>[^<]*</td><td>387.96", page)
    assert 'id="calculator"' not in (office.output / "site/okinawa/index.html").read_text("utf-8")
