"""Reading a user's file: its limits and its encoding."""

import codecs
import re
from pathlib import Path

from gasnotice.core.problems import DataError, Location, Problem, error, msg

MEGABYTE = 1024 * 1024
MAX_BYTES = 5 * MEGABYTE

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def visible_files(folder: Path, pattern: str = "*") -> list[Path]:
    """A folder's files, without the lock and hidden files that Excel and macOS leave beside them."""
    return sorted(p for p in folder.glob(pattern) if not p.name.startswith(("~$", ".")) and not p.is_dir())


def misnamed_by_notepad(folder: Path) -> list[Problem]:
    """Files such as gas.yaml.txt, which would otherwise be passed over."""
    return [
        Problem(Location(str(path)), msg("Notepad added .txt to this name. Remove it."))
        for path in visible_files(folder)
        if path.name.lower().endswith((".yaml.txt", ".yml.txt"))
    ]


def too_large(path: Path, most: int) -> DataError:
    message = msg(
        "The file is over {most} MB. Remove what is not needed, or split it.", most=most // MEGABYTE
    )
    return error(Location(str(path)), message)


def read_bytes(path: Path, most: int = MAX_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most + 1)
    except OSError as failure:
        message = msg(
            "The file cannot be read ({reason}). Close any program that holds it, and check its permissions.",
            reason=failure.strerror,
        )
        raise error(Location(str(path)), message) from None
    if len(content) > most:
        raise too_large(path, most)
    return content


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def decode(content: bytes, file: str) -> str:
    """Text with \\n line ends, from UTF-8, UTF-16 or CP932."""
    for encoding in _encodings(content):
        text = _decode(content, encoding)
        if text is not None and "\0" not in text:
            return re.sub(r"\r+\n|\r", "\n", text).replace("\ufeff", "").rstrip("\x1a")
    message = msg("The file is not text in UTF-8, UTF-16 or Shift_JIS. Save it again as UTF-8.")
    raise error(Location(file), message)


def _encodings(content: bytes) -> list[str]:
    if marked := next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None):
        return [marked]
    if b"\0" in content:  # UTF-16 with no mark: the zeros are the high bytes of digits and letters
        return ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    # EUC-JP passes for CP932, as a run of half-width kana.
    if re.search("[ぁ-ん]", _decode(content, "euc_jp") or ""):
        return ["utf-8"]
    return ["utf-8", "cp932"]


def _decode(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None
