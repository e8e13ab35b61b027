"""Doubts about the subsidy per m3."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.of_formulas import owner_of
from gasnotice.checks.doubts.of_one_figure import outlier, standing_for_outlier
from gasnotice.checks.doubts.of_spellings import with_written_doubts
from gasnotice.checks.doubts.public_facts import national_subsidy
from gasnotice.checks.doubts.series_history import SeriesHistory, SeriesPoint
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, followed_by
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.market import Market, Series
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Message, msg
from gasnotice.core.suppliers import Area, Supplier, SupplierKind
from gasnotice.core.terms import Terms
from gasnotice.inputs.tables.market_folder import MarketFolder

_FAR = Figure.of(5)  # the national subsidy has gone from 30 to 7.5 within a year
_MOST_FOR_CITY_GAS = Figure.of("0.12")  # its coefficient is about 0.08, and propane's 0.21
_MONTHS_SHOWN = 3
_NATIONAL_NAME = re.compile("国(?!民)|政府|激変緩和|電気・ガス")
_OTHER_NAME = re.compile("(?<!政)[都道府県]の|[県市町村](?!ガス)|当社|弊社|独自|自治体")
_CITY_GAS = re.compile("LNG|天然ガス|都市ガス", re.IGNORECASE)
_SUBSIDY_HEADING = re.compile("値引|補助|支援|助成|軽減|緩和|subsid", re.IGNORECASE)


class SubsidyDoubts:
    """Judges each column once."""

    def __init__(self, market: Market) -> None:
        self._market = market
        self._columns: dict[tuple[str, str, str | None], dict[Month, list[Suspicion]]] = {}

    def about(self, area: Area, terms: Terms, month: Month) -> list[Suspicion]:
        if terms.subsidy is None:
            return list(filter(None, [self._dropped(area, terms, month)]))
        supplier, series = area.supplier, self._market.series(terms.subsidy)
        key = (terms.subsidy, supplier.id, terms.fuel.average_key if terms.fuel else None)
        if key not in self._columns:
            self._columns[key] = _about_column(
                series,
                national=_is_called_national(supplier),
                city_gas=_is_city_gas(supplier, terms),
            )
        return self._columns[key].get(month, [])

    def _dropped(self, area: Area, terms: Terms, month: Month) -> Suspicion | None:
        """A revision takes nothing from the one before, so it is easy to leave the subsidy out of it."""
        name = next((old.subsidy for old in reversed(area.terms) if old.subsidy and old.start < month), None)
        if name is None:
            return None
        series = self._market.series(name)
        entry = series.entries.get(Period(month, month))
        if not (entry and entry.figure):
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


def _is_called_national(supplier: Supplier) -> bool:
    """Whether its notices tell residents that the subsidy is the government's, and no one else's."""
    name = supplier.wording.get("subsidy_name")
    return name is None or (bool(_NATIONAL_NAME.search(name)) and not _OTHER_NAME.search(name))


def _is_city_gas(supplier: Supplier, terms: Terms) -> bool:
    if supplier.kind:
        return supplier.kind is SupplierKind.CITY
    if terms.fuel and terms.fuel.coefficient and terms.fuel.coefficient < _MOST_FOR_CITY_GAS:
        return True
    names = (f"{source.name} {source.series} {source.label}" for source in terms.inputs)
    return bool(_CITY_GAS.search(" ".join((terms.subsidy or "", *names))))


def _about_column(series: Series, *, national: bool, city_gas: bool) -> dict[Month, list[Suspicion]]:
    """By reading month. Only city gas has the national subsidy, so elsewhere a column of zeros is right."""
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


def unused_subsidies(market: MarketFolder, areas: Iterable[Area]) -> Iterator[Series]:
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
        if national or _SUBSIDY_HEADING.search(heading):
            yield series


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
    problem = doubt(last.where, message, "national-subsidy", *column.cell(last), last.figure)
    return Suspicion(problem, Supposition(msg("the national figure"), figures=right))
