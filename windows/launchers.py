"""The two programs that a user starts. Each only starts the folder's own Python."""

import io
from importlib.metadata import version
from pathlib import Path

import pypdfium2
from weasyprint import HTML

from windows import ROOT, SOURCES
from windows.parts import Part
from windows.toolchain import compiled

DESK, COMMAND = "ガス料金のお知らせ.exe", "gasnotice.exe"

_ICON_SIZES = (16, 24, 32, 48, 64, 256)


def launchers() -> Part:
    shared = {name: (SOURCES / name).read_bytes() for name in ("starter.c", "starter.h", "program.manifest")}
    resources = (SOURCES / "starter.rc").read_text("utf-8").replace("@VERSION@", version("gasnotice"))
    picture = _icon()

    def program(source: str, icon: str, *flags: str) -> bytes:
        own = {source: (SOURCES / source).read_bytes(), "starter.rc": (resources + icon).encode()}
        return compiled("program.exe", shared | own | {"icon.ico": picture}, "-municode", *flags)

    files = {
        DESK: program("desk.c", '1 ICON "icon.ico"\n', "-mwindows"),
        COMMAND: program("command.c", ""),  # no icon, so that the one to double-click stands out
    }
    origin = "Built with MinGW-w64 from gasnotice's windows/sources."
    return Part("gasnotice launchers", origin, files, {"MINGW-W64.txt": _runtime_licence()})


def _icon() -> bytes:
    """The desk's own."""
    picture = (ROOT / "gasnotice/desk/static/icon.svg").read_text("utf-8")
    style = "@page { size: 256pt; margin: 0 } svg { position: fixed; inset: 0; width: 256pt; height: 256pt }"
    [page] = pypdfium2.PdfDocument(HTML(string=f"<style>{style}</style>{picture}").write_pdf())
    icon = io.BytesIO()
    image = page.render(fill_color=(0, 0, 0, 0)).to_pil()
    image.save(icon, "ICO", sizes=[(size, size) for size in _ICON_SIZES])
    return icon.getvalue()


def _runtime_licence() -> bytes:
    """A little of MinGW-w64's start-up code is linked into each program."""
    return Path("/usr/share/doc/mingw-w64-common/copyright").read_bytes()
