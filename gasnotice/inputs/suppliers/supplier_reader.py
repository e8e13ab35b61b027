"""A supplier file into its areas."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path

from gasnotice.core.months import Window
from gasnotice.core.problems import DataError, Fault, Location, Problem, collect, located, msg, suggestion
from gasnotice.core.suppliers import Area, Contact, Supplier
from gasnotice.core.terms import Terms
from gasnotice.inputs.files import is_inside
from gasnotice.inputs.keys.fields import parse_id
from gasnotice.inputs.keys.validation import missing, require, validate
from gasnotice.inputs.keys.yaml_files import Source, read_yaml
from gasnotice.inputs.sentence_book import check_wording
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.area_tables import AreaTable, in_headings, read_area_table
from gasnotice.inputs.suppliers.fuel_reader import check_monthly
from gasnotice.inputs.suppliers.schema import AreaKeys, SupplierKeys
from gasnotice.inputs.suppliers.subsidy_reader import Scheme, read_schemes, unknown_areas, with_schemes
from gasnotice.inputs.suppliers.terms_reader import Rule, read_rule, read_terms
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.inputs.template_library import TemplateLibrary

LOGO_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")


@dataclass
class ReadArea:
    """An area, or the problems that stop it."""

    id: str
    where: Location
    supplier: Supplier
    area: Area | None = None
    problems: list[Problem] = field(default_factory=list)
    name: str | None = None  # if that at least could be read


@dataclass(frozen=True)
class _SupplierFile:
    """What all the areas of one file share."""

    supplier: Supplier
    rules: dict[str, Rule]
    schemes: list[Scheme]
    acknowledged: frozenset[str]


def read_supplier(path: Path, data: Path, market: MarketFolder, loose: list[Problem]) -> list[ReadArea]:
    """Problems that may belong to no known area go to `loose`."""
    source = read_yaml(path)
    shared: list[Problem] = []
    keys, wrong = validate(SupplierKeys, source, (), shared)
    if "format" in wrong:  # its other keys may mean something else
        raise DataError(*(problem for problem in shared if problem.where == source.where("format")))
    shared += [
        Problem(source.where(), message) for message in require(keys, ("format", "layout", "pages"), wrong)
    ]
    if not (keys.areas or keys.areas_table or wrong & {"areas", "areas_table"}):
        shared.append(Problem(source.where("areas"), missing("areas")))
    supplier = _supplier(path, keys, source, data, market, shared)
    rules = {name: read_rule(source, name) for name in keys.rules}
    schemes = read_schemes(keys.subsidies, source, shared)
    file = _SupplierFile(supplier, rules, schemes, frozenset(map(fold, keys.acknowledged)))

    found = [_area(source, area, file, market) for area in keys.areas]
    with collect(loose), located(source.where("areas_table")):
        if keys.areas_table:
            table = read_area_table(data / find_file(data, keys.areas_table))
            found += _table_areas(table, file, market)
        if not wrong & {"areas", "areas_table"}:
            shared += unknown_areas(schemes, dict.fromkeys(entry.id for entry in found))
    for entry in found:
        entry.problems = [*map(in_headings, entry.problems), *shared]
    loose += shared
    loose += [problem for rule in rules.values() for problem in rule.problems]
    return found


def find_file(data: Path, name: str, *, anywhere: bool = False) -> str:
    """A file's path from the data folder. It may be named from there or from data/suppliers."""
    name = name.replace("\\", "/")
    for candidate in (name, f"suppliers/{name}"):
        path = data / candidate
        if is_inside(path, Path(path.absolute().anchor) if anywhere else data):
            return candidate
    raise Fault(
        msg(
            'There is no file "{name}" in {folder}. Put it there, or correct the name.',
            name=name,
            folder=data,
        )
    )


