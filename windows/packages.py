"""gasnotice and the Python packages that it needs, without what it never reads."""

import re
import tempfile
from importlib.util import cache_from_source
from pathlib import Path, PurePosixPath

from hatchling.builders.wheel import WheelBuilder

from windows import ROOT
from windows.bytecode import bytecode
from windows.parts import PACKAGES, Files, Part, identity, unzipped, within

_UNUSED = re.compile(
    r"""
      .*\.(c|h|cpp|pyi|pyx|pxd)$
    | [^/]+\.data/
    | babel/locale-data/(?!(root|ja|ja_JP|en|en_US|en_US_POSIX)\.dat|LICENSE)
    | pyphen/dictionaries/(?!(README_)?hyph_en_US)
    | rendercv_fonts/(?!__init__|Noto\ Sans/(NotoSansJP-|OFL\ JP))
    """,
    re.VERBOSE,
)
_LICENCE = re.compile(r"\.dist-info/licenses/|/(LICEN[CS]E|COPYING|NOTICE|OFL)[^/]*(?<!\.py)$", re.IGNORECASE)


def package(wheel: Path) -> Part:
    name, version, *_ = wheel.name.split("-")
    return _installed(f"{name} {version}", f"From the Python package {identity(wheel)}.", unzipped(wheel))


def product() -> Part:
    with tempfile.TemporaryDirectory() as folder:
        [wheel] = map(Path, WheelBuilder(str(ROOT)).build(directory=folder, versions=["standard"]))
        return _installed(
            "gasnotice", f"Built from gasnotice's source, as {identity(wheel)}.", unzipped(wheel)
        )


def _installed(name: str, origin: str, wheel: Files) -> Part:
    files = {path: content for path, content in wheel.items() if not _UNUSED.match(path)}
    cached = {cache_from_source(path): bytecode(path, files[path]) for path in files if path.endswith(".py")}
    licences = {_flat(path): content for path, content in files.items() if _LICENCE.search(path)}
    return Part(name, origin, within(PACKAGES, files | cached), licences)


def _flat(path: str) -> str:
    """A licence's name, which Windows opens in Notepad."""
    parts = [part for part in PurePosixPath(path).parts[1:] if part != "licenses"]
    return "-".join(parts).removesuffix(".txt") + ".txt"
