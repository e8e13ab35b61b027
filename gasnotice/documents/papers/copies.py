"""Documents that are already made."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from gasnotice.core.problems import Location, error, msg
from gasnotice.documents.engine.press import Press
from gasnotice.inputs.files import digest
from gasnotice.ledger.kept_files import KeptFile


@dataclass(frozen=True)
class KeptCopy:
    """One that went out."""

    light: ClassVar[bool] = True
    kept: KeptFile

    def make(self, press: Press) -> bytes:
        return self.kept.read()


@dataclass(frozen=True)
class BuiltCopy:
    """One in the output folder."""

    light: ClassVar[bool] = True
    path: Path
    digest: str

    def make(self, press: Press) -> bytes:
        with suppress(OSError):
            if digest(content := self.path.read_bytes()) == self.digest:
                return content
        message = msg("This PDF changed while it was being published. Check it, and publish again.")
        raise error(Location(str(self.path)), message)
