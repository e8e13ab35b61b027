import shutil

import pytest

from tests.desk.clerk import Clerk, served
from tests.desk.months import publish_march
from tests.helpers import Office


@pytest.fixture
def clerk(office):
    return Clerk(office)


@pytest.fixture
def tab(browser, office):
    """Chromium at the desk's first screen. A script error or a request to elsewhere fails the test."""
    with served(office) as address, browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        tab, faults, origin = context.new_page(), [], address.partition("?")[0]
        tab.on("pageerror", lambda failure: faults.append(failure))
        tab.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        tab.on("request", lambda r: r.url.startswith((origin, "chrome")) or faults.append(r.url))
        tab.goto(address)
        yield tab
    assert faults == []


@pytest.fixture(scope="session")
def _published_march(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("march"))
    publish_march(office)
    return office.data


@pytest.fixture
def march(office, _published_march):
    """The office, with March published."""
    shutil.copytree(_published_march, office.data, dirs_exist_ok=True)
    return office
