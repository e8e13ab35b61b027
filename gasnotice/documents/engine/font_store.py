"""WeasyPrint's copies of the fonts, which Pango reads from a temporary folder."""

import atexit
import gc
import weakref

from weasyprint.text.ffi import ffi, fontconfig
from weasyprint.text.fonts import FontConfiguration

from gasnotice.documents.engine.host_fonts import without_host_fonts
from gasnotice.documents.engine.scratch import Scratch

_folders: dict[Scratch, "weakref.ref[FontStore]"] = {}


class FontStore(FontConfiguration):  # type: ignore[misc]
    """The parent's own clean-up runs while Pango still has the fonts open, so on Windows it leaves 11 MB."""

    def __init__(self) -> None:
        _remove_unused()
        with without_host_fonts():
            # Pango loads the process's default settings in a thread, which may be too late.
            fontconfig.FcConfigGetFonts(ffi.NULL, fontconfig.FcSetSystem)
            super().__init__()
        scratch = Scratch()
        self._folder = scratch.path
        _folders[scratch] = weakref.ref(self)

    def __del__(self) -> None:
        pass


def _remove_unused() -> None:
    for scratch, store in list(_folders.items()):
        if store() is None and scratch.remove():
            del _folders[scratch]


@atexit.register
def _remove_all() -> None:
    for scratch, store in _folders.items():
        if not scratch.remove():
            if alive := store():
                alive.__dict__.clear()
            gc.collect()  # Pango closes the fonts with the last of the texts that were set in them
            scratch.remove()
