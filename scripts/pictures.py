"""Makes the README's pictures from the samples, and the guide's from a made-up company."""

import io
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from queue import Queue
from threading import Event, Thread
from unittest.mock import patch
from urllib.parse import urljoin

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.generated import NOTICE, write_company
from gasnotice.desk.server import serve
from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets

ROOT = Path(__file__).parents[1]
_HEIGHT = 1100
_GAP = 24
_SOURCES = {"CP": "サウジアラムコ", "MB": "仕入先", "TTS": "取引銀行", "物流経費": "仕入先", "運賃": "仕入先"}


def page_of(pdf: Path, number: int = 1) -> Image.Image:
    page = pypdfium2.PdfDocument(pdf)[number - 1]
    picture: Image.Image = page.render(scale=_HEIGHT / page.get_height()).to_pil()
    return picture


@contextmanager
def chromium(scratch: Path) -> Iterator[Browser]:
    fonts = Path(str(Assets(ROOT).path(STANDARD_FONTS[0]))).parent
    settings = scratch / "fonts.conf"
    settings.write_text(f"<fontconfig><dir>{fonts}</dir><cachedir>{scratch}</cachedir></fontconfig>")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"),
            args=["--disable-background-networking"],
            env={**os.environ, "FONTCONFIG_FILE": str(settings)},
        )


def screen(page: Page) -> Image.Image:
    page.wait_for_load_state()
    page.evaluate("document.fonts.ready")
    return Image.open(io.BytesIO(page.screenshot()))


def on_a_phone(browser: Browser, html: Path) -> list[Image.Image]:
    """The top of the page, and its calculator in use."""
    page = browser.new_page(viewport={"width": 360, "height": 880}, device_scale_factor=_HEIGHT / 880)
    page.goto(html.as_uri())
    top = screen(page)
    page.locator("#usage").fill("27")
    page.locator("#usage").evaluate("box => box.closest('section').scrollIntoView()")
    return [top, screen(page)]


def save(name: str, pictures: list[Image.Image]) -> None:
    framed = [ImageOps.expand(picture.convert("RGB"), 1, "#999") for picture in pictures]
    size = (sum(image.width + _GAP for image in framed) - _GAP, max(image.height for image in framed))
    row, left = Image.new("RGB", size, "white"), 0
    for image in framed:
        row.paste(image, (left, 0))
        left += image.width + _GAP
    row.quantize(128, Image.Quantize.MAXCOVERAGE).save(ROOT / "docs/pictures" / name, optimize=True)


def gasnotice(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "gasnotice", *map(str, arguments)]


def documents(browser: Browser, output: Path) -> None:
    data = shutil.copytree(ROOT / "data", output / "samples")  # `site` may keep PDFs there
    for command in ("build", "handout", "site"):
        subprocess.run(
            gasnotice(command, "--data", data, "--output", output), check=True, capture_output=True
        )
    notices = output / "notices"
    save(
        "notices.png",
        [
            page_of(notices / "miyatani/miyatani-2026-03.pdf", 2),
            page_of(notices / "okinawa/okinawa-2026-03.pdf", 2),
            page_of(notices / "citygas/citygas-2026-08.pdf"),
        ],
    )
    handout = page_of(output / "handouts/citygas/citygas-2026-08.pdf")
    save("handout-and-site.png", [handout, *on_a_phone(browser, output / "site/citygas/index.html")])


class _DayOfThePictures(date):
    """A week before the made-up company's next notice is due."""

    @classmethod
    def today(cls) -> "_DayOfThePictures":
        return cls(NOTICE.year, NOTICE.number, 24)


@contextmanager
def desk_at(browser: Browser, folder: Path) -> Iterator[Page]:
    addresses, stop = Queue[str](), Event()
    given = (folder / "data", folder / "output", 0, addresses.put)
    server = Thread(target=serve, args=given, kwargs={"stop": stop})
    with patch("gasnotice.desk.home.date", _DayOfThePictures):
        server.start()
        try:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(120_000)
            page.goto(addresses.get(timeout=120))
            yield page
        finally:
            stop.set()
            server.join()


def guide(browser: Browser, folder: Path) -> None:
    with desk_at(browser, folder) as page:
        save("desk-wizard.png", [screen(page)])
    write_company(folder / "data", 4, covers=True)
    [supplier] = folder.glob("data/suppliers/*.yaml")
    text = supplier.read_text("utf-8")
    for series, source in _SOURCES.items():
        text = text.replace(f"series: lpg/{series},", f"series: lpg/{series}, source: {source},")
    supplier.write_text(text, "utf-8")
    subprocess.run(gasnotice("publish", "--month", NOTICE), cwd=folder, check=True, capture_output=True)
    with desk_at(browser, folder) as page:

        def press(name: str) -> None:
            page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.click()

        def type_in(fields: dict[str, str]) -> None:
            for label, text in fields.items():
                page.get_by_role("textbox", name=label).last.fill(text)
            page.locator("#live[aria-busy]").wait_for(state="detached")

        save("desk-home.png", [screen(page)])
        press("数字を入力する")
        figures = {"CP": "565", "MB": "352", "TTS": "153.82", "物流経費": "105", "運賃": "9,800"}
        type_in({**figures, "入力した方": "入力担当"})
        save("desk.png", [screen(page)])
        for name in ("保存して次へ", "承認へ進む", "入力せずに"):
            press(name)
        save("desk-approval.png", [screen(page)])
        type_in({"承認する方": "確認担当"})
        for name in ("承認する", "発行する"):
            press(name)
        page.get_by_role("link", name="まとめてダウンロード").wait_for()
        save("desk-files.png", [screen(page)])
        page.goto(urljoin(page.url, "/what-if/bills/estate-0001"))
        type_in({"その月の使用量": "14", "くらべる月の使用量": "9.5"})
        page.locator(".answer").wait_for()
        save("desk-enquiry.png", [screen(page)])
        page.goto(urljoin(page.url, f"/what-if/forecast?lpg/CP@{NOTICE.shift(2)}=700"))
        save("desk-forecast.png", [screen(page)])
        for name in ("発行の履歴", "検針分", "数字を直して"):
            press(name)
        type_in({"TTS": "152.83"})
        press("保存して次へ")
        save("desk-amend.png", [screen(page)])
        for name in ("地区と料金", "架空"):
            press(name)
        save("desk-area.png", [screen(page)])


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary, chromium(Path(temporary)) as browser:
        documents(browser, Path(temporary))
        guide(browser, Path(temporary, "guide"))


if __name__ == "__main__":
    main()
