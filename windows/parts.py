"""What the zip is put together from."""

from dataclasses import dataclass, field
from pathlib import Path
from zipfile import ZipFile

from windows.pins import sha256

Files = dict[str, bytes]  # by path within the folder

RUNTIME = "runtime"
PACKAGES = f"{RUNTIME}/packages"


@dataclass(frozen=True)
class Part:
    """Files of one origin."""

    name: str
    origin: str
    files: Files
    licences: Files = field(default_factory=dict)  # by file name


def unzipped(archive: Path) -> Files:
    with ZipFile(archive) as source:
        return {entry.filename: source.read(entry) for entry in source.infolist() if not entry.is_dir()}


def identity(archive: Path) -> str:
    return f"{archive.name} (SHA-256 {sha256(archive.read_bytes())})"


def within(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}
