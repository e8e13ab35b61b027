"""How quickly the desk answers. Each figure is of a real request, over HTTP."""

import html
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from statistics import median
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from benchmarks.generated import FIRST, NOTICE, write_company
from benchmarks.history import write_history
from gasnotice.core.months import Period
from gasnotice.office.entry.market_needs import cells_for
from gasnotice.office.workspace import open_workspace

_ROUNDS = 7
_NEXT = NOTICE.shift(1)


class _Visitor:
    def __init__(self, address: str) -> None:
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
        self._origin, _, self.key = address.partition("/?")

    def page(self, path: str, form: dict[str, str] | None = None) -> bytes:
        """After any redirect."""
        body = urlencode(form).encode() if form else None
        with self._opener.open(Request(self._origin + path, body, {"Origin": self._origin})) as response:
            content: bytes = response.read()
        return content

    def seconds(self, path: str, form: dict[str, str] | None = None, *, holding: str) -> float:
        start = time.perf_counter()
        if holding.encode() not in self.page(path, form):
            sys.exit(f"{path} does not hold {holding}.")
        return time.perf_counter() - start

    def hidden_fields(self, path: str) -> dict[str, str]:
        """Waits for the form, if the desk first shows the count of a long check."""
        while b"entered_by" not in (content := self.page(path)):
            time.sleep(0.5)
        fields = re.findall(r'type="hidden" name="([^"]*)" value="([^"]*)"', content.decode())
        return {html.unescape(name): html.unescape(value) for name, value in fields}


@contextmanager
def _desk(folder: Path) -> Iterator[_Visitor]:
    command = [sys.executable, "-m", "gasnotice", "desk", "--no-browser"]
    places = ["--data", str(folder / "data"), "--output", str(folder / "output")]
    with subprocess.Popen(
        [*command, *places], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as process:
        try:
            assert process.stdout
            yield _Visitor(process.stdout.readline().strip())
        finally:
            process.terminate()


def _row(what: str, attempt: Callable[[int], float]) -> None:
    first, *rest = map(attempt, range(_ROUNDS + 1))
    print(f"| {what} | {first:.2f} s | {median(rest):.2f} s | {max(rest):.2f} s |", flush=True)


def _blanks(folder: Path) -> dict[str, str]:
    """Each field that the next month lacks, with last month's figure."""
    workspace = open_workspace(folder / "data")
    cells = cells_for(workspace, [workspace.data.area("estate-0001")], _NEXT)
    return {cell.name: cell.previous.text for cell in cells if not cell.text and cell.previous}


def _month(folder: Path) -> None:
    blanks = _blanks(folder)

    def typed(attempt: int) -> dict[str, str]:
        return {**blanks, next(iter(blanks)): str(550 + attempt)}

    with _desk(folder) as clerk:
        clerk.seconds(f"/?{clerk.key}", holding="次のお知らせ")
        _row(
            "50 estates: prices after a key",
            lambda n: clerk.seconds(f"/month/{_NEXT}/prices", typed(n), holding="前月"),
        )
        preview = f"/month/{NOTICE}/notice/estate-{{:04}}.pdf"
        _row("50 estates: a notice's preview", lambda n: clerk.seconds(preview.format(n + 1), holding="%PDF"))


def _lists(folder: Path) -> None:
    with _desk(folder) as clerk:
        _row(
            "1,000 estates: the first screen, after a start",
            lambda n: clerk.seconds(f"/?{clerk.key}", holding="ページ"),
        )
        _row(
            "1,000 estates: another page of it", lambda n: clerk.seconds(f"/?page={n + 2}", holding="ページ")
        )
        _row("1,000 estates: a search", lambda n: clerk.seconds(f"/?q=estate-09{n}", holding="10件"))
        _row(
            "1,000 estates: a month's history",
            lambda n: clerk.seconds(f"/history/{FIRST}?page={n}", holding="第1版"),
        )
        _saving(folder, clerk)


def _saving(folder: Path, clerk: _Visitor) -> None:
    address, (name, *_) = f"/month/{_NEXT}/figures", _blanks(folder)

    def save(value: int) -> float:
        form = {**clerk.hidden_fields(address), name: str(value), "entered_by": "担当"}
        before = (folder / "data/market/lpg.csv").read_bytes()
        seconds = clerk.seconds(address, form, holding="</html>")
        if (folder / "data/market/lpg.csv").read_bytes() == before:
            sys.exit("The figure was not saved.")
        return seconds

    def home_after_saving(attempt: int) -> float:
        save(570 + attempt)
        return clerk.seconds("/", holding="</html>")

    _row("1,000 estates: saving a figure, and the page after it", lambda n: save(550 + n))
    _row("1,000 estates: the first screen after that", home_after_saving)


def _write_three_years(folder: Path, estates: int) -> None:
    """No kept PDF is opened here, so an empty file stands for each."""
    write_company(folder / "data", estates, sample=False)
    for area in open_workspace(folder / "data").data.entries:
        built = folder / f"output/notices/{area}/{area}-{NOTICE}.pdf"
        built.parent.mkdir(parents=True)
        built.touch()
    write_history(folder, Period(FIRST, NOTICE.shift(-1)))


def at_the_desk() -> None:
    print("| Desk | First | Median of the next seven | Slowest of them |\n| --- | --- | --- | --- |")
    for estates, measure in ((50, _month), (1000, _lists)):
        with tempfile.TemporaryDirectory() as temporary:
            _write_three_years(Path(temporary), estates)
            measure(Path(temporary))
