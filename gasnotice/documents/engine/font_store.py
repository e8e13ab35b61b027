"""WeasyPrint's copies of the fonts, which Pango reads from a temporary folder."""

import shutil
import tempfile
import weakref
from pathlib import Path

from weasyprint.text.fonts import FontConfiguration


class FontStore(FontConfiguration):  # type: ignore[misc]
    """The parent's own clean-up can run too late in Python's shutdown, and leave 11 MB and a traceback."""

    def __init__(self) -> None:
        super().__init__()
        self._folder = Path(tempfile.mkdtemp(prefix="gasnotice-fonts-"))
        weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)

    def __del__(self) -> None:
        pass
