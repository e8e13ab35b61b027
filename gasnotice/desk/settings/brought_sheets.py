"""A sheet that the clerk has uploaded or pasted, and how they have said that it is to be read."""

from dataclasses import dataclass, field, replace

from flask import request

from gasnotice.desk.forms import refuse
from gasnotice.desk.settings.routing import at_field, blueprint
from gasnotice.inputs.files import MEGABYTE
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.tables.sheets import Sheet
from gasnotice.inputs.tariff_sheets import uploads
from gasnotice.inputs.tariff_sheets.area_rows import column_position
from gasnotice.inputs.tariff_sheets.column_uses import LABELLED_USES, USE_NAMES, USES, ColumnUse
from gasnotice.inputs.tariff_sheets.layouts import SheetLayout, best_layout, directions, find_layout

READ_AGAIN = "変えたところを反映しました。内容を確かめてから、もう一度ボタンを押してください。"
_LONGEST_LABEL = 60

_FOR_TEMPLATES = {
    "column_uses": USES,
    "labelled_uses": LABELLED_USES,
    "column_position": column_position,
    "upload_limits": f"{uploads.MOST_BYTES // MEGABYTE}MB、{uploads.MOST_ROWS:,}行まで",
}
blueprint.record_once(lambda state: state.app.jinja_env.globals.update(_FOR_TEMPLATES))


@dataclass(frozen=True, eq=False)  # so that what is worked out from one can be remembered by it
class BroughtSheet:
    name: str  # of its file. Empty if it was pasted
    choices: list[Sheet]  # each sheet, read down and read across
    layout: SheetLayout
    with_tax: bool | None = None  # None until the clerk says
    left_out: frozenset[int] = field(default_factory=frozenset)  # areas, by their first lines

    @property
    def chosen(self) -> int:
        return next(n for n, sheet in enumerate(self.choices) if sheet is self.layout.sheet)

    @property
    def options(self) -> list[tuple[int, str]]:
        return [
            (n, (sheet.name or "この表") + ("（地区が横に並ぶ）" if sheet.across else ""))
            for n, sheet in enumerate(self.choices)
        ]

    @property
    def first_line(self) -> int:
        return self.layout.body[0].line if self.layout.body else self.layout.sheet.rows[-1].line + 1

    def as_posted(self, *, with_tax: bool) -> "BroughtSheet":
        """Itself, if the form changes nothing. `with_tax` is the tax basis that the form showed."""
        form, layout = request.form, self.layout
        taxed = form.get("with_tax", "true" if with_tax else "false") == "true"
        chosen = form.get("sheet", self.chosen, type=int)
        first_line = form.get("first_line", self.first_line, type=lambda text: int(fold(text)))
        if chosen != self.chosen and 0 <= chosen < len(self.choices):
            return BroughtSheet(self.name, self.choices, find_layout(self.choices[chosen], with_tax=taxed))
        if first_line != self.first_line:
            layout = find_layout(layout.sheet, with_tax=taxed, first_line=max(first_line, 1))
        elif (uses := _posted_uses(layout)) != layout.uses:
            layout = replace(layout, uses=uses)
        elif taxed != with_tax:
            layout = layout.with_prices(with_tax=taxed)
        left_out = frozenset(form.getlist("left_out", type=int))
        if layout is self.layout and taxed == with_tax and left_out == self.left_out:
            return self
        return replace(
            self, layout=layout, with_tax=self.with_tax if taxed == with_tax else taxed, left_out=left_out
        )


def _posted_uses(layout: SheetLayout) -> dict[int, ColumnUse]:
    uses = {}
    for column in layout.headings:
        old = layout.uses.get(column, ColumnUse())
        key = request.form.get(f"column.{column}", old.key)
        label = request.form.get(f"column.{column}.of", old.of)
        if key in USE_NAMES:
            label = old.of if label == old.of else fold(label)[:_LONGEST_LABEL]
            uses[column] = ColumnUse(key, label if key in LABELLED_USES else "")
    return uses


def is_sheet_posted() -> bool:
    return bool(request.files.get("file") or request.form.get("pasted", "").strip())


def take_sheet(before: BroughtSheet | None, *, with_tax: bool | None) -> BroughtSheet | None:
    """The posted file or paste. None if it is refused.

    If it has the columns of the sheet `before`, as after mending a cell, they keep their uses.
    """
    file, pasted = request.files.get("file"), request.form.get("pasted", "")
    name = (file.filename or "") if file else ""
    if not is_sheet_posted():
        refuse("file", "ファイルを選ぶか、表を貼り付けてください。")
        return None
    with at_field("file" if name else "pasted"):
        sheets = (
            uploads.uploaded_sheets(name, file.read()) if file and name else uploads.pasted_sheets(pasted)
        )
        choices = directions(sheets)
        layout = best_layout(choices, with_tax=with_tax)
        if before and before.layout.headings == layout.headings:
            return BroughtSheet(name, choices, replace(layout, uses=before.layout.uses), before.with_tax)
        return BroughtSheet(name, choices, layout)
    return None