def _supplier(
    path: Path, keys: SupplierKeys, source: Source, data: Path, market: MarketFolder, problems: list[Problem]
) -> Supplier:
    logo = fonts = None
    if keys.logo:
        with collect(problems), located(source.where("logo")):
            if not keys.logo.lower().endswith(LOGO_SUFFIXES):
                raise Fault(msg("The logo is not a PNG, JPEG or SVG file. Save it as one of those."))
            logo = find_file(data, keys.logo)
    if keys.font:
        with collect(problems), located(source.where("font")):
            fonts = (
                find_file(data, keys.font.regular, anywhere=True),
                find_file(data, keys.font.bold, anywhere=True),
            )
    if keys.templates and not (data / keys.templates).is_dir():
        message = msg(
            'There is no folder "{name}" in {folder}. Make it, or correct the name.',
            name=keys.templates,
            folder=data,
        )
        problems.append(Problem(source.where("templates"), message))
    if keys.layout:
        with collect(problems), located(source.where("layout")):
            TemplateLibrary(data, keys.templates).layout(keys.layout)
    if keys.issue_dates:
        with collect(problems), located(source.where("issue_dates")):
            check_monthly(market, keys.issue_dates)
    for key, sentence in keys.wording.items():
        with collect(problems), located(source.where("wording", key)):
            check_wording(key, sentence)
    for group in keys.groups:
        with collect(problems), located(source.where("groups", group)):
            parse_id(group)
    return Supplier(
        id=path.stem,
        name=keys.name,
        kind=keys.kind,
        layout=keys.layout or "",
        cover=bool(keys.cover),
        pages=keys.pages or Window(0, 0),
        era=keys.era,
        sample=bool(keys.sample),
        issue_dates=keys.issue_dates,
        contact=Contact(**dict(keys.contact)) if keys.contact else None,
        logo=logo,
        fonts=fonts,
        templates=keys.templates,
        site_url=keys.site_url,
        groups={group: given.name for group, given in keys.groups.items()},
        wording=keys.wording,
        where=Location(source.file),
    )


def _table_areas(table: AreaTable, file: _SupplierFile, market: MarketFolder) -> list[ReadArea]:
    source, faults = table.source, table.faults
    found = [_area(source, area, file, market) for area in source.tree["areas"] if area not in faults]
    for entry in found:
        area, entry.area = entry.area, None
        with collect(entry.problems):
            entry.area = table.checked(area) if area else None
    for area_id, problems in faults.items():
        name = source.tree["areas"].get(area_id, {}).get("name")
        found.append(ReadArea(area_id, source.where("areas", area_id), file.supplier, None, problems, name))
    return found


def _area(source: Source, area_id: str, file: _SupplierFile, market: MarketFolder) -> ReadArea:
    path, supplier = ("areas", area_id), file.supplier
    entry = ReadArea(area_id, source.where(*path), supplier)
    with collect(entry.problems), located(entry.where):
        parse_id(area_id)
    keys, wrong = validate(AreaKeys, source, path, entry.problems)
    entry.name = keys.name
    entry.problems += [Problem(entry.where, message) for message in require(keys, ("name", "terms"), wrong)]
    if keys.group and keys.group not in supplier.groups:
        hint = suggestion(keys.group, supplier.groups)
        message = msg('There is no group "{name}" under groups. {hint}', name=keys.group, hint=hint)
        entry.problems.append(Problem(source.where(*path, "group"), message))
    revisions: list[Terms] = []
    schemes = [scheme for scheme in file.schemes if scheme.reaches(area_id)]
    for index in range(len(keys.terms)):
        with collect(entry.problems):
            terms = read_terms(source, (*path, "terms", index), file.rules, market)
            revisions.append(with_schemes(terms, schemes))
    revisions.sort(key=lambda terms: terms.start)
    for earlier, later in pairwise(revisions):
        if later.start <= (earlier.until or earlier.start):
            message = msg(
                "These terms overlap those at {other}: both cover {month}. Correct from or until.",
                other=earlier.where("from"),
                month=later.start,
            )
            entry.problems.append(Problem(later.where("from"), message))
    if keys.name and not entry.problems:
        entry.area = Area(
            area_id,
            keys.name,
            keys.kana,
            supplier,
            _linked(revisions),
            entry.where,
            keys.group,
            file.acknowledged,
        )
    return entry


def _linked(revisions: list[Terms]) -> tuple[Terms, ...]:
    """A revision may start in the course of a run of months, or of a subsidy that carries over."""
    linked = revisions[:1]
    for terms in revisions[1:]:
        if linked[-1].run(terms.start).first < terms.start:
            linked[-1] = replace(linked[-1], cut_short=terms.start.shift(-1))
        carries = any(contract_subsidy.goes_on(terms.start) for contract_subsidy in terms.contract_subsidies)
        linked.append(replace(terms, preceding=linked[-1]) if carries else terms)
    return tuple(linked)
