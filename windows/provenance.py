"""The licences, where every binary came from, and that none needs a DLL which Windows may lack."""

import re
from pathlib import PurePosixPath

from windows.parts import Files, Part, within
from windows.pins import sha256
from windows.toolchain import imports

_FOLDER = "licenses"
_PROGRAMS = (".exe", ".dll", ".pyd")
_BINARIES = (*_PROGRAMS, ".ttf", ".zip")
# Wine has more than these, such as Visual C++'s runtimes, so running under it would not show a missing one.
_PART_OF_WINDOWS = re.compile(
    r"(api-ms-win-.*|advapi32|bcrypt|bcryptprimitives|cabinet|crypt32|dnsapi|dwrite|gdi32|iphlpapi|kernel32"
    r"|msi|msvcrt|ntdll|ole32|oleaut32|psapi|rpcrt4|shell32|shlwapi|user32|userenv|usp10|version|winmm"
    r"|ws2_32)\.dll"
)
_HEADING = """\
gasnotice に含まれるプログラムとフォントの入手元です。ライセンスは、同じ名前のフォルダーにあります。
Where each program and font in this folder came from, with its SHA-256.
Licences are in the folders beside this file.
"""


def provenance(parts: list[Part]) -> Files:
    files: Files = {}
    lines = _HEADING.splitlines()
    for part in parts:
        files |= within(part.name, part.licences)
        lines += ["", part.name, f"  {part.origin}"]
        lines += [
            f"  {sha256(content)}  {name}"
            for name, content in sorted(part.files.items())
            if name.lower().endswith(_BINARIES)
        ]
    return within(_FOLDER, files | {"ORIGINS.txt": "\r\n".join([*lines, ""]).encode("utf-8-sig")})


def missing_dlls(files: Files) -> list[str]:
    present = {PurePosixPath(name).name.lower() for name in files}
    return [
        f"{name} needs {need}"
        for name, content in files.items()
        if name.lower().endswith(_PROGRAMS)
        for need in map(str.lower, imports(content))
        if need not in present and not _PART_OF_WINDOWS.fullmatch(need)
    ]
