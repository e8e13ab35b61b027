"""Temporary folders: where they go, and that none stays."""

import locale
import os
import subprocess
import sys
import tempfile

import pytest

from gasnotice.core.problems import DataError
from gasnotice.documents.engine.scratch import Scratch


@pytest.fixture
def japanese_temp(tmp_path, monkeypatch):
    (tmp_path / "山田").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "山田"))
    monkeypatch.setattr(locale, "getpreferredencoding", lambda _: "cp932")
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path / "refuses"))


def test_a_japanese_path_gives_way_to_the_first_shared_folder_that_works(
    japanese_temp, tmp_path, monkeypatch
):
    monkeypatch.setenv("PUBLIC", str(tmp_path))
    scratch = Scratch()
    assert scratch.path.parent == tmp_path
    assert scratch.remove()


def test_with_no_such_folder_the_temporary_one_is_blamed(japanese_temp, tmp_path, monkeypatch):
    monkeypatch.delenv("PUBLIC", raising=False)
    with pytest.raises(DataError) as failure:
        Scratch()
    assert failure.value.problems[0].where.file == str(tmp_path / "山田")


def test_only_a_killed_process_s_folder_is_swept_away(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    users, in_use = tmp_path / "gasnotice-windows", Scratch()
    users.mkdir()
    for folder in (users, in_use.path):
        (folder / "font").touch()
    killed = f"import os, {Scratch.__module__} as m; held = m.Scratch(); os._exit(0)"
    subprocess.run([sys.executable, "-c", killed], env={**os.environ, "TMPDIR": str(tmp_path)}, check=True)
    assert len(list(tmp_path.iterdir())) == 3
    for lock in tmp_path.glob("*/*.lock"):
        os.utime(lock, (0, 0))
    new = Scratch()
    assert set(tmp_path.iterdir()) == {users, in_use.path, new.path}
