"""Making Windows binaries with MinGW-w64, and reading them."""

import subprocess
import tempfile
from pathlib import Path

import pefile

from windows.parts import Files

_PREFIX = "x86_64-w64-mingw32-"
_FLAGS = ("-O2", "-s", "-Wall", "-Wextra", "-Werror", "-Wl,--no-insert-timestamp")


def compiled(name: str, inputs: Files, *flags: str) -> bytes:
    """The binary `name`, from the .c, .def and .rc files among `inputs`. A .rc file may name the others."""
    with tempfile.TemporaryDirectory() as folder:
        for file, content in inputs.items():
            Path(folder, file).write_bytes(content)
        sources = [file for file in inputs if file.endswith((".c", ".def"))]
        for script in (file for file in inputs if file.endswith(".rc")):
            sources.append(f"{script}.o")
            subprocess.run(
                [f"{_PREFIX}windres", "--codepage=65001", script, sources[-1]], cwd=folder, check=True
            )
        subprocess.run([f"{_PREFIX}gcc", *_FLAGS, *sources, *flags, "-o", name], cwd=folder, check=True)
        return Path(folder, name).read_bytes()


def imports(binary: bytes) -> list[str]:
    """The DLLs without which it cannot be loaded."""
    image = _image(binary, "IMPORT")
    return [entry.dll.decode() for entry in getattr(image, "DIRECTORY_ENTRY_IMPORT", ())]


def exports(binary: bytes) -> list[str]:
    return [symbol.name.decode() for symbol in _image(binary, "EXPORT").DIRECTORY_ENTRY_EXPORT.symbols]


def _image(binary: bytes, table: str) -> pefile.PE:
    image = pefile.PE(data=binary, fast_load=True)
    image.parse_data_directories([pefile.DIRECTORY_ENTRY[f"IMAGE_DIRECTORY_ENTRY_{table}"]])
    return image
