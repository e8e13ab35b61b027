"""A supplier's subsidies. Each is a scheme: a name, its months, its amounts and its areas."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from gasnotice.core.problems import Fault, Location, Problem, collect, located, msg, suggestion
from gasnotice.core.terms import ContractSubsidy, Terms, UnitSubsidy
from gasnotice.inputs.keys.yaml_files import Source
from gasnotice.inputs.suppliers.reduction_reader import (
    SAME_NAME,
    checked_against,
    contract_subsidy,
    is_namesake,
    one_of,
)
from gasnotice.inputs.suppliers.schema import SubsidyKeys

Subsidy = UnitSubsidy | ContractSubsidy


@dataclass(frozen=True)
class Scheme:
    subsidy: Subsidy
    areas: tuple[str, ...] | None  # None for every area of the supplier, later ones too
    where: Location | None = field(default=None, compare=False)

    def reaches(self, area_id: str) -> bool:
        return self.areas is None or area_id in self.areas

    def without(self, area_id: str) -> "Scheme":
        return replace(self, areas=self.areas and tuple(other for other in self.areas if other != area_id))


def read_schemes(listed: Sequence[SubsidyKeys], source: Source, problems: list[Problem]) -> list[Scheme]:
    schemes = []
    for index, given in enumerate(listed):
        where = source.where("subsidies", index)
        with collect(problems), located(where):
            schemes.append(Scheme(_subsidy(given, where), given.areas, where))
    return schemes


def _subsidy(given: SubsidyKeys, where: Location) -> Subsidy:
    if fault := one_of(given, "per_m3", "amount", "total"):
        raise Fault(fault)
    if not given.per_m3:
        return contract_subsidy(given)
    if len(given.per_m3) not in (1, given.months.length):
        message = msg(
            '"{name}" has {amounts} amounts for {months} months. Give one for them all, or one for each.',
            name=given.name,
            amounts=len(given.per_m3),
            months=given.months.length,
        )
        raise Fault(message)
    return UnitSubsidy(given.name, given.months, given.per_m3, where)


def unknown_areas(schemes: Sequence[Scheme], known: Collection[str]) -> Iterator[Problem]:
    """A mistyped id would leave an area without its subsidy."""
    for scheme in schemes:
        for area_id in scheme.areas or ():
            if area_id not in known:
                message = msg(
                    'The subsidy "{name}" is for the area "{area}", which this supplier lacks. {hint}',
                    name=scheme.subsidy.name,
                    area=area_id,
                    hint=suggestion(area_id, known),
                )
                yield Problem(scheme.where, message)


def with_schemes(terms: Terms, schemes: Sequence[Scheme]) -> Terms:
    """The terms with the schemes that had not ended when they began. Raises DataError for a repeated one."""
    per_m3: list[UnitSubsidy] = []
    flat = list(terms.contract_subsidies)
    running = [scheme for scheme in schemes if terms.start <= scheme.subsidy.months.last]
    for scheme in running:
        with located(scheme.where):
            if isinstance(scheme.subsidy, ContractSubsidy):
                flat.append(checked_against(scheme.subsidy, flat))
            elif any(is_namesake(scheme.subsidy, other) for other in per_m3):
                raise Fault(SAME_NAME)
            else:
                per_m3.append(scheme.subsidy)
    return replace(terms, unit_subsidies=tuple(per_m3), contract_subsidies=tuple(flat)) if running else terms
