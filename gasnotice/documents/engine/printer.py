"""HTML into a PDF with WeasyPrint. Importing this is slow and needs Pango, so only `pango` does, late."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from functools import cached_property
from typing import Any
from urllib.parse import unquote
from weakref import WeakKeyDictionary

from weasyprint import CSS, HTML
from weasyprint.urls import URLFetcher, URLFetcherResponse

from gasnotice.core.problems import DataError, Location, Problem, error, msg
from gasnotice.documents.engine import phrases
from gasnotice.documents.engine.assets import media_type
from gasnotice.documents.engine.finished_pages import FinishedPage, set_pages, take_pages
from gasnotice.documents.engine.font_coverage import cut
from gasnotice.documents.engine.font_store import FontStore
from gasnotice.documents.engine.long_documents import WITHOUT_MARGINS, LongDocument
from gasnotice.documents.engine.reuse import ReusingFonts
from gasnotice.documents.engine.signs_font import signs_font

# Never looked up. An image's address is hashed into the PDF, so it must not depend on the machine.
_ROOT = "https://assets.invalid/"
_FAMILY = "gasnotice-"
_IMAGE_DPI = 300
_IN_BRIEF = "のあらまし"

Reader = Callable[[str], bytes | None]


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Serves what `read` knows and data: addresses. It opens no file and no connection."""

    def __init__(self, read: Reader) -> None:  # without the parent's slow set-up of network handlers
        self._read = read
        self._fail_on_errors = False

    def fetch(self, url: str, headers: object = None) -> Any:
        if url.startswith("data:"):
            return URLFetcher(allowed_protocols={"data"}).fetch(url)
        name = unquote(url.removeprefix(_ROOT))
        content = self._read(name) if url.startswith(_ROOT) else None
        if content is None:
            raise ValueError("not a file in the templates folder")
        return URLFetcherResponse(url, content, {"Content-Type": media_type(name)})


