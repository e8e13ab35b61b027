from tests.desk.clerk import assert_accessible


def test_the_desk_stops_from_its_page(tab):
    tab.get_by_role("link", name="終了").click()
    assert_accessible(tab)
    tab.get_by_role("button", name="終了する").click()
    assert tab.locator("h1").inner_text() == "終了しました"
