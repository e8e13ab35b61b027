from concurrent.futures import ThreadPoolExecutor

import pytest

from gasnotice.core.problems import DataError, Message, error
from gasnotice.office import saving
from gasnotice.office.folder_versions import versions_in
from gasnotice.office.saving import save
from tests.helpers import MARKET, files_in


def backups(office):
    return sorted(path.read_text("utf-8") for path in office.data.glob("backups/*/market/fuel.csv"))


def test_each_replaced_version_is_kept_and_the_mode_stays(office):
    table = office.data / "market/fuel.csv"
    table.chmod(0o666)
    for content in (b"1", b"2", b"2"):
        save(office.data, {table: content}, versions_in(office.data))
    assert (table.read_bytes(), table.stat().st_mode & 0o777) == (b"2", 0o666)
    assert backups(office) == ["1", MARKET]


@pytest.mark.parametrize("other", ["fuel.csv", "new.csv", "~$fuel.csv", ".~lock.fuel.csv#"])
def test_nothing_is_saved_if_one_file_has_changed_or_is_open(office, other):
    read = versions_in(office.data)
    office.write(f"market/{other}", "theirs")
    before = files_in(office.data)
    files = {
        office.data / name: b"ours" for name in ("suppliers/gas.yaml", "market/fuel.csv", "market/new.csv")
    }
    with pytest.raises(DataError):
        save(office.data, files, read)
    assert {name: kept for name, kept in files_in(office.data).items() if name != "backups/.lock"} == before


def test_a_failure_part_way_puts_the_rest_back(office, monkeypatch):
    new, supplier, table = (
        office.data / n for n in ("market/new.csv", "suppliers/gas.yaml", "market/fuel.csv")
    )
    before, write = supplier.read_bytes(), saving.write_whole

    def failing(path, content):
        if path == table:
            raise error(None, Message("full"))
        write(path, content)

    monkeypatch.setattr(saving, "write_whole", failing)
    with pytest.raises(DataError):
        save(office.data, dict.fromkeys((new, supplier, table), b"ours"), versions_in(office.data))
    assert (new.exists(), supplier.read_bytes()) == (False, before)


@pytest.mark.parametrize("name", ["../outside.csv", "market/link.csv"])
def test_no_path_leads_out_of_the_data_folder(office, name):
    outside = office.data.parent / "outside.csv"
    outside.write_bytes(b"theirs")
    (office.data / "market/link.csv").symlink_to(outside)
    with pytest.raises(DataError):
        save(office.data, {office.data / name: b"ours"}, versions_in(office.data))
    assert outside.read_bytes() == b"theirs"


def test_of_several_desks_that_read_the_same_file_one_saves(office):
    table, read = office.data / "market/fuel.csv", versions_in(office.data)
    with ThreadPoolExecutor(6) as pool:
        tries = [pool.submit(save, office.data, {table: bytes([n])}, read) for n in range(6)]
    assert [bytes([n]) for n, one in enumerate(tries) if not one.exception()] == [table.read_bytes()]
    assert backups(office) == [MARKET]


def test_an_edit_in_a_linked_folder_is_seen(office):
    shared = (office.data / "market").rename(office.data.parent / "shared")
    (office.data / "market").symlink_to(shared)
    (shared / "back").symlink_to(shared)
    before = versions_in(office.data)
    (shared / "fuel.csv").write_bytes(b"new")
    assert len(before) == 2 and versions_in(office.data) != before
