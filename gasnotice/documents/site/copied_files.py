"""The site's files that are copied as they are: its styles and scripts, and logos."""

from dataclasses import dataclass

from gasnotice.documents.engine.assets import template_key
from gasnotice.documents.engine.press import Document, Press


@dataclass(frozen=True)
class CopiedFile:
    key: str

    def make(self, press: Press) -> bytes:
        return press.read(self.key) or b""


@dataclass(frozen=True)
class SiteStyles:
    """The account of a month has files of its own, so that a user's older site.css still styles it."""

    def make(self, press: Press) -> bytes:
        names = ("shared/account.css", "site/account.css", "site/site.css")
        return "".join(press.text(None, name) for name in names).encode()


SHARED_FILES: dict[str, Document] = {
    "site.css": SiteStyles(),
    **{
        name: CopiedFile(template_key(None, f"site/{name}"))
        for name in ("bill.js", "calculator.js", "search.js")
    },
}
