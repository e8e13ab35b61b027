"""The launcher's choices, with a real desk and stand-ins for Windows' windows. windows/tests has the rest."""

import queue
import re
import webbrowser

import pytest

from gasnotice.desk.launcher import Launcher

STOP = "終了する"


class Computer:
    """Each answer is a button, a folder to pick, None to close the window, or something to do first."""

    def __init__(self, folder):
        self.folder, self.opened = folder, queue.SimpleQueue()
        self.usual, self.program = folder / "ガス料金", folder / "program"
        self.program.mkdir()

    def double_click(self, *answers, given=None):
        """Returns what each window said."""
        self.answers, self.said = list(answers), []
        self.start(given)
        assert self.answers == []
        return self.said

    def start(self, given=None):
        Launcher(self, self.folder / "settings", self.program).run(given)

    def choose(self, heading, text, buttons, until=None):
        self.said.append(text)
        while callable(answer := self.answers.pop(0)):
            answer()
        assert answer in (*buttons, None)
        return answer

    def pick_folder(self, text):
        return self.answers.pop(0)

    def documents(self):
        return self.folder


@pytest.fixture
def computer(tmp_path, monkeypatch):
    monkeypatch.setattr("gasnotice.desk.server._FAREWELL", 0)
    computer = Computer(tmp_path)
    monkeypatch.setattr(webbrowser, "open", computer.opened.put)
    return computer


def test_it_asks_once_and_a_second_double_click_returns_to_the_desk(computer):
    def again():
        first = computer.opened.get()
        computer.start()
        assert computer.opened.get() == first
        assert re.fullmatch(r"http://127.0.0.1:\d+/\?key=.+", first)

    computer.double_click("ここに保存する", again, STOP)
    [window] = computer.double_click(STOP)
    assert window.endswith(str(computer.usual))
    assert not (computer.folder / "settings/address.txt").exists()


def test_closing_the_question_starts_nothing(computer):
    computer.double_click("ほかのフォルダーを選ぶ", None, None)
    assert (computer.opened.empty(), computer.usual.exists()) == (True, False)


def test_data_never_lives_in_the_program(computer):
    computer.double_click("ほかのフォルダーを選ぶ", computer.program, None)
    assert (computer.opened.empty(), list(computer.program.iterdir())) == (True, [])


def test_a_folder_that_has_gone_is_waited_for_and_not_made_anew(computer):
    computer.double_click("ここに保存する", STOP)
    away = computer.usual.rename(computer.folder / "away")
    computer.double_click(None)
    assert not computer.usual.exists()
    computer.double_click(lambda: away.rename(computer.usual), "もう一度試す", STOP)


def test_the_folder_can_be_changed_and_data_itself_stands_for_its_parent(computer, office):
    computer.double_click("ここに保存する", "作業フォルダーを変える", office.data, STOP)
    assert computer.double_click(STOP)[0].endswith(str(office.data.parent))


def test_another_folder_is_not_mistaken_for_the_open_one(computer):
    def drop_another():
        computer.opened.get()
        computer.start(computer.folder)

    computer.double_click("ここに保存する", drop_another, "閉じる", STOP)
    assert computer.opened.empty()
