"""Makes the README's pictures from the samples."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets

ROOT = Path(__file__).parents[1]
_HEIGHT = 1100
_GAP = 24


def page_of(pdf: Path, number: int = 1) -> Image.Image:
    page = pypdfium2.PdfDocument(pdf)[number - 1]
    picture: Image.Image = page.render(scale=_HEIGHT / page.get_height()).to_pil()
    return picture


def on_a_phone(html: Path, scratch: Path) -> list[Image.Image]:
    """The top of the page, and its calculator in use."""
    fonts = Path(str(Assets(ROOT).path(STANDARD_FONTS[0]))).parent
    settings = scratch / "fonts.conf"
    settings.write_text(f"<fontconfig><dir>{fonts}</dir><cachedir>{scratch}</cachedir></fontconfig>")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"),
            env={**os.environ, "FONTCONFIG_FILE": str(settings)},
        )
        page = browser.new_page(viewport={"width": 360, "height": 880}, device_scale_factor=_HEIGHT / 880)
        page.goto(html.as_uri())
        page.screenshot(path=scratch / "top.png")
        page.get_by_role("textbox").fill("27")
        page.get_by_role("textbox").evaluate("box => box.closest('section').scrollIntoView()")
        page.screenshot(path=scratch / "calculator.png")
    return [Image.open(scratch / name) for name in ("top.png", "calculator.png")]


def save(name: str, pictures: list[Image.Image]) -> None:
    framed = [ImageOps.expand(picture.convert("RGB"), 1, "#999") for picture in pictures]
    size = (sum(one.width + _GAP for one in framed) - _GAP, max(one.height for one in framed))
    row, left = Image.new("RGB", size, "white"), 0
    for one in framed:
        row.paste(one, (left, 0))
        left += one.width + _GAP
    row.quantize(128, Image.Quantize.FASTOCTREE).save(ROOT / "docs/pictures" / name, optimize=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        output = Path(temporary)
        for command in ("build", "handout", "site"):
            arguments = (command, "--data", ROOT / "data", "--output", output)
            subprocess.run([sys.executable, "-m", "gasnotice", *arguments], check=True, capture_output=True)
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
        save("handout-and-site.png", [handout, *on_a_phone(output / "site/citygas/index.html", output)])


main()
