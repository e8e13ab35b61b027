"""Listing, adding, changing and removing a supplier's subsidies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from gasnotice.checks.doubts.national_subsidy import about_schemes, is_city_gas
from gasnotice.checks.doubts.public_facts import national_schemes
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Fault, Problem, msg
from gasnotice.core.suppliers import Area, Supplier, SupplierKind
from gasnotice.core.terms import ContractSubsidy, UnitSubsidy
from gasnotice.inputs.sentence_book import standard_wording
from gasnotice.inputs.suppliers.reduction_reader import is_namesake
from gasnotice.inputs.suppliers.subsidy_reader import Scheme, Subsidy
from gasnotice.office.settings import subsidies_in_terms as in_terms
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.workspace import Workspace

_LONGEST_RUN = 24  # months


@dataclass(frozen=True)
class EndingSubsidy:
    supplier: Supplier
    name: str
    last: Month
    flat: bool  # an amount for each contract, as against each m³
    areas: tuple[Area, ...]


def subsidy_months(first: Month, last: Month) -> Period:
    if not 0 <= last.since(first) < _LONGEST_RUN:
        raise Fault(msg("The last month must be the first, or within {most} after it.", most=_LONGEST_RUN))
    return Period(first, last)


def usual_name(supplier: Supplier, *, city_gas: bool = True) -> str:
    """What its documents call a subsidy per m³ that has no name. Without `city_gas`, not the national one."""
    wording, key = standard_wording(), "subsidy_name"
    kind = supplier.kind if city_gas else SupplierKind.LP
    return supplier.wording.get(key) or wording.get(f"{key}.{kind}", wording[key])


def area_names(workspace: Workspace, supplier: Supplier) -> dict[str, str]:
    """The areas' names by id, including areas that have an error."""
    entries = workspace.data.entries.values()
    return {entry.id: entry.name or entry.id for entry in entries if entry.supplier.id == supplier.id}


def city_gas_areas(workspace: Workspace, supplier: Supplier) -> list[Area]:
    return [area for area in workspace.data.areas_of(supplier) if is_city_gas(supplier, area.terms[-1])]


def schemes_of(workspace: Workspace, supplier: Supplier) -> list[Scheme]:
    """The schemes, newest first, with those written into the terms.

    Raises DataError for an unreadable one.
    """
    listed, areas = SupplierEditor(workspace.data.path, supplier).schemes, workspace.data.areas_of(supplier)
    found = [
        *listed,
        *in_terms.columns_as_schemes(workspace, areas, usual_name(supplier)),
        *in_terms.flat_subsidies_as_schemes(areas, listed),
    ]
    return sorted(found, key=lambda scheme: scheme.subsidy.months, reverse=True)


def doubts_of(workspace: Workspace, supplier: Supplier, scheme: Scheme) -> list[Problem]:
    """Doubts about whether a scheme is the national subsidy, rightly entered. Publishing checks for more."""
    found: dict[str | None, Problem] = {}
    for area in workspace.data.areas_of(supplier) if isinstance(scheme.subsidy, UnitSubsidy) else ():
        for month in scheme.subsidy.months.months():
            terms = area.terms_for(month)
            if terms and scheme.subsidy in terms.unit_subsidies_in(month):
                suspicion = about_schemes(area, terms, month)
                if suspicion and not suspicion.is_passed(area.acknowledged):
                    found[suspicion.problem.doubt] = suspicion.problem
    return list({problem.message: problem for problem in found.values()}.values())


def national_to_enter(workspace: Workspace, supplier: Supplier) -> list[UnitSubsidy]:
    """The national schemes that some city gas area lacks, but for those before its newest market figures."""
    areas, entered = city_gas_areas(workspace, supplier), schemes_of(workspace, supplier)
    per_m3 = [scheme for scheme in entered if isinstance(scheme.subsidy, UnitSubsidy)]
    reached = workspace.planner.front(supplier)
    return [
        national
        for national in national_schemes()
        if (reached is None or reached <= national.months.last)
        and any(
            area.terms_for(month)
            and not any(scheme.reaches(area.id) and scheme.subsidy.months.covers(month) for scheme in per_m3)
            for area in areas
            for month in national.months.months()
        )
    ]


def ending_subsidies(workspace: Workspace, month: Month) -> list[EndingSubsidy]:
    """The schemes whose last month is this or the next, unless another of the same name follows on."""
    found: dict[tuple[str, str, Month, bool], list[Area]] = {}
    for area in workspace.data.areas:
        for last in (month, month.shift(1)):
            following = {subsidy.name for subsidy in _running(area, last.shift(1))}
            for subsidy in _running(area, last):
                if subsidy.months.last == last and subsidy.name not in following:
                    flat = isinstance(subsidy, ContractSubsidy)
                    found.setdefault((area.supplier.id, subsidy.name, last, flat), []).append(area)
    return [EndingSubsidy(areas[0].supplier, *key[1:], tuple(areas)) for key, areas in found.items()]


