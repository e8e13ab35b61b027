"""What comes of making one document: its bytes, or its problems."""

from typing import NamedTuple

from gasnotice.batch.manifest import assets_digest
from gasnotice.core.problems import DataError, Problem, msg
from gasnotice.documents.engine.press import Document, Press


class MadeDocument(NamedTuple):
    content: bytes
    asset_keys: tuple[str, ...]
    assets: str


Outcome = MadeDocument | tuple[Problem, ...]


def make(press: Press, document: Document) -> Outcome:
    press.used = set()
    try:
        content = document.make(press)
    except DataError as failure:
        return failure.problems
    except Exception as failure:  # one document must not take the rest down
        return (unexpected(failure),)
    keys = tuple(sorted(press.used))
    return MadeDocument(content, keys, assets_digest(press.assets, keys))


def unexpected(failure: Exception) -> Problem:
    message = msg(
        "Something unforeseen went wrong ({reason}). Please report it, with the data that caused it.",
        reason=f"{type(failure).__name__}: {failure}",
    )
    return Problem(None, message)
