"""What an estate table's cells say against the terms that they gave: units, tax, and how they look."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from gasnotice.core.cell_doubts import CellDoubt, point_for_comma, unrounded
from gasnotice.core.problems import Problem, msg
from gasnotice.core.terms import Terms
from gasnotice.core.units import in_another_unit, unit_parts, units_differ
from gasnotice.inputs.keys.declaring import FUEL_UNIT
from gasnotice.inputs.keys.fields import Control
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure
from gasnotice.inputs.spellings.stated_units import stated_unit
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.area_columns import AreaShape, Meaning, heading_for
from gasnotice.inputs.suppliers.schema import TERMS_KEYS, TIER_KEYS
from gasnotice.inputs.tables.sheets import Row

_FIGURES = [
    key
    for key in (*TERMS_KEYS.values(), *TIER_KEYS.values())
    if key.control in (Control.NUMBER, Control.BAND)
]
_FUEL_PRICES = {key.id for key in _FIGURES if key.unit == FUEL_UNIT}
_CHARGES = {key.id: fold(key.unit) for key in _FIGURES if key.unit.startswith("円")}
_ODD_DECIMALS = re.compile(r"[.．]\d{3}")


def unit_problems(shape: AreaShape, row: Row, terms: Terms) -> Iterator[Problem]:
    for meaning, column in shape.columns.items():
        text = row.cell(column.index)
        if (expected := _unit(meaning, terms)) and text and text != "-":
            own = "" if text[-1].isdigit() else stated_unit(text)
            if units_differ(own or column.unit, expected):
                message = in_another_unit(heading_for(meaning), own or column.unit, expected)
                yield Problem(shape.sheet.where(row if own else column.row, column.index), message)


def cell_doubts(shape: AreaShape, row: Row, terms: Terms) -> Iterator[CellDoubt]:
    sheet, area = shape.sheet, shape.id_of(row)
    if sheet.is_hidden(row):  # one doubt for all, since a filter may hide hundreds
        hidden = shape.hidden_rows
        message = msg(
            "Hidden rows are still read (rows hidden: {count}). Show them and check them; "
            "to close an estate, fill in 適用終了.",
            count=len(hidden),
        )
        where = sheet.where(hidden[0], shape.columns["id",].index)
        yield CellDoubt(where, message, ("hidden-rows", Path(sheet.file).name, len(hidden)))
    yield from _tax_in_heading(shape, row, terms)
    struck = False
    for meaning, column in shape.columns.items():
        if not (
            sheet.looks.oddities or sheet.hides(column.index) or _ODD_DECIMALS.search(row.cell(column.index))
        ):
            continue
        cell, name = sheet.read(row, column.index), heading_for(meaning)
        if cell.text and sheet.hides(column.index):
            yield sheet.hidden_heading(column.row, column.index, name, Path(sheet.file).name, name)
        found = None
        if cell.oddity and not (struck and cell.oddity.kind == "struck-out"):  # once for a whole row
            struck = struck or cell.oddity.kind == "struck-out"
            found = cell.oddity.doubt(cell.where, area, name, cell.text)
        elif _ODD_DECIMALS.search(cell.text) and is_figure(cell.text) and (unit := _unit(meaning, terms)):
            about = (cell.text, parse_figure(cell.text), cell.where, area, name)
            in_thousands = unit_parts(unit) in (["円"], ["円", "t"])
            found = (point_for_comma(*about) if in_thousands else None) or unrounded(*about)
        if found:
            yield replace(found, path=meaning)


def _unit(meaning: Meaning, terms: Terms) -> str:
    if meaning[-1] in _FUEL_PRICES:
        return terms.fuel.price_unit if terms.fuel else ""
    return _CHARGES.get(meaning[-1], "")


def _tax_in_heading(shape: AreaShape, row: Row, terms: Terms) -> Iterator[CellDoubt]:
    wrong = ("税抜", "税別") if terms.prices_include_tax else ("税込",)
    for meaning, column in shape.columns.items():
        if meaning[-1] in _CHARGES and row.cell(column.index):
            word = next((word for word in wrong for part in column.parts if word in part), None)
            if word:
                message = msg(
                    "The heading says {stated}, but the terms read these prices as {read}. "
                    "Correct the heading, or 税区分 (prices_include_tax).",
                    stated=word,
                    read="税込" if terms.prices_include_tax else "税抜",
                )
                where = shape.sheet.where(column.row, column.index)
                yield CellDoubt(where, message, ("tax-in-heading", Path(where.file).name, word))
                return
