"""The encoding of standard output and error, which on Windows is the code page once they are redirected."""

import codecs
import io
import unicodedata
from typing import TextIO

_NEAREST = "gasnotice-nearest"


def fit_for_japanese(stream: TextIO) -> None:
    """A file or pipe whose encoding has no Japanese gets UTF-8. Code page 932 stays, for the tools there."""
    if isinstance(stream, io.TextIOWrapper):
        keep = stream.isatty() or _holds(stream.encoding, "団地")
        stream.reconfigure(encoding=stream.encoding if keep else "utf-8", errors=_NEAREST)


def _holds(encoding: str, text: str) -> bool:
    return text.encode(encoding, "replace").decode(encoding) == text


def _nearest(failure: UnicodeError) -> tuple[str | bytes, int]:
    """m3 for ㎥, which code page 932 lacks. What has no such form is escaped."""
    if not isinstance(failure, UnicodeEncodeError):
        raise failure
    plain = unicodedata.normalize("NFKC", failure.object[failure.start : failure.end])
    return (plain, failure.end) if plain.isascii() else codecs.backslashreplace_errors(failure)


codecs.register_error(_NEAREST, _nearest)
