"""Values as the desk's pages write them."""

from collections.abc import Callable
from datetime import datetime

from gasnotice.core.figures import percent
from gasnotice.core.months import Period
from gasnotice.core.problems import merged
from gasnotice.desk.charts import chart_points
from gasnotice.desk.problem_wording import japanese, place_of, problem_lines
from gasnotice.documents.wording import formats
from gasnotice.documents.wording.formats import WESTERN


def moment(time: datetime) -> str:
    return f"{WESTERN.day(time.date())} {time:%H:%M}"


def short_period(period: Period) -> str:
    """4月, or 3～5月."""
    return "～".join(str(month.number) for month in dict.fromkeys(period)) + "月"


FILTERS: dict[str, Callable[..., object]] = {
    "chart_points": chart_points,
    "day": WESTERN.day,
    "ja": japanese,
    "merged": merged,
    "moment": moment,
    "month": WESTERN.month,
    "number": formats.number,
    "percent": percent,
    "period": WESTERN.period,
    "place": place_of,
    "price": formats.price,
    "problem_lines": problem_lines,
    "short_period": short_period,
    "signed": formats.signed,
}
