"""Getting each sheet of a document on to one page: first by tighter spacing, then by dropping blocks."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from markupsafe import Markup

# From the loosest: the name that a template gives as `last`, and the classes that the styles see.
_SPACINGS = {
    "roomy": "roomy",
    "normal": "normal",
    "tight": "tight",
    "tightest": "tightest",
    "packed": "tightest packed",
}

LaidOut = Any  # a WeasyPrint document


class Fitting:
    """One try at setting a document, which its template sees as `fit`. All its sheets are set alike."""

    def __init__(self, spacing: int = 0, dropped: int = 0, pages: int | None = None) -> None:
        self._spacing = spacing  # an index into _SPACINGS
        self._dropped = dropped  # blocks of this rank or lower are left out
        self._pages = pages
        # What the template has asked for:
        self._sheets: list[int] = []  # each one's spacing
        self._tightest = 0
        self._kept_ranks: set[int] = set()
        self._prints_pages = False

    def sheet(
        self, size: int = 0, roomy: int = 0, tight: int = 1000, tightest: int = 1000, last: str = "packed"
    ) -> Markup:
        """The attributes of a section that should fill one page.

        It is roomy if `size` is below the first limit, and tighter from the other two, but never past `last`.
        """
        limit = list(_SPACINGS).index(last)
        guess = sum(size >= threshold for threshold in (roomy, tight, tightest))
        self._spacing = max(self._spacing, min(guess, limit))
        self._tightest = max(self._tightest, limit)
        self._sheets.append(self._spacing)
        classes = list(_SPACINGS.values())[self._spacing]
        return Markup('id="sheet-{}" class="sheet {}"').format(len(self._sheets) - 1, classes)

    def keeps(self, rank: int) -> bool:
        """Whether there is room for a block that can be done without. Rank 1 is the first to go."""
        if rank > self._dropped:
            self._kept_ranks.add(rank)
        return rank > self._dropped

    @property
    def pages(self) -> int | None:
        """The page count, once known to differ from one a sheet. Only asking for it costs another layout."""
        self._prints_pages = True
        return self._pages

    def _again(self, pages: int | None = None) -> "Fitting":
        return Fitting(self._spacing, self._dropped, pages)

    def _tighter(self) -> "Fitting | None":
        if self._spacing < self._tightest:
            return Fitting(self._spacing + 1, self._dropped)
        return Fitting(self._spacing, min(self._kept_ranks)) if self._kept_ranks else None

    def _overflows(self, document: LaidOut) -> bool:
        pages = Counter(anchor for page in document.pages for anchor in page.anchors)
        return any(pages[f"sheet-{index}"] > 1 for index in range(len(self._sheets)))


def fitted(fill: Callable[[Fitting], str], lay_out: Callable[[str], LaidOut]) -> LaidOut:
    """The first try in which no sheet overflows or, failing that, the first that took the fewest pages.

    `fill` gives the document's HTML for a try.
    """
    fitting = Fitting()
    html = fill(fitting)
    if len(set(fitting._sheets)) > 1:  # a later sheet guessed tighter than an earlier one
        html = fill(fitting := fitting._again())
    document = lay_out(html)
    best = fitting, document
    while fitting._overflows(document) and (tighter := fitting._tighter()):
        document = lay_out(fill(fitting := tighter))
        if len(document.pages) < len(best[1].pages):
            best = fitting, document
    fitting, document = best
    printed = len(fitting._sheets)
    for _ in range(2):  # saying how many pages there are can itself add one
        if fitting._prints_pages and len(document.pages) != printed:
            printed = len(document.pages)
            document = lay_out(fill(fitting._again(printed)))
    return document
