import shutil

import pytest
from playwright.sync_api import expect

from gasnotice.core.months import Month
from tests.desk.journey import (
    LNG,
    LONG,
    choose_first,
    download_notices,
    issue_september,
    leave_by,
    set_up,
    type_in,
)
from tests.desk.months import record


@pytest.fixture
def office(office):
    shutil.rmtree(office.data)
    return office


def test_from_an_empty_folder_to_a_corrected_month(office, tab):
    set_up(tab)
    issue_september(tab)
    assert "174.31" in download_notices(tab)

    leave_by(tab, "発行の履歴", "link")
    leave_by(tab, "2026年9月検針分", "link")
    leave_by(tab, "数字を直して", "link")
    type_in(tab, LNG, "92,450")
    leave_by(tab, "保存して次へ")
    choose_first(tab)
    type_in(tab, "お伝えする理由", "入力に誤りがあったため")
    leave_by(tab, "新しい版を確認する")
    type_in(tab, "承認する方のお名前", "確認担当")
    leave_by(tab, "訂正版を発行する")
    expect(tab.locator("h1")).to_contain_text("訂正版を発行しました", timeout=LONG)
    assert record(office, "area-1").issues[Month(2026, 9)].edition == 2

    leave_by(tab, "終了", "link")
    leave_by(tab, "終了する")
    expect(tab.locator("h1")).to_have_text("終了しました")
