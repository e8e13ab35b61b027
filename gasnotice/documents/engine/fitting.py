"""Choosing each sheet's type size, so that it fills one page."""

from collections import Counter
from collections.abc import Iterable

from markupsafe import Markup

_DENSITIES = ("roomy", "normal", "tight", "tightest", "tightest packed")
_BREAKS = len(_DENSITIES)  # too long for one page at any size, so it breaks at a readable one


class Fitting:
    """A template guesses a size for each sheet. One that overflows is set smaller, and laid out again."""

    def __init__(self) -> None:
        self._levels: list[int] = []
        self._next = 0
        self._pages: int | None = None
        self._prints_pages = False

    @property
    def pages(self) -> int | None:
        """The page count, once known to differ from one a sheet. Only asking for it costs another layout."""
        self._prints_pages = True
        return self._pages

    def sheet(self, size: int, roomy: int = 0, tight: int = 1000, tightest: int = 1000) -> Markup:
        """A sheet's attributes: roomy below the first limit, and tighter from the other two."""
        if self._next == len(self._levels):
            self._levels.append(sum(size >= limit for limit in (roomy, tight, tightest)))
        level = self._levels[self._next]
        self._next += 1
        density = "tight" if level == _BREAKS else _DENSITIES[level]
        return Markup('id="sheet-{}" class="sheet {}"').format(self._next - 1, density)

    def refit(self, anchors_by_page: list[Iterable[str]]) -> bool:
        """Learn from a layout. Returns whether the document must be laid out again."""
        counts = Counter(anchor for anchors in anchors_by_page for anchor in anchors)
        levels = [
            min(level + 1, _BREAKS) if counts[f"sheet-{index}"] > 1 else level
            for index, level in enumerate(self._levels)
        ]
        pages = self._pages
        if self._prints_pages and levels == self._levels and len(anchors_by_page) != (pages or len(levels)):
            pages = len(anchors_by_page)
        changed = (levels, pages) != (self._levels, self._pages)
        self._levels, self._pages, self._next = levels, pages, 0
        return changed
