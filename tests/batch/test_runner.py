"""What is made again, and what a refusal to write leaves behind."""

import errno
import os
import shutil
from pathlib import Path

import pytest

from tests.helpers import Office, files_in

EAST, WEST = "notices/east/east-2026-03.pdf", "notices/west/west-2026-03.pdf"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("built"))
    office.write("logo.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    office.add("logo: logo.svg")
    assert written(office) == 2
    return office


@pytest.fixture
def office(built, tmp_path):
    shutil.copytree(built.output, tmp_path / "output")
    return Office(tmp_path, built.data)


def written(office):
    result = office.run("build")
    assert result.code == 0, result.err
    return int(result.out.splitlines()[-1].split()[0])


@pytest.mark.parametrize(
    ("change", "count"),
    [
        (lambda office: None, 0),
        (lambda office: office.edit("format: 1", "# メモ\nformat: 1"), 0),
        (lambda office: office.edit("81000", "81500", "market/fuel.csv"), 0),
        (lambda office: office.write("templates/release/lead.html.j2", ""), 0),
        (lambda office: office.edit("70000", "71000"), 1),
        (lambda office: office.edit("0.200", "0.20"), 2),
        (lambda office: office.edit("79000", "79500", "market/fuel.csv"), 2),
        (lambda office: office.add("wording: {closing: 以上}"), 2),
        (lambda office: office.edit('width="9"', 'width="8"', "logo.svg"), 2),
        (lambda office: office.write("templates/shared/macros.html.j2", macros()), 2),
        (lambda office: office.write("templates/shared/custom.css", "h1 { color: red }"), 2),
        (lambda office: (office.output / EAST).unlink(), 1),
        (lambda office: (office.output / EAST).write_bytes((office.output / WEST).read_bytes()), 1),
        (lambda office: (office.output / ".gasnotice/manifest.jsonl").write_bytes(b'[1]\n{"\xff\nnull'), 2),
    ],
)
def test_only_what_changed_is_made_again(office, change, count):
    change(office)
    assert written(office) == count
    assert written(office) == 0


def macros():
    return (Path(__file__).parents[2] / "templates/shared/macros.html.j2").read_text("utf-8") + "{# mine #}"


def test_a_new_version_of_the_product_makes_everything_again(office, monkeypatch):
    monkeypatch.setattr("gasnotice.batch.fingerprint._product", lambda: "next")
    assert written(office) == 2


def test_one_bad_area_does_not_stop_the_rest(office):
    before = files_in(office.output)
    office.edit("東団地", "東🔥団地")
    office.edit("70000", "71000")
    result = office.run("build")
    assert result.code == 1
    assert "1 written, 0 unchanged, 1 failed" in result.out
    after = files_in(office.output)
    assert (after[EAST] == before[EAST], after[WEST] == before[WEST]) == (True, False)


def test_a_full_disk_leaves_the_old_files(office, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = files_in(office.output)
    office.edit("79000", "79500", "market/fuel.csv")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        result = office.run("build")
    assert (result.code, result.err.count("The disk is full")) == (1, 1)
    assert files_in(office.output) == before
    assert written(office) == 2


def test_a_pdf_held_open_fails_alone(office, monkeypatch):
    def as_windows_does(path, target, replace=Path.replace):
        if target == office.output / EAST:
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(path, target)

    before = files_in(office.output)
    office.edit("79000", "79500", "market/fuel.csv")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_windows_does)
        result = office.run("build")
    assert result.code == 1
    assert "Close it if a viewer" in result.err
    after = files_in(office.output)
    assert (set(after), after[EAST]) == (set(before), before[EAST])
    assert written(office) == 1
