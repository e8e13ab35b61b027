"""Doubts about the subsidy per m3, and about the columns that hold one."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.national_subsidy import (
    about_schemes,
    is_city_gas,
    is_national_name,
    not_city_gas,
    with_its_source,
)
from gasnotice.checks.doubts.of_formulas import owner_of
from gasnotice.checks.doubts.of_one_figure import outlier, standing_for_outlier
from gasnotice.checks.doubts.of_spellings import with_written_doubts
from gasnotice.checks.doubts.public_facts import national_subsidy
from gasnotice.checks.doubts.series_history import SeriesHistory, SeriesPoint
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, followed_by
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.market import Series
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Message, msg
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Terms, UnitSubsidy
from gasnotice.inputs.tables.market_folder import MarketFolder

_FAR = Figure.of(5)  # the national subsidy has gone from 30 to 7.5 within a year
_MOST_PER_M3 = Figure.of(60)  # twice the most that it has been
_MONTHS_SHOWN = 3
_SUBSIDY_HEADING = re.compile("値引|補助|支援|助成|軽減|緩和|subsid", re.IGNORECASE)


class SubsidyDoubts:
    """Judges each column once."""

    def __init__(self, market: MarketFolder, areas: Sequence[Area]) -> None:
        self._market, self._areas = market, areas
        self._columns: dict[tuple[str, str, bool | None], dict[Month, list[Suspicion]]] = {}

    @cached_property
    def unused(self) -> list[Series]:
        return list(_unused_subsidies(self._market, self._areas))

    def about(self, area: Area, terms: Terms, month: Month) -> list[Suspicion]:
        if schemes := terms.unit_subsidies_in(month):
            found = about_schemes(area, terms, month) or _far_amount(schemes, month)
        elif terms.subsidy:
            return self._about_series(area, terms, self._market.series(terms.subsidy), month)
        else:
            found = self._dropped(area, terms, month) or self._lacking(area, terms, month)
        return [found] if found else []

    def _about_series(self, area: Area, terms: Terms, series: Series, month: Month) -> list[Suspicion]:
        name, city_gas = area.supplier.wording.get("subsidy_name"), is_city_gas(area.supplier, terms)
        national = name is None or is_national_name(name)
        key = (series.name, area.supplier.id, city_gas)
        if key not in self._columns:
            self._columns[key] = _about_column(series, national=national, city_gas=bool(city_gas))
        found = self._columns[key].get(month, [])
        if not found and national and city_gas is False and _amount(series, month):
            return [not_city_gas(area, replace(terms, subsidy=None), series.column, terms.where("subsidy"))]
        return found

    def _lacking(self, area: Area, terms: Terms, month: Month) -> Suspicion | None:
        """A doubt that the month lacks a subsidy, unless the doubt about an unread column already says so."""
        found = about_schemes(area, terms, month)
        return None if found and any(_amount(series, month) for series in self.unused) else found

    def _dropped(self, area: Area, terms: Terms, month: Month) -> Suspicion | None:
        """A revision takes nothing from the one before, so it is easy to leave the subsidy out of it."""
        name = next((old.subsidy for old in reversed(area.terms) if old.subsidy and old.start < month), None)
        if name is None:
            return None
        series = self._market.series(name)
        if not _amount(series, month):
            return None
        message = msg(
            'The terms from {start} have no subsidy, though earlier terms use "{column}" and it has an '
            'amount for {month}. To apply it, add "subsidy: {series}" to them.',
            start=terms.start,
            column=series.column,
            month=month,
            series=name,
        )
        parts = (owner_of(area, terms), terms.start, series.name)
        return Suspicion(
            doubt(terms.where("subsidy"), message, "dropped-subsidy", *parts), _applied(series, terms)
        )


def _amount(series: Series, month: Month) -> Figure | None:
    entry = series.entries.get(Period(month, month))
    return entry.figure if entry else None


def _far_amount(schemes: Sequence[UnitSubsidy], month: Month) -> Suspicion | None:
    for scheme in schemes:
        if (amount := scheme.amount(month)) > _MOST_PER_M3:
            message = msg(
                '"{name}" is {amount} yen for each m3, far more than is usual. Check it for a slipped digit, '
                "and that it is not an amount for each contract.",
                name=scheme.name,
                amount=amount,
            )
            return Suspicion(doubt(scheme.where, message, "far-subsidy", scheme.name, amount), None)
    return None


def _about_column(series: Series, *, national: bool, city_gas: bool) -> dict[Month, list[Suspicion]]:
    """Doubts about a column of subsidies, by reading month.

    Only city gas has the national subsidy, so elsewhere a column of zeros is right.
    """
    column = SeriesHistory(series)
    points = [point for point in column.points.values() if point.row.length == 1]
    known = {p: figure for p in points if national and (figure := national_subsidy(p.row.first)) is not None}
    wrong = [point for point, figure in known.items() if point.figure != figure]
    follows = any(figure and point.figure == figure for point, figure in known.items())
    if not (city_gas or follows):
        wrong = [point for point in wrong if point.figure]
    found = dict(_unlike_national(column, wrong, list(known), follows=follows))
    for point in points:
        if point.figure and (point in found or point not in known) and (far := outlier(column, point, _FAR)):
            found[point] = standing_for_outlier(found.get(point, far), column, point)
    return {p.row.first: with_written_doubts(series, p.row, "円/m3", found.get(p)) for p in points}


def _unused_subsidies(market: MarketFolder, areas: Sequence[Area]) -> Iterator[Series]:
    """Columns that are headed as subsidies, or else hold the national figures, and that nothing reads."""
    written: set[str | None] = set()
    for area in areas:
        for terms in area.terms:
            written |= {area.supplier.issue_dates, terms.subsidy, *(source.series for source in terms.inputs)}
    try:
        names = {market.series(name).name for name in written if name}
    except DataError:  # an unreadable table is reported as an error
        return
    every = market.all_series()
    tables_in_use = {series.where.file for series in every if series.name in names}
    for series in every:
        heading = series.column if series.where.file in tables_in_use else series.name
        if series.name in names or series.by_period or "税抜" in series.column:
            continue
        amounts = {entry.period.first: entry.figure for entry in series.filled if entry.figure}
        national = len(amounts) > 1 and all(national_subsidy(month) == yen for month, yen in amounts.items())
        if (national or _SUBSIDY_HEADING.search(heading)) and not _are_in_schemes(amounts, areas):
            yield series


def _are_in_schemes(months: Iterable[Month], areas: Sequence[Area]) -> bool:
    """Whether schemes cover those with prices, as after the desk has turned a column into schemes."""
    for month in months:
        in_force = [terms for area in areas if (terms := area.terms_for(month))]
        if in_force and not any(terms.unit_subsidies_in(month) for terms in in_force):
            return False
    return True


def unused_subsidy(series: Series, terms: Terms) -> Suspicion:
    message = msg(
        '"{column}" looks like a subsidy, but no terms use it, so no price is reduced by it. '
        'To apply it, add "subsidy: {series}" to the terms.',
        column=series.column,
        series=series.name,
    )
    problem = doubt(series.where, message, "unused-subsidy", series.name)
    return Suspicion(problem, _applied(series, terms))


def _applied(series: Series, terms: Terms) -> Supposition:
    return Supposition(msg("this column as the subsidy"), replace(terms, subsidy=series.name))


def _unlike_national(
    column: SeriesHistory, wrong: Sequence[SeriesPoint], known: Sequence[SeriesPoint], *, follows: bool
) -> Iterator[tuple[SeriesPoint, Suspicion]]:
    """Several figures that are wrong for one reason make one doubt, which stands at the last of them."""
    shifted = any(
        all(national_subsidy(p.row.first.shift(by)) in (p.figure, None) for p in known) for by in (1, -1)
    )
    if len(wrong) > 1 and shifted:
        hint = msg("The whole column seems a month out: its rows are reading months, not months of use.")
    else:
        hint = msg("If it is not the national subsidy, give its name as subsidy_name under wording.")
    groups = [wrong] if wrong and (shifted or not follows) else [[point] for point in wrong]
    for group in groups:
        suspicion = _unlike(column, group, hint)
        yield from ((point, suspicion) for point in group)


def _unlike(column: SeriesHistory, points: Sequence[SeriesPoint], hint: Message) -> Suspicion:
    right = {column.cell(point): national_subsidy(point.row.first) or ZERO for point in points}
    shown = points[-_MONTHS_SHOWN:]
    if others := len(points) - len(shown):
        hint = followed_by(msg("Earlier months that differ too: {count}.", count=others), hint)
    message = msg(
        '"{column}" for {rows} is {values}, but the national subsidy for city gas is {right} yen per m3. '
        "{hint}",
        column=column.series.column,
        rows=tuple(point.row for point in shown),
        values=tuple(point.figure for point in shown),
        right=tuple(right[column.cell(point)] for point in shown),
        hint=hint,
    )
    last = points[-1]
    problem = doubt(
        last.where,
        with_its_source(message, last.row.first),
        "national-subsidy",
        *column.cell(last),
        last.figure,
    )
    return Suspicion(problem, Supposition(msg("the national figure"), figures=right))
