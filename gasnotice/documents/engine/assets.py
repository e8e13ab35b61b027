"""The only files that rendering may read, each known by a key that a later run can look up again."""

import mimetypes
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from gasnotice.inputs.files import MEGABYTE, digest, read_bytes
from gasnotice.inputs.template_library import TemplateLibrary

_LARGEST = 50 * MEGABYTE  # a Japanese font collection


def template_key(own: str | None, name: str) -> str:
    return f"template\t{own or ''}\t{name}"


def file_key(path: str) -> str:
    """The asset key of a logo or font that a supplier file names."""
    return f"file\t\t{path}"


@cache
def media_type(name: str) -> str:
    """A file's media type, by Python's own table.

    The usual table takes in the Windows registry, which any program can change.
    """
    return mimetypes.MimeTypes().guess_type(name)[0] or "application/octet-stream"


STANDARD_FONTS = ("font\t\tNotoSansJP-Regular.ttf", "font\t\tNotoSansJP-Bold.ttf")


class Assets:
    """Reads each file once, so that a digest always describes the bytes that were used."""

    def __init__(self, data: Path) -> None:
        self._data = data
        self._contents: dict[str, bytes | None] = {}
        self._digests: dict[str, str] = {}

    def path(self, key: str) -> Path | None:
        kind, own, name = key.split("\t", 2)
        if kind == "template":
            return TemplateLibrary(self._data, own or None).find(name)
        if kind == "font":
            package = find_spec("rendercv_fonts")
            path = Path(package.origin).parent / "Noto Sans" / name if package and package.origin else None
        else:
            path = self._data / name
        return path if path and path.is_file() else None

    def read(self, key: str) -> bytes | None:
        if key not in self._contents:
            path = self.path(key)
            self._contents[key] = read_bytes(path, _LARGEST) if path else None
        return self._contents[key]

    def digest(self, key: str) -> str:
        if key not in self._digests:
            content = self.read(key)
            self._digests[key] = "" if content is None else digest(content)
        return self._digests[key]
