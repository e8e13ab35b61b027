"""A Japanese Windows of the tests' own, with no screen, and the zip unpacked in it."""

import os
import shutil
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

import psutil

from tests.helpers import Result
from windows import ZIP
from windows.launchers import COMMAND
from windows.toolchain import compiled

HERE = Path(__file__).parent
USER = "山田 能子"  # in code page 932, the second byte of 能 is a backslash
PATIENCE = 300  # seconds

_SETTINGS = r"""REGEDIT4

[HKEY_CURRENT_USER\Software\Wine]
"Version"="win10"

[HKEY_CURRENT_USER\Software\Wine\Drivers]
"Graphics"="null"

[HKEY_CURRENT_USER\Software\Wine\WineBrowser]
"Browsers"="{browser}"
"""


def eventually(condition, seconds=PATIENCE):
    """Its first true value."""
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end, "It did not happen."
        time.sleep(0.1)
    return value


class Wine:
    def __init__(self, folder):
        self._folder = folder
        self.drive = folder / "prefix/drive_c"
        self.home = self.drive / "users" / USER
        self.program = self.drive / "共有 ソフト/gasnotice"
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "USER": USER,
            "LOCPATH": str(folder),
            "LC_ALL": "ja_JP.UTF-8",  # Wine takes its code page from this
            "WINEPREFIX": str(self.drive.parent),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
        }

    def install(self):
        self.drive.parent.mkdir()
        self._call("localedef", "-i", "ja_JP", "-f", "UTF-8", self._folder / "ja_JP.UTF-8")
        browser = self._folder / "browser"
        browser.write_text(f'#!/bin/sh\necho "$1" >>"{self._folder}/opened"\n')
        browser.chmod(0o755)
        (self._folder / "settings.reg").write_text(_SETTINGS.format(browser=browser))
        self._call("wine", "regedit", self._folder / "settings.reg")
        self._call("wineserver", "--wait")  # the settings hold from the next start
        self._call("wineserver", "--persistent=120")  # seconds, so that it ends even if the tests are killed
        self._call("wine", "wineboot")  # Wine's own services now hold none of a test's pipes
        for link in [path for path in self.home.iterdir() if path.is_symlink()]:  # such as Documents
            link.unlink()
            link.mkdir()
        random = self.drive / "windows/system32/bcryptprimitives.dll"
        if not random.exists():
            random.write_bytes(
                compiled(random.name, {"random.c": (HERE / "random.c").read_bytes()}, "-shared")
            )
        with ZipFile(ZIP) as archive:
            archive.extractall(self.program.parent)

    def remove(self):
        subprocess.run(["wineserver", "--kill"], env=self.environment, check=False)
        self._call("wineserver", "--wait")
        shutil.rmtree(self._folder)

    def _call(self, *command):
        quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        subprocess.run(command, env=self.environment, timeout=PATIENCE, check=True, **quiet)

    def path(self, path):
        """As Windows names it."""
        return "C:\\" + "\\".join(path.relative_to(self.drive).parts)

    def start(self, program, *arguments, cwd=None, **environment):
        return subprocess.Popen(
            ["wine", self.path(program), *map(str, arguments)],
            cwd=cwd or self.home,
            env=self.environment | environment,
            **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE),
        )

    def gasnotice(self, *arguments, **options):
        return result_of(self.start(self.program / COMMAND, *arguments, **options))

    def python(self, *arguments, **options):
        return self.start(self.program / "runtime/python.exe", "-B", *arguments, **options)

    def press(self, button):
        """Waits for a window with this button, and returns what it said."""
        result = result_of(self.python("-c", (HERE / "hand.py").read_text("utf-8"), button))
        assert result.code == 0, result
        return result.out

    def opened(self):
        """Each address that Windows has been asked to open in a browser."""
        log = self._folder / "opened"
        return log.read_text().splitlines() if log.exists() else []

    def processes(self):
        """Those that run from the zip."""
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                command = " ".join(process.cmdline())
                if "gasnotice" in command and process.environ().get("WINEPREFIX") == str(self.drive.parent):
                    found.append(process)
        return found

    def workers(self):
        with suppress(psutil.Error):
            return sum("--multiprocessing-fork" in " ".join(one.cmdline()) for one in self.processes())
        return 0

    def outside_work(self):
        """Every file and folder where the product could leave one, with its time if it is a file."""
        places = (self.program, self.drive / "ProgramData", self.drive / "users", self.drive / "windows/temp")
        allowed = [self.home / name for name in ("Documents", "Desktop", "AppData/Local/gasnotice")]
        return {
            path: path.is_file() and path.stat().st_mtime_ns
            for place in places
            for path in place.rglob("*")
            if not any(map(path.is_relative_to, allowed))
        }


def result_of(process, encoding="cp932"):
    out, err = process.communicate(timeout=PATIENCE)
    return Result(process.returncode, out.decode(encoding), err.decode(encoding))
