"""The wizard's areas: the one that was typed in, or all those of a sheet."""

from collections.abc import Mapping
from dataclasses import dataclass

from gasnotice.desk.settings.brought_sheets import BroughtSheet
from gasnotice.desk.settings.unsaved_forms import Draft
from gasnotice.desk.settings.wizard_steps import answers_of, is_from_a_sheet, stored
from gasnotice.desk.state import current_workspace, is_set_up, remembered, the_desk
from gasnotice.office.settings.area_import import AreaImport, ImportChoices, ImportedArea, plan_import
from gasnotice.office.settings.new_areas import Destination, NewArea
from gasnotice.office.settings.new_supplier import Answers, new_supplier
from gasnotice.office.settings.new_tables import Cells


@dataclass(frozen=True)
class WizardAreas:
    areas: list[NewArea]
    groups: Mapping[str, str]
    tried: NewArea  # the one that is held against its last notice


def destination_of(answers: Answers, figures: Cells) -> Destination:
    return new_supplier(the_desk().data, current_workspace() if is_set_up() else None, answers, figures)


def import_plan(draft: Draft) -> AreaImport:
    """The draft must have its sheet, and the steps before that must be free of faults."""
    sheet: BroughtSheet = draft.subject
    answers = answers_of(draft.typed)
    choices = ImportChoices(answers.start, sheet.with_tax, sheet.left_out)
    return remembered(
        (sheet, repr(answers)), lambda: plan_import(destination_of(answers, {}), sheet.layout, choices)
    )


def triable(draft: Draft) -> list[ImportedArea]:
    """The areas to try the terms on: those in supply in the month of the last notice, if any were."""
    sound = [row for row in import_plan(draft).areas if row.new]
    start = answers_of(draft.typed).start
    return [row for row in sound if row.terms and row.terms.start <= start] or sound


def wizard_areas(draft: Draft) -> WizardAreas:
    """All the steps before the trial must be free of faults."""
    if not is_from_a_sheet(draft.typed):
        names = stored(draft.typed)["area"]
        area = NewArea(
            names["id"], {"name": names["name"]}, destination_of(answers_of(draft.typed), {}).model
        )
        return WizardAreas([area], {}, area)
    plan, rows = import_plan(draft), triable(draft)
    tried = next((row for row in rows if str(row.line) == draft.typed.get("tried")), rows[0]).new
    assert tried
    return WizardAreas(plan.new_areas, plan.groups, tried)
