"""Values as the desk's pages write them."""

from collections.abc import Callable
from datetime import datetime

from gasnotice.core.problems import merged
from gasnotice.desk.problem_wording import japanese, place_of, problem_lines, short_paths
from gasnotice.documents.wording import formats
from gasnotice.documents.wording.formats import WESTERN

__all__ = ["FILTERS", "japanese"]


def moment(time: datetime) -> str:
    return f"{WESTERN.day(time.date())} {time:%H:%M}"


FILTERS: dict[str, Callable[..., object]] = {
    "day": WESTERN.day,
    "ja": japanese,
    "merged": merged,
    "moment": moment,
    "month": WESTERN.month,
    "number": formats.number,
    "period": WESTERN.period,
    "place": place_of,
    "price": formats.price,
    "problem_lines": problem_lines,
    "short_paths": lambda place: short_paths(str(place)),
    "signed": formats.signed,
}
