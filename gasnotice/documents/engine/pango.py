"""Loading WeasyPrint late, since it is slow and needs Pango, which may be missing."""

import contextlib
import io
import threading
import warnings
from functools import cache
from importlib.metadata import version
from typing import Any

from gasnotice.core.problems import DataError, Problem, msg
from gasnotice.documents.engine.host_fonts import without_host_fonts

WEASYPRINT = "70.0"  # reuse.py, font_store.py and printer.py use private parts of just this release
ONE_AT_A_TIME = threading.RLock()  # WeasyPrint's log is the whole process's, and its flaws are read there


@cache
def _import_pdf() -> Any:
    # Without Pango, WeasyPrint prints advice of its own before it raises. Its warnings on import
    # are about host fonts and libharfbuzz-subset, neither of which is used.
    quiet = io.StringIO()
    with (
        contextlib.redirect_stdout(quiet),
        contextlib.redirect_stderr(quiet),
        warnings.catch_warnings(action="ignore"),
        without_host_fonts(),
    ):
        try:
            from gasnotice.documents.engine import printer
        except (OSError, ImportError):
            return None
    return printer


def can_draw() -> bool:
    """Whether a PDF can be made here, which needs Pango. The first call imports WeasyPrint."""
    with ONE_AT_A_TIME:
        return _import_pdf() is not None


@cache
def _installed_release() -> str:
    return version("weasyprint")


def printer_module() -> Any:
    """Raises DataError if no PDF can be made here. pip lets a later install replace a pinned release."""
    if _installed_release() != WEASYPRINT:
        message = msg(
            'Making a PDF needs WeasyPrint {needed}, but {found} is installed. Run "pip install '
            'weasyprint=={needed}".',
            needed=WEASYPRINT,
            found=_installed_release(),
        )
        raise DataError(Problem(None, message))
    if module := _import_pdf():
        return module
    steps = (
        msg("Debian or Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0"),
        msg("macOS: brew install pango"),
        msg(
            'Windows: install MSYS2 (msys2.org), then in its UCRT64 shell run "pacman -S '
            'mingw-w64-ucrt-x86_64-pango"'
        ),
    )
    raise DataError(
        Problem(None, msg("Making a PDF needs the Pango library, which was not found. Install it:"), steps)
    )
