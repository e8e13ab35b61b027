from playwright.sync_api import expect

from tests.browsing import assert_accessible


def test_only_what_is_published_can_be_copied(march, clerk):
    assert "6.60円下がります" in clerk.get("/texts").fields["slip"]
    assert "西団地" in clerk.get("/texts?area=west").fields["subject"]
    assert clerk.get("/texts?month=2026-02").status == 404
    march.edit("79000", "78000", "market/fuel.csv")
    assert set(clerk.get("/texts").fields) == {"month", "area"}


def test_an_area_without_the_month_is_not_given_another_areas_texts(march, clerk, proofs):
    march.does("withdraw west --month 2026-03 --reason 誤り")
    assert clerk.get("/texts?month=2026-03&area=west").fields == {"month": "2026-03", "area": "west"}


def test_with_nothing_published_it_says_so(clerk):
    assert "お知らせを発行すると" in clerk.get("/texts").text


def test_a_button_copies_its_text(march, tab):
    tab.context.grant_permissions(["clipboard-read", "clipboard-write"])
    tab.get_by_role("link", name="文面のコピー").click()
    tab.get_by_role("button", name="自社サイト用").press("Enter")
    expect(tab.get_by_text("コピーしました")).to_be_visible()
    assert "<td>447.80円</td>" in tab.evaluate("navigator.clipboard.readText()")
    assert_accessible(tab)
    tab.get_by_label("地区", exact=True).select_option("west")
    expect(tab.locator("#subject")).to_contain_text("西団地")
    expect(tab.locator("#area")).to_be_focused()
