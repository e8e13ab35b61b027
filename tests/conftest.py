import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets
from gasnotice.documents.engine.fitting import Fitting
from gasnotice.documents.engine.press import Press
from tests.helpers import SAMPLES, Office

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    """With the product's font as its only one, so that widths do not depend on the machine."""
    from playwright.sync_api import sync_playwright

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
def proofs(monkeypatch):
    """Each PDF is the HTML that it would be drawn from, which is far quicker to make and to read."""

    def proof(press, area, name, context, cover=None):
        parts = [*([cover] if cover else []), (name, context)]
        own = area.supplier.templates
        return "".join(press.html(own, one, {**given, "fit": Fitting()}) for one, given in parts).encode()

    monkeypatch.setattr(Press, "pdf", proof)
    monkeypatch.setattr("gasnotice.cli.session.all_cores", lambda: 1)
