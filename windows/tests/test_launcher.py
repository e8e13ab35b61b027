"""The launcher, as a clerk uses it."""

import shutil

from tests.desk.journey import download_notices, issue_september, leave_by, set_up
from windows.launchers import DESK
from windows.tests.wine import eventually, result_of


def double_click(wine):
    return wine.start(wine.program / DESK, cwd=wine.program)


def next_address(wine, known):
    return eventually(lambda: wine.opened()[len(known) :])[0]


def test_a_month_at_the_desk(wine, tab):
    work = wine.home / "Documents/ガス料金"
    desk = double_click(wine)
    assert wine.path(work) in wine.press("ここに保存する")
    address = next_address(wine, [])

    assert result_of(double_click(wine)).code == 0
    assert next_address(wine, [address]) == address

    tab.goto(address)
    set_up(tab)
    issue_september(tab)
    assert "174.31" in download_notices(tab)
    leave_by(tab, "終了", "link")
    leave_by(tab, "終了する")
    assert result_of(desk).code == 0
    assert len(list(work.glob("data/published/kept/*/*.pdf"))) == 1

    desk = double_click(wine)  # it asks nothing this time
    assert wine.path(work) in wine.press("作業フォルダーを変える")
    wine.press("OK")  # Wine's folder picker starts at the desktop
    assert wine.path(wine.home / "Desktop") in wine.press("終了する")
    assert result_of(desk).code == 0


def test_started_from_within_the_zip_it_says_to_extract_it(wine, work):
    work.mkdir(parents=True)
    shutil.copy(wine.program / DESK, work)  # Explorer takes out only the file that was double-clicked
    desk = wine.start(work / DESK)
    assert "すべて展開" in wine.press("OK")
    assert result_of(desk).code == 1


def test_a_failure_to_start_is_a_message(wine):
    lost = wine.program / "runtime/packages/waitress"
    aside = lost.rename(wine.drive / "aside")
    try:
        desk = wine.start(wine.program / DESK, wine.path(wine.home / "Documents"))
        assert "No module named 'waitress'" in wine.press("OK")
    finally:
        aside.rename(lost)
    assert result_of(desk).code == 1
