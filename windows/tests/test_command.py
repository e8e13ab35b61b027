"""gasnotice.exe, as a script or a systems person would use it."""

import shutil

from tests.helpers import SAMPLES, files_in, gasnotice
from windows.launchers import COMMAND
from windows.tests.wine import eventually, result_of

NOTICES = [
    ("miyatani", "okinawa", "--month", "2026-03"),
    ("miyatani", "--month", "2021-04"),
    ("shohokudai", "--month", "2025-11"),
    ("citygas", "--month", "2026-08"),
]


def succeeds(wine, *arguments, **options):
    result = wine.gasnotice(*arguments, **options)
    assert (result.code, "Fontconfig" in result.err) == (0, False), result
    return result


def test_the_five_sample_notices_equal_linuxs(wine, work, tmp_path):
    shutil.copytree(SAMPLES, work / "data")
    others = work / "another Python and GTK"
    others.mkdir()
    for name in ("gasnotice.py", "encodings.py", "python311.dll", "libpango-1.0-0.dll"):
        (others / name).write_text("It is broken.")
    names = ("PYTHONHOME", "PYTHONPATH", "WINEPATH", "WEASYPRINT_DLL_DIRECTORIES")
    for arguments in NOTICES:
        succeeds(wine, "build", *arguments, cwd=work, **dict.fromkeys(names, wine.path(others)))
        assert gasnotice("build", *arguments, "--data", SAMPLES, "--output", tmp_path).code == 0
    assert len(files_in(tmp_path)) == 5
    assert files_in(work / "output") == files_in(tmp_path)


def test_a_month_with_two_workers(wine, work):
    succeeds(wine, "init", wine.path(work), "--table")
    folders = ("--data", wine.path(work / "data"), "--output", wine.path(work / "output"))
    preparing = wine.start(wine.program / COMMAND, "prepare", "--jobs", "2", *folders)
    eventually(lambda: wine.workers() == 2 or preparing.poll() is not None)
    assert preparing.poll() is None, "It had no two workers."
    assert result_of(preparing).code == 0
    succeeds(wine, "publish", *folders)
    succeeds(wine, "site", "--jobs", "2", *folders)
    built = {path.name: path.read_bytes() for path in work.glob("output/notices/*/*.pdf")}
    assert built
    assert built == {path.name: path.read_bytes() for path in work.glob("output/site/*/*-*.pdf")}
    assert (work / "output/site/index.html").is_file()


def test_a_file_held_open_is_named_and_loses_nothing(wine, work):
    shutil.copytree(SAMPLES, work / "data")
    held = work / "output/notices/okinawa/okinawa-2026-03.pdf"
    held.parent.mkdir(parents=True)
    held.write_bytes(b"the old one")
    hold = "import sys; file = open(sys.argv[1]); print(flush=True); sys.stdin.read()"
    viewer = wine.python("-c", hold, wine.path(held))
    viewer.stdout.readline()
    result = wine.gasnotice("build", *NOTICES[0], cwd=work)
    result_of(viewer)
    assert result.code == 1
    assert [line for line in result.err.splitlines() if held.name in line and "閉じ" in line], result.err
    left = files_in(work / "output/notices")
    assert left.pop("okinawa/okinawa-2026-03.pdf") == b"the old one"
    assert list(left) == ["miyatani/miyatani-2026-03.pdf"]
    succeeds(wine, "build", *NOTICES[0], cwd=work)
    assert held.read_bytes().startswith(b"%PDF")


def test_an_english_windows_redirects_japanese_as_utf_8(wine, work):
    shutil.copytree(SAMPLES, work / "data")
    calculating = wine.start(wine.program / COMMAND, "calc", "miyatani", cwd=work, LC_ALL="C.UTF-8")
    assert "宮谷" in result_of(calculating, "utf-8").out


def test_a_killed_run_leaves_no_worker_and_the_next_tidies_up(wine, work):
    shutil.copytree(SAMPLES, work / "data")
    wine.start(wine.program / COMMAND, "prepare", "--jobs", "2", cwd=work)
    # Not sooner: a process whose parent is killed while creating it stays suspended.
    eventually(lambda: list(work.glob("output/*/*/*.pdf")))
    [command] = [one for one in wine.processes() if one.cmdline()[0].endswith(COMMAND)]
    command.kill()
    eventually(lambda: not wine.processes())
    succeeds(wine, "build", "okinawa", "--output", "next", cwd=work)


def test_workers_that_die_while_starting_are_not_waited_for(wine):
    script = """
import multiprocessing, pathlib
from gasnotice.batch import making, watching
class Text:
    def make(self, press): return b"made"
multiprocessing.set_executable("C:/windows/system32/hostname.exe")
outcomes = making.make_all(pathlib.Path(), [Text()] * 4, 2, watching.Unwatched())
print([made.content for _, made in outcomes])
"""
    assert result_of(wine.python("-c", script)).out.splitlines()[-1] == str([b"made"] * 4)
