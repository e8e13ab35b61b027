from threading import Event

from playwright.sync_api import expect

from gasnotice.batch.watching import stop_if_cancelled
from gasnotice.office.issuing.publish import plan_publish
from tests.browsing import assert_accessible
from tests.desk.journey import LONG


def test_a_long_check_counts_and_can_be_cancelled_and_begun_again(office, tab, monkeypatch):
    stopped, may_end = Event(), Event()

    def slow(workspace, request):
        try:
            while not may_end.wait(0.01):
                request.watcher.progress(1, 2)
                stop_if_cancelled(request.watcher)
        finally:
            stopped.set()
        return plan_publish(workspace, request)

    monkeypatch.setattr("gasnotice.desk.waiting._MANY_AREAS", 1)
    monkeypatch.setattr("gasnotice.desk.monthly.plan_publish", slow)
    tab.get_by_role("link", name="仕上がりを確認する").click()
    expect(tab.locator("#stage")).to_contain_text("2地区のうち、1地区", timeout=LONG)
    tab.wait_for_load_state()
    tab.get_by_role("button", name="中止する").focus()
    tab.wait_for_timeout(1300)  # past the reload that a browser without scripts would do
    assert_accessible(tab)
    expect(tab.get_by_role("button", name="中止する")).to_be_focused()
    tab.keyboard.press("Enter")
    expect(tab.get_by_role("status").first).to_contain_text("中止しました", timeout=LONG)
    assert stopped.wait(10)
    tab.get_by_role("link", name="仕上がりを確認する").click()
    expect(tab.locator("#stage")).to_be_visible(timeout=LONG)
    may_end.set()
    expect(tab.get_by_role("link", name="承認へ進む")).to_be_visible(timeout=LONG)
