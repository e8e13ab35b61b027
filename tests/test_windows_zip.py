"""What can be known of the Windows zip without building it. `make test-windows` runs it."""

from zipfile import ZipFile

import pytest

from windows import pins
from windows.interpreter import from_embeddable


def test_the_zip_has_the_versions_that_the_tests_ran_with():
    assert pins.versions_in(pins.PINS) == pins.wanted(), "Run: python -m windows.pins"


def embeddable(path, dll):
    with ZipFile(path, "w") as archive:
        for name in (dll, "python.exe", "python311._pth", "LICENSE.txt"):
            archive.writestr(name, f"their {name}")
    return path


def test_an_embeddable_package_is_taken_whole_and_told_of_the_packages(tmp_path):
    [part] = from_embeddable(embeddable(tmp_path / "python-3.11.9-embed-amd64.zip", "python311.dll"))
    assert part.files["runtime/python.exe"] == b"their python.exe"
    assert part.files["runtime/python311._pth"].split() == [b"python311.zip", b".", b"packages"]
    assert part.licences == {"LICENSE.txt": b"their LICENSE.txt"}


@pytest.mark.parametrize(("kind", "dll"), [("amd64", "python312.dll"), ("win32", "python311.dll")])
def test_one_that_the_wheels_do_not_fit_is_refused(tmp_path, kind, dll):
    with pytest.raises(SystemExit):
        from_embeddable(embeddable(tmp_path / f"python-embed-{kind}.zip", dll))
