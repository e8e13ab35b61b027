import pytest

from gasnotice.core.problems import AffectedArea, DataError, Problem, msg
from gasnotice.office.entry.acknowledging import acknowledge
from gasnotice.office.workspace import open_workspace
from tests.helpers import SUPPLIER

KEY = "outlier fuel/P 2026-01 820000"


def doubt(needs=()):
    return Problem(None, msg("odd"), needs=needs, doubt=KEY)


@pytest.fixture
def two(office):
    office.write("suppliers/other.yaml", SUPPLIER.replace("east", "north").replace("west", "south"))
    return open_workspace(office.data)


def test_a_doubt_is_acknowledged_by_each_supplier_that_it_holds_up(two):
    other = two.data.path / "suppliers/other.yaml"
    files = acknowledge(two, doubt(needs=(AffectedArea("north", "北"),)), "請求書: 3枚目と\n照合")
    assert files == {other: other.read_bytes() + f'acknowledged:\n  {KEY}: "請求書: 3枚目と 照合"\n'.encode()}
    assert (
        len(acknowledge(two, doubt(needs=(AffectedArea("north", "北"), AffectedArea("east", "東"))), "済"))
        == 2
    )
    other.write_bytes(files[other])
    assert open_workspace(two.data.path).data.area("north").acknowledged == {KEY}


@pytest.mark.parametrize("reason", ["", "\u3000", "a\x00b"])
def test_a_reason_is_needed(two, reason):
    with pytest.raises(DataError):
        acknowledge(two, doubt(), reason)