def set_scheme(
    workspace: Workspace, supplier: Supplier, new: Scheme | None, *, instead_of: Scheme | None = None
) -> Files:
    """Add a scheme, change one, or with no `new` remove one. Raises Fault or DataError.

    In its months and areas, the new one replaces any of the same name. Subsidies of its kind that were
    written into the terms become schemes first, so that none comes off twice.
    """
    editor, every = SupplierEditor(workspace.data.path, supplier), tuple(area_names(workspace, supplier))
    touched = [scheme.subsidy for scheme in (new, instead_of) if scheme]
    schemes = [*editor.schemes, *_taken_from_terms(workspace, supplier, editor, touched)]
    place = schemes.index(instead_of) if instead_of in schemes else len(schemes)
    before, after = schemes[:place], schemes[place + 1 :]
    schemes = [*before, *after]
    if new:
        _require_prices(workspace, supplier, new)
        schemes = [*_outside(before, new, every), new, *_outside(after, new, every)]
    editor.put_schemes(schemes)
    return editor.files()


def stop_entering_monthly(workspace: Workspace, supplier: Supplier) -> Files:
    """Turn its subsidy columns into schemes. No price moves, and no month needs a 0 any more."""
    editor = SupplierEditor(workspace.data.path, supplier)
    editor.put_schemes([*editor.schemes, *_taken_from_columns(workspace, supplier, editor)])
    return editor.files()


def _running(area: Area, month: Month) -> list[Subsidy]:
    terms = area.terms_for(month)
    flat = (subsidy for subsidy in terms.contract_subsidies if subsidy.months.covers(month)) if terms else ()
    return [*terms.unit_subsidies_in(month), *flat] if terms else []


def _require_prices(workspace: Workspace, supplier: Supplier, scheme: Scheme) -> None:
    """A mistyped year would otherwise be saved, and do nothing."""
    months = scheme.subsidy.months
    areas = [area for area in workspace.data.areas_of(supplier) if scheme.reaches(area.id)]
    if areas and not any(area.terms_for(month) for area in areas for month in months.months()):
        raise Fault(msg("No area has terms from {month} on. Check the month.", month=months.first))


def _taken_from_terms(
    workspace: Workspace, supplier: Supplier, editor: SupplierEditor, touched: Sequence[Subsidy]
) -> list[Scheme]:
    if any(isinstance(subsidy, UnitSubsidy) for subsidy in touched):
        return _taken_from_columns(workspace, supplier, editor)
    names = {subsidy.name for subsidy in touched}
    written = in_terms.flat_subsidies_as_schemes(workspace.data.areas_of(supplier), editor.schemes)
    taken = [scheme for scheme in written if scheme.subsidy.name in names]
    if taken:
        in_terms.remove_flat_subsidies(editor, _every_area(workspace, supplier), names)
    return taken


def _taken_from_columns(workspace: Workspace, supplier: Supplier, editor: SupplierEditor) -> list[Scheme]:
    if not in_terms.subsidy_columns(workspace, supplier):
        return []
    areas = _every_area(workspace, supplier)
    in_terms.remove_columns(editor, areas)
    return in_terms.columns_as_schemes(workspace, areas, usual_name(supplier))


def _every_area(workspace: Workspace, supplier: Supplier) -> list[Area]:
    """Raises DataError if one cannot be read, since it would lose what its rule gave it."""
    if workspace.data.loose:
        raise DataError(*workspace.data.loose)
    return [workspace.data.area(area_id) for area_id in area_names(workspace, supplier)]


def _outside(schemes: Sequence[Scheme], new: Scheme, every: tuple[str, ...]) -> Iterator[Scheme]:
    """What is left of them where `new` does not replace them. Raises Fault for a part of a total."""
    for scheme in schemes:
        old, areas = scheme.subsidy, scheme.areas or every
        shared = tuple(area for area in areas if new.reaches(area))
        if not (shared and type(old) is type(new.subsidy) and is_namesake(old, new.subsidy)):
            yield scheme
            continue
        if others := tuple(area for area in areas if not new.reaches(area)):
            yield Scheme(old, others)
        left = [month for month in old.months.months() if not new.subsidy.months.covers(month)]
        for run in in_terms.runs_of(left):
            yield Scheme(_part(old, run), shared if others else scheme.areas)


def _part(subsidy: Subsidy, months: Period) -> Subsidy:
    if isinstance(subsidy, UnitSubsidy):
        return replace(subsidy, months=months, amounts=tuple(map(subsidy.amount, months.months())))
    if subsidy.carries_over:
        message = msg(
            '"{name}" already has a total for {months}. Remove that first, or use another name.',
            name=subsidy.name,
            months=subsidy.months,
        )
        raise Fault(message)
    return replace(subsidy, months=months)
