"""Revising in Excel: the areas' tables as a workbook, and what a sheet that is brought back asks for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault, Problem, collect, located, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.exports.spreadsheets import workbook
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure
from gasnotice.inputs.suppliers.schema import TIER_KEYS
from gasnotice.inputs.tables.sheets import Row
from gasnotice.inputs.tariff_sheets.area_rows import read_areas
from gasnotice.inputs.tariff_sheets.column_uses import USE_NAMES
from gasnotice.inputs.tariff_sheets.layouts import SheetLayout
from gasnotice.inputs.tariff_sheets.sheet_areas import SheetArea
from gasnotice.inputs.tariff_sheets.tier_cells import USUAL_SEASON
from gasnotice.office.settings.bulk_revision import AreaRevision, newest_terms
from gasnotice.office.settings.new_areas import comparable_name, id_spelling
from gasnotice.office.settings.sheet_terms import (
    OWN_FIGURES,
    includes_tax,
    sheet_changes,
    sheet_problems,
    unused_cells,
)
from gasnotice.office.settings.written_terms import OF_ONE_REVISION, Values, Written
from gasnotice.office.workspace import Workspace

_TIER_HEADINGS = {key.id: f"{key.name}（{key.unit}）" for key in TIER_KEYS.values() if key.unit}
# A cell's format shows the decimals of its figure, and must not hide those that will be typed into it.
_PLACES = {"basic_charge": 2, "base_unit_price": 2, "coefficient": 3}

Line = dict[str, str | Figure | None]  # by heading


def tariff_workbook(workspace: Workspace, areas: Sequence[Area]) -> bytes:
    """A workbook of the newest tables, a row for each tier.

    What holds for a whole area is on its first row.
    """
    written = newest_terms(workspace, areas)
    lines = [line for area in areas for line in _lines(area, written[area.id].values)]
    seasonal = any(line["適用月"] for line in lines)
    always = {"料金表", *_TIER_HEADINGS.values()}
    headings = [
        heading
        for heading in lines[0]
        if heading in always
        or (any(line.get(heading) is not None for line in lines) and (seasonal or heading != "季節"))
    ]
    return workbook(
        "料金表", [tuple(headings), *(tuple(line.get(heading) for heading in headings) for line in lines)]
    )


def _lines(area: Area, values: Values) -> Iterator[Line]:
    whole_area: Line = {USE_NAMES[key]: _figure(values, key) for key in (*OWN_FIGURES, "coefficient")}
    whole_area[USE_NAMES["prices_include_tax"]] = "税込" if includes_tax(values) else "税抜"
    for table in ({"name": USUAL_SEASON, "tiers": values.get("tiers", [{}])}, *values.get("seasons", [])):
        charges = [
            {"name": name, "basic_charge": text} for name, text in table.get("basic_charges", {}).items()
        ]
        months = table.get("months")
        for tier in table.get("tiers") or charges:
            yield {
                "地区ID": area.id,
                "名称": area.name,
                "季節": table["name"],
                "適用月": ", ".join(months) if isinstance(months, list) else months,
                "料金表": tier.get("name"),
                **{heading: _figure(tier, key) for key, heading in _TIER_HEADINGS.items()},
                **whole_area,
            }
            whole_area = {}


def _figure(values: Values, key: str) -> Figure | None:
    text = values.get(key, "")
    return parse_figure(text).with_places(_PLACES.get(key, 0)) if is_figure(text) else None


@dataclass
class SheetRevisions:
    asked: list[AreaRevision] = field(default_factory=list)  # one for each chosen area
    strangers: list[Problem] = field(default_factory=list)  # rows that are of no known area
    not_chosen: list[Area] = field(default_factory=list)  # in the sheet, but not to be revised
    absent: list[Area] = field(default_factory=list)  # chosen, but not in the sheet
    passed_over: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def revisions_in_sheet(workspace: Workspace, areas: Sequence[Area], layout: SheetLayout) -> SheetRevisions:
    """The revisions in the downloaded workbook, or in the firm's own. Rows are matched by id, or by name."""
    if not (layout.columns("id") or layout.names_its_areas):
        message = msg("No column is read as {use}. Choose the one that holds it.", use=USE_NAMES["name"])
        return SheetRevisions(problems=[Problem(None, message)])
    read = read_areas(layout)
    found = SheetRevisions(passed_over=read.passed_over, problems=read.problems)
    chosen, written = {area.id: area for area in areas}, newest_terms(workspace, areas)
    finder = _AreaFinder(workspace, areas)
    revisions: dict[str, AreaRevision] = {}
    for sheet_area in read.areas:
        with collect(found.strangers), located(sheet_area.where):
            area = finder.area_of(sheet_area)
            if area.id not in chosen:
                found.not_chosen.append(area)
            elif area.id in revisions:
                message = msg('"{name}" is in the sheet twice. Keep one.', name=area.name)
                revisions[area.id].problems.append(Problem(sheet_area.where, message))
            else:
                revisions[area.id] = _revision(
                    workspace, area, written[area.id], sheet_area, layout.tax_words
                )
    found.asked = [revisions[area.id] for area in areas if area.id in revisions]
    found.absent = [area for area in areas if area.id not in revisions and read.areas]
    return found


class _AreaFinder:
    def __init__(self, workspace: Workspace, chosen: Sequence[Area]) -> None:
        self._by_id = {area.id: area for area in workspace.data.areas}
        self._chosen = {area.id for area in chosen}
        self._by_name: dict[str, list[Area]] = {}
        for area in workspace.data.areas:
            self._by_name.setdefault(comparable_name(area.name), []).append(area)

    def area_of(self, sheet_area: SheetArea) -> Area:
        """Raises Fault unless the row is plainly one area's."""
        code, name = sheet_area.names.get("id", ""), sheet_area.names.get("name", "")
        named = self._by_name.get(comparable_name(name), [])
        if area := self._by_id.get(id_spelling(code)):
            if name and all(other is not area for other in named):
                raise Fault(
                    msg(
                        '{code} is "{known}", not "{name}". Correct the row.',
                        code=code,
                        known=area.name,
                        name=name,
                    )
                )
            return area
        named = [area for area in named if area.id in self._chosen] or named
        if len(named) != 1:
            raise Fault(
                msg(
                    'No one area is called "{name}". Correct its name or id, or leave the row out.',
                    name=name or code,
                )
            )
        return named[0]


def _revision(
    workspace: Workspace, area: Area, old: Written, sheet_area: SheetArea, tax_words: set[bool]
) -> AreaRevision:
    values = {key: value for key, value in sheet_area.values.items() if key not in OF_ONE_REVISION}
    changes = sheet_changes(replace(sheet_area, values=values), old.values)
    new = old.changed(changes)
    revision = AreaRevision(
        area, changes, sheet_problems(sheet_area, new, workspace.data.market), list(sheet_area.doubts)
    )
    if not revision.problems:
        revision.doubts += unused_cells(sheet_area, new)
        if tax_words - {includes_tax(new.values)}:
            message = msg(
                "The sheet's prices are {stated}, but this area's are not. "
                "Convert them, or add a column 税区分.",
                stated="税込" if True in tax_words else "税抜",
            )
            revision.problems.append(Problem(sheet_area.where, message))
        elif new.values == old.values:
            revision.changes = {}
    return revision
