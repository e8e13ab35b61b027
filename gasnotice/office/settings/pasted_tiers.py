"""One area's tier table as it is copied from Excel: cells between tabs, with or without its headings."""

from gasnotice.core.problems import Fault, msg
from gasnotice.documents.wording.formats import number
from gasnotice.inputs.spellings.numbers import parse_figure
from gasnotice.inputs.suppliers.schema import MAX_ITEMS
from gasnotice.inputs.tariff_sheets.area_rows import read_areas
from gasnotice.inputs.tariff_sheets.layouts import best_layout, directions
from gasnotice.inputs.tariff_sheets.uploads import pasted_sheets


def read_pasted_tiers(text: str) -> list[dict[str, str]]:
    """Raises Fault where it would have to guess."""
    layout = best_layout(directions(pasted_sheets(text)), with_tax=None, named=False)
    if not layout.has_prices:
        message = msg(
            "The columns cannot be told apart. Copy four from Excel, in this order: "
            "name, usage, basic charge, base unit price."
        )
        raise Fault(message)
    read = read_areas(layout)
    for problem in (*read.problems, *(problem for area in read.areas for problem in area.problems)):
        raise Fault(problem.message)
    tiers = read.areas[0].values["tiers"] if len(read.areas) == 1 else []
    if not 0 < len(tiers) <= MAX_ITEMS:
        raise Fault(msg("Copy 1 to {most} rows of tiers, and paste them again.", most=MAX_ITEMS))
    return [
        {
            "name": tier["name"],
            "up_to": tier.get("up_to", ""),
            **{
                key: tier.get(key, "") and number(parse_figure(tier[key]))
                for key in ("basic_charge", "base_unit_price")
            },
        }
        for tier in tiers
    ]
