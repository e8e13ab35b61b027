"""Labelling a new month in the way that a table labels its others."""

from collections import Counter
from collections.abc import Iterator

from gasnotice.core.figures import Figure
from gasnotice.core.months import ERAS, Month, Period
from gasnotice.editing.cell_changes import Value
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.years import Year, year_alone
from gasnotice.inputs.tables.market_shape import Shape

_WHOLE = (
    *("{y}年{m}月", "{y}年{m:02}月", "{y}年{m}月分", "{y}-{m:02}", "{y}/{m}", "{y}/{m:02}", "{y}{m:02}"),
    *(
        "{y}-{m:02}-01",
        "{y}/{m}/1",
        "{y}/{m:02}/01",
        "{era}{n}年{m}月",
        "{era}{n}年{m}月分",
        "{letter}{n}.{m}",
    ),
)
_BARE = ("{m}月", "{m}", "{m:02}", "{m}月分")
_YEARS = ("{y}年", "{y}", "{y}年度", "{era}{n}年", "{era}{n}年度", "{letter}{n}")
_JOINS = ("~", "..", "-")


def labels_for(shape: Shape, period: Period) -> Iterator[dict[int, Value]]:
    """Cells by column: the likest to the others first, and last one that can be read anywhere."""
    axis = shape.axis
    written = {period: split_marks(row.cell(axis.months)).text for period, row in shape.rows.items()}
    styles = [(form, join) for form in (*_WHOLE, *_BARE) for join in _JOINS]
    uses = Counter(
        style for style in styles for period in written if _spelt(period, *style) == written[period]
    )
    form, join = max(styles, key=lambda style: uses[style])
    whole = max((style for style in styles if style[0] in _WHOLE), key=lambda style: uses[style])
    if not written and axis.years is not None:
        form = _BARE[0]
    if form in _BARE:
        month = {axis.months: _value(_spelt(period, form, join), period)}
        if axis.years is None or not _each_row_has_its_year(shape, axis.years):
            yield from [month] if _follows_on(shape, period) else []
        if axis.years is not None:
            yield from ({axis.years: year, **month} for year in _years(shape, axis.years, period.first))
    yield {axis.months: _value(_spelt(period, *whole), period)}


def _spelt(period: Period, form: str, join: str) -> str:
    return join.join(_month(month, form) for month in dict.fromkeys(period))


def _month(month: Month, form: str) -> str:
    era = next((era for era in ERAS if Month.of(era.start) <= month), ERAS[-1])
    count = month.year - era.start.year + 1
    return form.format(y=month.year, m=month.number, era=era.name, letter=era.letter, n=count)


def _value(text: str, period: Period) -> Value:
    """A workbook whose labels are dates or numbers gets one too."""
    text = text.replace("~", "～")
    if period.length > 1:
        return Value(text)
    digits = text.removesuffix("月")
    return Value(text, Figure.of(digits) if digits.isdigit() else period.first.first_day)


def _each_row_has_its_year(shape: Shape, years: int) -> bool:
    return all(row.cell(years) and not shape.sheet.is_merged(row, years) for row in shape.rows.values())


def _follows_on(shape: Shape, period: Period) -> bool:
    """A month may go without its year only if it comes after another of the same year."""
    rows = list(shape.rows)
    earlier = [row for row in rows if row < period and row.first.year == period.first.year]
    return bool(earlier) and rows[0] <= rows[-1]


def _years(shape: Shape, column: int, month: Month) -> Iterator[Value]:
    """The calendar year and the fiscal one, since a bare 2026 may be either."""
    written = [(year, text) for row in shape.rows.values() if (year := year_alone(text := row.cell(column)))]
    form = max(
        _YEARS, key=lambda form: sum(_month(Month(year.number, 12), form) == text for year, text in written)
    )
    for fiscal in (form.endswith("度"), True):
        text = _month(Month(Year(0, fiscal).moved_to(month).number, 12), form)
        digits = text.rstrip("年度")
        yield Value(text, Figure.of(digits) if digits.isdigit() else None)
