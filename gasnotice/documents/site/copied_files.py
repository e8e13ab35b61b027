"""The site's files that are copied as they are: its styles and scripts, and logos."""

from dataclasses import dataclass

from gasnotice.documents.engine.assets import template_key
from gasnotice.documents.engine.press import Document, Press


@dataclass(frozen=True)
class CopiedFile:
    key: str

    def make(self, press: Press) -> bytes:
        return press.read(self.key) or b""


SHARED_FILES: dict[str, Document] = {
    name: CopiedFile(template_key(None, f"site/{name}"))
    for name in ("site.css", "bill.js", "calculator.js", "search.js")
}
