"""What a double-click does on Windows: find the working folder, and open its desk or the one already open."""

import os
import sys
import time
import webbrowser
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from typing import Protocol

from filelock import FileLock, Timeout

from gasnotice.batch.safe_files import write_whole
from gasnotice.core.problems import DataError
from gasnotice.translation import describe

_OPEN, _CHANGE, _STOP = "ブラウザーで開く", "作業フォルダーを変える", "終了する"
_USUAL, _OTHER, _AGAIN = "ここに保存する", "ほかのフォルダーを選ぶ", "もう一度試す"
_PATIENCE = 15  # seconds that a second double-click waits for the first one's desk
_TURN = 0.1  # seconds


class Dialogs(Protocol):
    def choose(
        self, heading: str, text: str, buttons: Sequence[str], until: Event | None = None
    ) -> str | None:
        """The button pressed. None if the window was closed, by hand or by `until`."""

    def pick_folder(self, text: str) -> Path | None: ...

    def documents(self) -> Path: ...


class Launcher:
    def __init__(self, dialogs: Dialogs, settings: Path, program: Path) -> None:
        """`settings` is the user's own folder for what must be remembered, since `program` gets replaced."""
        self._dialogs, self._settings, self._program = dialogs, settings, program.resolve()
        self._memory, self._address = settings / "folder.txt", settings / "address.txt"

    def run(self, given: Path | None) -> None:
        """`given` is a folder that was dropped on the program, or named in a shortcut."""
        self._settings.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self._settings / "desk.lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            self._return_to_desk(given)
            return
        try:
            self._address.unlink(missing_ok=True)  # left by a desk that was killed
            folder = self._usable(given or self._remembered() or self._ask())
            while folder and self._serve(folder) == _CHANGE:
                folder = self._usable(self._pick()) or folder
        finally:
            lock.release()

    def _return_to_desk(self, given: Path | None) -> None:
        if given is None or _working_folder(given) == self._remembered():
            for _ in range(round(_PATIENCE / _TURN)):
                with suppress(OSError):
                    webbrowser.open(self._address.read_text("utf-8"))
                    return
                time.sleep(_TURN)
        text = (
            "タスクバーから「ガス料金のお知らせ」のウィンドウを開いてください。"
            "別の作業フォルダーを使うには、そこで「作業フォルダーを変える」を押します。"
        )
        self._dialogs.choose("すでに起動しています", text, ["閉じる"])

    def _remembered(self) -> Path | None:
        with suppress(OSError, ValueError):
            if text := self._memory.read_text("utf-8-sig").strip():
                return Path(text)
        return None

    def _ask(self) -> Path | None:
        usual = self._dialogs.documents() / "ガス料金"
        text = (
            f"料金のデータと、作ったお知らせを、次のフォルダーに保存します。\n\n{usual}\n\n"
            f"すでにデータがあるときや、共有フォルダーを使うときは、「{_OTHER}」を押してください。"
        )
        while answer := self._dialogs.choose("作業フォルダーを決めてください", text, [_USUAL, _OTHER]):
            if answer == _USUAL:
                with suppress(OSError):  # `_usable` will say so
                    usual.mkdir(parents=True, exist_ok=True)
                return usual
            if picked := self._pick():
                return picked
        return None

    def _pick(self) -> Path | None:
        return self._dialogs.pick_folder(
            "作業フォルダーを選んでください。この中の data と output に保存します。"
        )

    def _usable(self, folder: Path | None) -> Path | None:
        """A working folder: this one or, after saying what is wrong with it, another. It is remembered."""
        while folder:
            folder = _working_folder(folder)
            if not (objection := self._objection(folder)):
                write_whole(self._memory, str(folder).encode())
                return folder
            text = f"{folder}\n\n{objection}"
            answer = self._dialogs.choose("この作業フォルダーは使えません", text, [_AGAIN, _OTHER])
            if answer is None:
                return None
            if answer == _OTHER:
                folder = self._pick() or folder
        return None

    def _objection(self, folder: Path) -> str | None:
        try:
            if folder.resolve().is_relative_to(self._program):
                return "プログラムのフォルダーの中です。ソフトを入れ替えると、データも消えてしまいます。"
            if not folder.is_dir():
                return "フォルダーが見つかりません。共有フォルダーなら、つながっているか確かめてください。"
            (folder / "output").mkdir(exist_ok=True)
        except OSError as failure:
            return f"書き込めません（{failure.strerror}）。"
        return None

    def _serve(self, folder: Path) -> str | None:
        """Runs the desk until it is stopped, from its page or the window. Returns the button that did it."""
        from gasnotice.desk.server import serve  # slow to import, and a second double-click needs none of it

        stop, settled = Event(), Event()

        def announce(address: str) -> None:
            write_whole(self._address, address.encode())
            settled.set()

        def work() -> None:
            try:
                serve(folder / "data", folder / "output", 0, announce, stop=stop)
            finally:
                stop.set()
                settled.set()

        with ThreadPoolExecutor() as threads:
            server = threads.submit(work)
            try:
                settled.wait()
                answer = self._attend(folder, stop)
            finally:
                stop.set()
                self._address.unlink(missing_ok=True)
            server.result()
        return answer

    def _attend(self, folder: Path, stop: Event) -> str | None:
        text = (
            f"作業はブラウザーで行います。このウィンドウは、閉じずにおいてください。\n"
            f"終わるときは、「{_STOP}」か、ブラウザーの画面の「終了」を押します。\n\n作業フォルダー：{folder}"
        )
        answer: str | None = _OPEN
        while answer == _OPEN and not stop.is_set():
            Thread(target=webbrowser.open, args=(self._address.read_text("utf-8"),), daemon=True).start()
            try:
                answer = self._dialogs.choose("起動しています", text, [_OPEN, _CHANGE, _STOP], stop)
            except OSError:  # there is no desktop to show it on, but the page can still stop the desk
                stop.wait()
        return answer


def _working_folder(folder: Path) -> Path:
    """A clerk who is asked where the data is may well choose `data` itself."""
    return folder.parent if folder.name.lower() == "data" and (folder / "suppliers").is_dir() else folder


def main() -> None:
    """The program that starts this shows the last line of standard error, if it fails."""
    if sys.platform == "win32":
        from gasnotice.desk.windows_dialogs import WindowsDialogs

        given = Path(sys.argv[1]).absolute() if sys.argv[1:] else None
        os.chdir(os.environ["SYSTEMROOT"])  # or the browser would inherit the program's folder, and hold it
        settings, program = Path(os.environ["LOCALAPPDATA"], "gasnotice"), Path(sys.executable).parents[1]
        try:
            Launcher(WindowsDialogs(program), settings, program).run(given)
        except DataError as failure:
            os.write(2, describe(failure.problems[0], "ja")[0].encode())
            sys.exit(1)
