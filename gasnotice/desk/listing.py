"""A long list of areas, searched and cut into pages."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from flask import request

from gasnotice.core.suppliers import PrintedArea
from gasnotice.inputs.spellings.text import fold
from gasnotice.office.entry.agenda import AreaStatus

T = TypeVar("T")

_A_PAGE = 25
_WORTH_SEARCHING = 10
_TO_HIRAGANA = {code: code - ord("ァ") + ord("ぁ") for code in range(ord("ァ"), ord("ヶ") + 1)}


@dataclass(frozen=True)
class Listing(Generic[T]):
    rows: list[T]
    query: str
    total: int  # that match the query
    page: int
    pages: int
    searchable: bool
    others: dict[str, str]  # the rest of the address's query, which searching and paging keep


def listing(rows: Iterable[T], words: Callable[[T], str]) -> Listing[T]:
    """The requested page of the rows that match the search. `words` gives the text to search in a row."""
    query, every = request.args.get("q", "").strip(), list(rows)
    wanted = _plain(query).split()
    found = [row for row in every if all(word in _plain(words(row)) for word in wanted)]
    pages = max(1, -(-len(found) // _A_PAGE))
    page = min(max(request.args.get("page", 1, type=int), 1), pages)
    shown = found[(page - 1) * _A_PAGE : page * _A_PAGE]
    others = {name: value for name, value in request.args.items() if name not in ("q", "page")}
    return Listing(
        shown, query, len(found), page, pages, bool(query) or len(every) > _WORTH_SEARCHING, others
    )


def area_words(area: PrintedArea) -> str:
    return f"{area.id} {area.name} {area.kana or ''}"


def position_words(position: AreaStatus) -> str:
    return area_words(position.area) if position.area else position.id


def _plain(text: str) -> str:
    return fold(text).casefold().translate(_TO_HIRAGANA)
