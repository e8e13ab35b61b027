import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets
from tests.helpers import SAMPLES


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    """With the product's font as its only one, so that widths do not depend on the machine."""
    folder = tmp_path_factory.mktemp("fonts")
    fonts = Assets(SAMPLES).path(STANDARD_FONTS[0]).parent
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{fonts}</dir><cachedir>{folder}</cachedir></fontconfig>"
    )
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert path, "Chromium is needed: run `make test`, or name it in CHROMIUM."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path,
            args=["--disable-background-networking", "--disable-component-update", "--disable-sync"],
            env={**os.environ, "FONTCONFIG_FILE": str(folder / "fonts.conf")},
        )


@pytest.fixture
def page(browser):
    """A phone's screen. A script error or a request that leaves the disk fails the test."""
    page, faults = browser.new_page(viewport={"width": 360, "height": 740}), []
    page.on("pageerror", lambda failure: faults.append(failure))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on(
        "request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url)
    )
    yield page
    page.close()
    assert faults == []
