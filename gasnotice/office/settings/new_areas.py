"""Where several new areas go: beside an area whose terms they share, or into a new supplier."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count

from gasnotice.core.months import Month
from gasnotice.core.problems import Fault
from gasnotice.core.suppliers import Area
from gasnotice.inputs.keys.fields import parse_id
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.office.settings.area_edits import editor_of
from gasnotice.office.settings.price_list_groups import put_groups
from gasnotice.office.settings.proposals import propose
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import Values, Written
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class NewArea:
    id: str
    names: Values  # its name, and any kana and group
    terms: Written


@dataclass(frozen=True)
class Destination(ABC):
    market: MarketFolder
    workspace: Workspace | None  # None in an empty folder
    model: Written  # the terms that each new area starts from
    earliest: Month  # the supplier's first month, before which it has no market figures
    names: Collection[str] = ()  # of the supplier's areas
    groups: Mapping[str, str] = field(default_factory=dict)
    group: str = ""  # that of an area whose sheet gives none

    @abstractmethod
    def opened(self, areas: Sequence[NewArea], groups: Mapping[str, str]) -> tuple[Files, Workspace]:
        """The files with these areas and these further groups, and the folder as it would then be."""


@dataclass(frozen=True, kw_only=True)
class _BesideArea(Destination):
    like: Area

    def opened(self, areas: Sequence[NewArea], groups: Mapping[str, str]) -> tuple[Files, Workspace]:
        assert self.workspace
        editor = editor_of(self.workspace, self.like)
        if groups:
            put_groups(editor, {**self.groups, **groups})
        add_beside(editor, self.like, areas)
        proposal = propose(self.workspace, editor.files())
        return proposal.files, proposal.workspace


def add_beside(editor: SupplierEditor, like: Area, areas: Sequence[NewArea]) -> None:
    """Adds areas to the file or table that `like` is in, and to those of its subsidies that are not over."""
    for area in areas:
        editor.add_area(area.id, area.names, area.terms, beside=like.id)
    schemes = []
    for scheme in editor.schemes:
        joining = [area.id for area in areas if area.terms.start <= scheme.subsidy.months.last]
        is_shared = scheme.areas and like.id in scheme.areas
        schemes.append(replace(scheme, areas=(*(scheme.areas or ()), *joining)) if is_shared else scheme)
    editor.put_schemes(schemes)


def usual_model(workspace: Workspace) -> Area | None:
    """The last area in supply, if all of those are one supplier's and follow one formula."""
    areas = [area for area in workspace.data.areas if not area.terms[-1].until]
    return areas[-1] if areas and all(_method(area) == _method(areas[-1]) for area in areas) else None


def _method(area: Area) -> tuple[object, ...]:
    fuel = area.terms[-1].fuel
    return (area.supplier.id, fuel.inputs, fuel.average) if fuel else (area.supplier.id,)


def beside(workspace: Workspace, like: Area) -> Destination:
    """The place for new areas that take the newest terms of `like`, but none of its seasons' prices."""
    others = workspace.data.areas_of(like.supplier)
    return _BesideArea(
        workspace.data.market,
        workspace,
        editor_of(workspace, like).revisions(like.id)[-1].copied().changed({"seasons": ""}),
        min(area.terms[0].start for area in others),
        {area.name for area in others},
        like.supplier.groups,
        like.group or "",
        like=like,
    )


def comparable_name(name: str) -> str:
    return fold(name).replace(" ", "")


def id_spelling(code: str) -> str:
    """A firm's code D_01 as the id d-01."""
    return re.sub("[ _./]+", "-", fold(code).lower())


class NewIds:
    """A source of ids that no area has or has had."""

    def __init__(self, workspace: Workspace | None) -> None:
        self._taken = {*workspace.data.entries, *workspace.ledger.recorded_ids()} if workspace else set()
        self._numbers = count(len(self._taken) + 1)

    def from_code(self, code: str) -> str | None:
        """The firm's own code, if it can be an id."""
        with suppress(Fault):
            area_id = parse_id(id_spelling(code))
            if area_id not in self._taken and area_id.strip("-"):
                self._taken.add(area_id)
                return area_id
        return None

    def numbered(self) -> str:
        return next(filter(None, (self.from_code(f"area-{number}") for number in self._numbers)))
