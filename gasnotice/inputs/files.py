"""Reading a user's file: its limits, its encoding, and edits to it that are not saved yet."""

import codecs
import hashlib
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from types import MappingProxyType

from gasnotice.core.problems import DataError, Location, Problem, error, msg

MEGABYTE = 1024 * 1024
MAX_BYTES = 5 * MEGABYTE
_USUAL_BYTES = 64 * 1024

DRAFT_ENDING = ".gasnotice-part"
LINE_END = re.compile(r"\r*\n|\r")

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UNSAVED: ContextVar[Mapping[Path, bytes]] = ContextVar("unsaved", default=MappingProxyType({}))


@contextmanager
def unsaved(files: Mapping[Path, bytes]) -> Iterator[None]:
    """In this block, these files exist and hold these bytes, whatever is on the disk. It can be nested."""
    token = _UNSAVED.set({**_UNSAVED.get(), **{path.resolve(): content for path, content in files.items()}})
    try:
        yield
    finally:
        _UNSAVED.reset(token)


def unsaved_files() -> Mapping[Path, bytes]:
    """What is unsaved now, for a reader that puts its reading off until later."""
    return _UNSAVED.get()


def _unsaved(path: Path) -> bytes | None:
    files = _UNSAVED.get()
    return files.get(path.resolve()) if files else None


def exists(path: Path) -> bool:
    """Whether there is a file of this name."""
    return _unsaved(path) is not None or path.is_file()


def visible_files(folder: Path, pattern: str = "*") -> list[Path]:
    """A folder's files, without the lock and hidden files that Excel and macOS leave beside them."""
    new = {folder / p.name for p in _UNSAVED.get() if p.parent == folder.resolve() and p.match(pattern)}
    return sorted(
        p for p in {*folder.glob(pattern), *new} if not p.name.startswith(("~$", ".")) and not p.is_dir()
    )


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
        if (content := _unsaved(path)) is None:
            with path.open("rb") as file:
                # A read sets aside all that it asks for, which is slow on Windows.
                content = file.read(min(most, _USUAL_BYTES))
                if file.peek(1):
                    content += file.read(most + 1 - len(content))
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
    text = content.decode(encoding_of(content, file))
    return (LINE_END.sub("\n", text) if "\r" in text else text).replace("\ufeff", "").rstrip("\x1a")


def encoding_of(content: bytes, file: str) -> str:
    """A codec that decodes a byte order mark as a character, and so encodes it back."""
    for encoding in _encodings(content):
        text = _decode(content, encoding)
        if text is not None and "\0" not in text:
            return encoding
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


def is_inside(file: Path, folder: Path) -> bool:
    """Whether `file` exists in `folder`, with any links followed."""
    try:
        return exists(file) and file.resolve().is_relative_to(folder.resolve())
    except OSError:
        return False


def draft_of(path: Path) -> Path:
    """Where a file is written before it takes its name. A lock keeps two runs from sharing it."""
    return path.with_name(f".{path.name}{DRAFT_ENDING}")


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
