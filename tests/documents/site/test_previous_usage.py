from playwright.sync_api import expect

from tests.browsing import assert_accessible
from tests.helpers import as_proofs


def test_a_resident_sees_what_their_own_usage_did(office, page):
    """The bills are those of tests/cli/test_what_if.py."""
    with as_proofs():
        office.does("publish --month 2026-02", "publish --month 2026-03", "site")
    page.goto((office.output / "site/east/index.html").as_uri())
    page.fill("#usage", "12")
    page.fill("#previous-usage", "５")
    verdict = page.locator("#verdict")
    for words in ("6,773円", "3,251円高く", "ご使用量の違いで 3,330円高く", "79円安く"):
        expect(verdict).to_contain_text(words)
    expect(page.locator('#bills [data-month="2026-02"] .total')).to_contain_text("3,522円")
    assert_accessible(page)
    page.fill("#previous-usage", "五")
    expect(page.locator("#previous-usage")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#bills table")).to_have_count(0)
