"""Subsidies that are written into the terms: a `subsidy` column, or `contract_subsidies`.

The desk keeps subsidies as schemes. These functions say what schemes would give the same prices, and take
the keys out of the terms.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.suppliers import Area, Supplier
from gasnotice.core.terms import ContractSubsidy, UnitSubsidy
from gasnotice.editing.market_figures import set_figures
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.inputs.suppliers.subsidy_reader import Scheme, Subsidy
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import Values
from gasnotice.office.workspace import Workspace


def subsidy_columns(workspace: Workspace, supplier: Supplier) -> list[str]:
    areas = workspace.data.areas_of(supplier)
    return sorted({terms.subsidy for area in areas for terms in area.terms if terms.subsidy})


def enter_in_column(workspace: Workspace, series: str, months: Period, amount: Figure) -> Files:
    cells = {(series, Period(month, month)): str(amount) for month in months.months()}
    return set_figures(workspace.data.path / "market", cells)


def columns_as_schemes(workspace: Workspace, areas: Sequence[Area], name: str) -> list[Scheme]:
    """One for each run of months with an amount. Raises DataError for a cell that cannot be read."""

    def subsidies(area: Area) -> Iterator[Subsidy]:
        amounts: dict[Month, Figure] = {}
        for terms in area.terms:
            series = workspace.data.market.series(terms.subsidy) if terms.subsidy else None
            for cell in series.filled if series else ():
                if series and area.terms_for(cell.period.first) is terms:
                    amounts[cell.period.first] = series.read(cell.period, "円/m3").figure
        for run in runs_of([month for month in amounts if amounts[month]]):
            yield UnitSubsidy(name, run, tuple(amounts[month] for month in run.months()))

    return _by_areas(areas, subsidies)


def flat_subsidies_as_schemes(areas: Sequence[Area], listed: Sequence[Scheme]) -> list[Scheme]:
    """Each of `contract_subsidies` as a scheme, for the months in which its terms are in force."""

    def subsidies(area: Area) -> Iterator[Subsidy]:
        months: dict[ContractSubsidy, list[Month]] = {}
        of_schemes = Counter(scheme.subsidy for scheme in listed if scheme.reaches(area.id))
        for terms in area.terms:
            for subsidy, count in Counter(terms.contract_subsidies).items():
                if count > of_schemes[subsidy]:
                    in_force = (month for month in subsidy.months.months() if area.terms_for(month) is terms)
                    months.setdefault(subsidy, []).extend(in_force)
        for subsidy, in_force_months in months.items():
            yield from (replace(subsidy, months=run) for run in runs_of(in_force_months))

    return _by_areas(areas, subsidies)


def remove_columns(editor: SupplierEditor, areas: Sequence[Area]) -> None:
    _rewrite(editor, areas, "subsidy", lambda _: "")


def remove_flat_subsidies(editor: SupplierEditor, areas: Sequence[Area], names: set[str]) -> None:
    def others(written: list[Values] | str) -> object:
        if isinstance(written, str):  # none
            return written
        return [subsidy for subsidy in written if parse_name(subsidy["name"]) not in names]

    _rewrite(editor, areas, "contract_subsidies", others)


def runs_of(months: Sequence[Month]) -> Iterator[Period]:
    """Each unbroken run."""
    for _, numbered in groupby(enumerate(sorted(months)), lambda pair: pair[1].shift(-pair[0])):
        run = [month for _, month in numbered]
        yield Period(run[0], run[-1])


def _by_areas(areas: Sequence[Area], subsidies: Callable[[Area], Iterator[Subsidy]]) -> list[Scheme]:
    found: dict[Subsidy, list[str]] = {}
    for area in areas:
        for subsidy in subsidies(area):
            found.setdefault(subsidy, []).append(area.id)
    return [Scheme(subsidy, tuple(ids)) for subsidy, ids in found.items()]


def _rewrite(editor: SupplierEditor, areas: Sequence[Area], key: str, new: Callable[..., object]) -> None:
    """Give a key its `new` value wherever it is written, in a rule or in a revision."""
    for area in areas:
        for written in editor.revisions(area.id):
            rule = {name: value for name, value in written.rule.items() if name != key}
            if key in written.rule:
                editor.put_in_rule(written, {key: (value := new(written.rule[key]))})
                rule |= {key: value} if value else {}
            if key in written.own and (value := new(written.own[key])) != written.own[key]:
                editor.replace_revision(written, replace(written, rule=rule).changed({key: value}))
