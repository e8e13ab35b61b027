"""Python for Windows, laid out as python.org's embeddable package is."""

import io
import platform
import sys
import sysconfig
from pathlib import Path, PurePosixPath
from zipfile import ZipFile, ZipInfo

from windows import SOURCES
from windows.bytecode import bytecode
from windows.parts import PACKAGES, RUNTIME, Files, Part, identity, unzipped, within
from windows.toolchain import compiled, exports

# With this file, Python ignores the registry, PYTHONPATH and every other Python on the machine.
_ISOLATION = {"python311._pth": f"python311.zip\r\n.\r\n{PurePosixPath(PACKAGES).name}\r\n".encode()}
_UNUSED_BINARIES = (
    "api-ms-",
    "VCRUNTIME",
    "tcl",
    "tk",
    "_tkinter",
    "sqlite3",
    "_sqlite3",
    "_msi",
    "winsound",
)
_UNUSED_MODULES = {
    "ensurepip",
    "idlelib",
    "lib2to3",
    "site-packages",
    "test",
    "tkinter",
    "turtledemo",
    "venv",
}


def from_embeddable(package: Path) -> list[Part]:
    files = unzipped(package)
    if "python311.dll" not in files or "amd64" not in package.name:
        sys.exit(f"{package} is not python-3.11.N-embed-amd64.zip, which the pinned wheels need.")
    licence = {"LICENSE.txt": files.pop("LICENSE.txt")}
    origin = f"python.org's embeddable package, {identity(package)}."
    return [Part("Python", origin, within(RUNTIME, files | _ISOLATION), licence)]


def from_carriers(wheel: Path, visual_c_wheel: Path) -> list[Part]:
    """The wheel has CPython's own binaries, but not python.exe, python3.dll or the standard library."""
    carried = {
        path.name: content
        for name, content in unzipped(wheel).items()
        if (path := PurePosixPath(name)).parts[0] == "deploy_libs"
        and not path.name.startswith(_UNUSED_BINARIES)
    }
    library = Path(sysconfig.get_path("stdlib"))
    licences = {
        "LICENSE.txt": (library / "LICENSE.txt").read_bytes(),
        "BUNDLED.txt": (SOURCES / "python-bundled.txt").read_bytes(),
        "OPENSSL.txt": Path("/usr/share/common-licenses/Apache-2.0").read_bytes(),
    }
    return [
        Part(
            "Python",
            f"CPython 3.11.9 for Windows and the libraries it needs, unchanged from {identity(wheel)}.",
            within(RUNTIME, carried),
            licences,
        ),
        _visual_c(visual_c_wheel),
        Part(
            "Python standard library",
            f"Compiled from that of the Python {platform.python_version()} which built this folder.",
            within(RUNTIME, {"python311.zip": _standard_library(library)} | _ISOLATION),
        ),
        Part(
            "Python entry points",
            "Built with MinGW-w64 by gasnotice's windows/interpreter.py. They only call python311.dll.",
            within(RUNTIME, _entry_points(carried["python311.dll"])),
        ),
    ]


def _visual_c(wheel: Path) -> Part:
    """The two runtimes that the embeddable package has too."""
    carried = {PurePosixPath(name).name: content for name, content in unzipped(wheel).items()}
    files = {name: carried[name] for name in ("vcruntime140.dll", "vcruntime140_1.dll")}
    origin = f"Microsoft's redistributable DLLs, unchanged from {identity(wheel)}."
    return Part("Visual C++ runtime", origin, within(RUNTIME, files), {"LICENSE.txt": carried["LICENSE"]})


def _standard_library(folder: Path) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for path in sorted(folder.rglob("*.py")):
            name = path.relative_to(folder)
            # Files that describe the Linux machine, such as its build settings, stay out.
            is_local = name.parts[0].startswith(("config-", "_sysconfigdata", "sitecustomize"))
            if name.parts[0] not in _UNUSED_MODULES and not is_local:
                archive.writestr(ZipInfo(f"{name}c"), bytecode(str(name), path.read_bytes()))
    return content.getvalue()


def _entry_points(dll: bytes) -> Files:
    program = {
        "python.c": (SOURCES / "python.c").read_bytes(),
        "python.rc": b'1 24 "program.manifest"\n',
        "program.manifest": (SOURCES / "program.manifest").read_bytes(),
        "python311.dll": dll,
    }
    forwards = "".join(f"{name}=python311.{name}\n" for name in exports(dll))
    stable_abi = {"python3.def": f"EXPORTS\n{forwards}".encode()}
    return {
        "python.exe": compiled("python.exe", program, "python311.dll", "-municode", "-Wl,--stack,4194304"),
        "python3.dll": compiled("python3.dll", stable_abi, "-shared", "-nostdlib", "-Wl,--entry=0"),
    }
