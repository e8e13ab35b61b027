"""An area's months on a price list, and the notes that go with them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.notices import Notice, Page
from gasnotice.documents.views.page import PageView

_SIDE_BY_SIDE = 4  # months; more go on in another table


@dataclass(frozen=True)
class ListedMonth:
    calculation: Calculation
    comparison: Comparison | None
    page: PageView
    current: bool  # it is the month of the list


def listed_months(notice: Notice) -> list[ListedMonth]:
    """The months that the area's own notice prints, oldest first."""
    known = {calculation.month: calculation for calculation in notice.calculations}
    months = known if notice.layout.compares else [page.calculation.month for page in notice.pages]
    return [
        ListedMonth(
            known[month],
            Page(known[month], known.get(month.shift(-1))).comparison,
            PageView(notice, Page(known[month])),
            month == notice.month,
        )
        for month in months
    ]


def side_by_side(months: Sequence[ListedMonth]) -> list[Sequence[ListedMonth]]:
    """Splits the months into as few tables as they fit in, of nearly equal width."""
    count = -(-len(months) // _SIDE_BY_SIDE)
    size = -(-len(months) // count)
    return [months[start : start + size] for start in range(0, len(months), size)]


def notes_of(months: Sequence[ListedMonth], notes: Callable[[PageView], Iterable[Markup]]) -> list[Markup]:
    """Each once. One that holds for only some of the months, and does not name them, is led by them."""
    holders: dict[Markup, list[PageView]] = {}
    for month in months:
        for note in filter(None, notes(month.page)):
            holders.setdefault(note, []).append(month.page)
    return [
        note
        if len(pages) == len(months) or all(page.month in note for page in pages)
        else Markup("{}検針分：{}").format("・".join(page.month_of_year for page in pages), note)
        for note, pages in holders.items()
    ]