@contextmanager
def strictly(where: Location) -> Iterator[None]:
    """WeasyPrint logs a flaw and carries on. Here any such line is an error."""
    lines: dict[str, None] = {}

    def note(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.WARNING:
            lines[record.getMessage().replace(_ROOT, "")] = None
        return False

    logger = logging.getLogger("weasyprint")
    logger.filters.insert(0, note)  # before that of any outer block, whose place is less exact
    try:
        yield
    except DataError:
        raise
    except Exception as failure:  # a damaged image or a user's HTML can raise anything
        lines[f"{type(failure).__name__}: {failure}"] = None
    finally:
        logger.removeFilter(note)
    if lines:
        raise DataError(
            *(
                Problem(
                    where,
                    msg(
                        "The PDF would be flawed ({reason}). Mend the template, style or image.", reason=line
                    ),
                )
                for line in lines
            )
        )


class _CutFonts(dict[object, Any]):
    """A document's fonts, each cut down by uharfbuzz as WeasyPrint embeds it.

    WeasyPrint's own way is ten times slower without libharfbuzz-subset, and gives other bytes.
    """

    def __setitem__(self, key: object, font: Any) -> None:
        whole = font.file_content

        def subset(glyphs: dict[int, str], hinting: bool) -> None:
            font.file_content = cut(whole, font.index, glyphs)

        font.subset = subset
        super().__setitem__(key, font)

    def release(self) -> None:
        """Each holds its whole file, of 5 MB, which would otherwise wait for the garbage collector."""
        for font in self.values():
            del font.subset


class Printer:
    """One set of fonts, ready for any number of documents."""

    def __init__(self, fonts: list[bytes], *, reuse: bool) -> None:
        """Regular then bold: any of the supplier's own, then the standard pair."""
        families = ["own"] * (len(fonts) - 2) + ["text"] * 2 + ["signs"] * 2
        files = {
            str(n): font for n, font in enumerate([*fonts, signs_font(bold=False), signs_font(bold=True)])
        }
        faces = "".join(
            f"@font-face {{ font-family: {_FAMILY}{family}; font-weight: {700 if n % 2 else 400}; src: "
            f"url({n}) }}"
            for n, family in enumerate(families)
        )
        self._fonts = ReusingFonts() if reuse else FontStore()
        self._own_style = self.stylesheet("engine.css", faces + phrases.STYLE, files.get)
        self._finished = WeakKeyDictionary[Any, FinishedPage]()  # by the blank page that each will fill
        self._written = WeakKeyDictionary[Any, bytes]()  # covers, as PDFs of their own

    def forget(self) -> None:
        """Drops what is reused, after a failure: a reused style would not give its warning again."""
        if isinstance(self._fonts, ReusingFonts):
            self._fonts.outlines.clear()

    def stylesheet(self, name: str, text: str, read: Reader) -> Any:
        return CSS(string=text, base_url=_ROOT + name, url_fetcher=_Fetcher(read), font_config=self._fonts)

    def lay_out(self, html: str, stylesheets: list[Any], read: Reader, where: Location) -> Any:
        long = LongDocument.of(html)
        if long is None:
            return self._lay_out_whole(html, stylesheets, read)

        def finish(part: Any) -> list[FinishedPage]:
            pages: list[FinishedPage] = []
            fonts = _CutFonts()
            _write(part, where, fonts, lambda pdf: pages.extend(take_pages(pdf, gain_margins=True)))
            fonts.release()
            return pages

        of_a_part = [*stylesheets, self.stylesheet("part.css", WITHOUT_MARGINS, read)]
        document, finished = long.lay_out(
            lambda whole: self._lay_out_whole(whole, stylesheets, read),
            lambda part: self._lay_out_whole(part, of_a_part, read),
            finish,
        )
        self._finished.update(finished)
        return document

    def _lay_out_whole(self, html: str, stylesheets: list[Any], read: Reader) -> Any:
        source = HTML(string=html, base_url=_ROOT, url_fetcher=_Fetcher(read))
        phrases.join_phrases(source.etree_element)
        stylesheets = [self._own_style, *stylesheets]
        document = source.render(self._fonts, stylesheets=stylesheets, optimize_images=True, dpi=_IMAGE_DPI)
        for page in document.pages:  # a bookmark can be a heading's own text
            page.bookmarks = [
                (level, label.replace(phrases.JOINER, ""), *rest) for level, label, *rest in page.bookmarks
            ]
        return document

    def write(self, document: Any, where: Location, cover: Any = None) -> bytes:
        """`cover` is another laid-out document, which stands before this one."""
        if document in self._written:
            return self._written[document]
        fonts = _CutFonts()
        front = self._cover_pages(cover, where, fonts) if cover else []
        pages = enumerate([*front, *document.pages])
        finished = {index: self._finished[page] for index, page in pages if page in self._finished}
        whole = document.copy([*map(_as_cover, front), *document.pages])
        content = _write(whole, where, fonts, lambda pdf: set_pages(pdf, finished) if finished else None)
        fonts.release()
        return content

    def _cover_pages(self, cover: Any, where: Location, fonts: _CutFonts) -> list[Any]:
        """The cover's pages.

        It is painted once, as a PDF of its own, and blank pages take what was painted.
        """
        if any(page.links or page in self._finished for page in cover.pages):  # those cannot be taken over
            return list(cover.pages)
        painted: list[FinishedPage] = []
        self._written[cover] = _write(
            cover, where, fonts, lambda pdf: painted.extend(take_pages(pdf, share_fonts=True))
        )
        blanks = [self._blank_like(page) for page in cover.pages]
        self._finished.update(zip(blanks, painted, strict=True))
        return blanks

    def _blank_like(self, page: Any) -> Any:
        blank = copy(self._blank_page)
        blank.width, blank.height, blank.bleed = page.width, page.height, page.bleed
        blank.anchors, blank.bookmarks = page.anchors, page.bookmarks
        return blank

    @cached_property
    def _blank_page(self) -> Any:
        return HTML(string="").render(self._fonts).pages[0]


def _as_cover(page: Any) -> Any:
    """Marks a page as the cover, so that its bookmarks are told from those of the month's own page."""
    cover = copy(page)
    cover.bookmarks = [
        (level, label.removesuffix(_IN_BRIEF) + _IN_BRIEF, *rest) for level, label, *rest in page.bookmarks
    ]
    return cover


def _write(document: Any, where: Location, fonts: _CutFonts, finish: Callable[[Any], None]) -> bytes:
    document.fonts = fonts
    content: bytes = document.write_pdf(
        finisher=lambda _, pdf: finish(pdf), pdf_tags=True, optimize_images=True, dpi=_IMAGE_DPI
    )
    for font in document.fonts.values():
        if not font.family.startswith(_FAMILY):
            message = msg(
                'A style or an SVG picture asks for the font "{name}" of this computer. '
                "Remove its font-family, "
                "or turn the picture's text into outlines.",
                name=font.family,
            )
            raise error(where, message)
    return content
