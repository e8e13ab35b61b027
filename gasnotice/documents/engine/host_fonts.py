"""Keeping Fontconfig away from the fonts of Windows, which no document uses."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

from gasnotice.documents.engine.scratch import Scratch

_SETTING = "FONTCONFIG_FILE"


@contextmanager
def without_host_fonts() -> Iterator[None]:
    """Windows has no Fontconfig settings. Finding none, it prints an error and reads every installed font."""
    if os.name != "nt":
        yield
        return
    scratch, before = Scratch(), os.environ.get(_SETTING)
    settings = scratch.path / "fonts.conf"
    try:
        settings.write_text(
            f"<fontconfig><cachedir>{escape(str(scratch.path))}</cachedir></fontconfig>", "ascii"
        )
        os.environ[_SETTING] = str(settings)
        yield
    finally:
        os.environ.pop(_SETTING, None)
        if before is not None:
            os.environ[_SETTING] = before
        scratch.remove()
