"""`python -m windows [--embeddable PACKAGE]` writes dist/gasnotice-windows.zip."""

import argparse
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from windows import SOURCES, ZIP
from windows.interpreter import from_carriers, from_embeddable
from windows.launchers import launchers
from windows.packages import package, product
from windows.pango import pango
from windows.parts import Files
from windows.pins import CARRIERS, fetch
from windows.provenance import missing_dlls, provenance

_LARGEST = 70_000_000
_READ_ME = "はじめに.html"


def folder(embeddable: Path | None) -> Files:
    wheels = fetch()
    python_wheel, visual_c_wheel, pango_wheel = map(wheels.pop, CARRIERS)
    parts = [
        product(),
        launchers(),
        *(from_embeddable(embeddable) if embeddable else from_carriers(python_wheel, visual_c_wheel)),
        pango(pango_wheel),
        *map(package, wheels.values()),
    ]
    files = {name: content for part in parts for name, content in part.files.items()}
    return files | provenance(parts) | {_READ_ME: (SOURCES / _READ_ME).read_bytes()}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m windows")
    parser.add_argument("--embeddable", type=Path, help="python.org's python-3.11.N-embed-amd64.zip")
    embeddable = parser.parse_args().embeddable
    if sys.version_info[:2] != (3, 11):
        sys.exit("The zip holds Python 3.11 bytecode. Remove .venv, and name a Python 3.11 in PYTHON.")
    ZIP.unlink(missing_ok=True)
    files = folder(embeddable)
    if missing := missing_dlls(files):
        sys.exit("\n".join(["Windows may lack these DLLs, and the folder does not have them:", *missing]))
    draft = ZIP.with_suffix(".part")
    with ZipFile(draft, "w") as archive:
        for name, content in sorted(files.items()):
            entry = ZipInfo(f"gasnotice/{name}")  # undated, so that equal sources give an equal zip
            entry.external_attr = 0o100755 << 16
            archive.writestr(entry, content, ZIP_DEFLATED)
    size = draft.stat().st_size
    if size >= _LARGEST:
        sys.exit(f"{draft} has {size:,} bytes, and must stay under {_LARGEST:,}.")
    draft.replace(ZIP)
    print(f"{ZIP}: {len(files):,} files, {size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
