import pytest

from tests.conftest import browser
from windows.tests.wine import Wine, eventually

__all__ = ["browser"]


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    wine = Wine(tmp_path_factory.mktemp("wine"))
    try:
        wine.install()
        yield wine
    finally:
        wine.remove()


@pytest.fixture
def wine(installed):
    """A test fails if it leaves a process or a temporary file, or changes the program's folder."""
    before = installed.outside_work()
    try:
        yield installed
        eventually(lambda: not installed.processes(), seconds=20)
    finally:
        for process in installed.processes():
            process.kill()
    assert installed.outside_work() == before


@pytest.fixture
def tab(browser):
    with browser.new_context() as context:
        tab = context.new_page()
        tab.set_default_timeout(60_000)
        yield tab
        print(tab.url, tab.inner_text("body"))  # shown if the test has failed


@pytest.fixture
def work(wine, request):
    """A working folder that does not exist yet."""
    return wine.home / "Documents/料金 表" / request.node.name[:30]
