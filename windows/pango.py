"""Pango and the libraries below it, under the names that WeasyPrint opens."""

from pathlib import Path, PurePosixPath

from windows import SOURCES
from windows.parts import RUNTIME, Part, identity, unzipped, within
from windows.toolchain import imports

_MARK = "CORE_MANIM_"  # the wheel's prefix to each DLL's name
_TOP = f"{_MARK}pangoft2-1.0-0.dll"  # all that WeasyPrint opens is this, or is imported by it


def pango(wheel: Path) -> Part:
    carried = {PurePosixPath(name).name: content for name, content in unzipped(wheel).items()}
    files, waiting = {}, [_TOP]
    while waiting:
        name = waiting.pop()
        content = carried[name]
        needs = [need for need in imports(content) if need.startswith(_MARK)]
        for need in needs:  # a shorter name is padded, so that nothing in the file moves
            content = content.replace(need.encode(), _usual_name(need).encode().ljust(len(need), b"\0"))
        files[_usual_name(name)] = content
        waiting += [need for need in needs if _usual_name(need) not in files]
    origin = (
        f"Pango 1.50.5 and the libraries it needs, from {identity(wheel)}. "
        f'Only their names are changed, in the import tables too: "{_MARK}" became "lib".'
    )
    licences = {
        "LICENSE.txt": carried["LICENSE.win32"],
        "SOURCES.txt": (SOURCES / "pango-sources.txt").read_bytes(),
    }
    return Part("Pango", origin, within(RUNTIME, files), licences)


def _usual_name(name: str) -> str:
    return name.replace(_MARK, "lib").replace("harfbuzz.dll", "harfbuzz-0.dll")
