"""A tier table as it is copied from Excel: cells between tabs, with or without its headings."""

import csv
import io
import re

from gasnotice.core.problems import Fault, msg
from gasnotice.documents.wording.formats import number
from gasnotice.inputs.spellings.numbers import parse_amount
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.schema import MAX_ITEMS

_HEADINGS = {  # the first that fits
    "basic_charge": "基本",
    "base_unit_price": "単位料金|単価|従量料金",
    "up_to": "使用量|上限|範囲",
    "name": "料金表|名前|名称|区分|群|種別",
}
_IN_ORDER = ("name", "up_to", "basic_charge", "base_unit_price")
_NUMBER = r"[0-9][0-9,]*(?:\.[0-9]+)?"
_OPEN_END = re.compile(
    rf"{_NUMBER} ?(?:~|-|以上|から|超|を超える?|を超える(?:場合|もの|とき))|上限なし|なし|-|"
)
_UPPER_END = re.compile(rf"(?:.*?[^0-9.,])?({_NUMBER}) ?(?:まで(?:の場合)?|以下)?")


def read_pasted_tiers(text: str) -> list[dict[str, str]]:
    """Raises Fault where it would have to guess."""
    rows = _rows(text)
    if sum(bool(_meaning(row[0])) for row in rows) > 1 and not _is_header(rows[0]):  # a tier in each column
        rows = [list(column) for column in zip(*rows, strict=True)]
    header = next((row for row in rows if _is_header(row)), None)
    body = rows[rows.index(header) + 1 :] if header else rows
    columns = _headed(header) if header else _unheaded(rows)
    if not 0 < len(body) <= MAX_ITEMS:
        raise Fault(msg("Copy 1 to {most} rows of tiers, and paste them again.", most=MAX_ITEMS))
    tiers = []
    for place, row in enumerate(body):
        cells = {key: row[index] for key, index in columns.items()}
        tiers.append(
            {
                "name": cells.get("name") or chr(ord("A") + place),
                "up_to": _upper_end(cells.get("up_to", "")),
                "basic_charge": _yen(cells["basic_charge"]),
                "base_unit_price": _yen(cells["base_unit_price"]),
            }
        )
    return tiers


def _rows(text: str) -> list[list[str]]:
    """Without blank rows and columns, and all of one length."""
    try:
        rows = [[fold(cell) for cell in row] for row in csv.reader(io.StringIO(text, None), "excel-tab")]
    except csv.Error:
        return []
    used = sorted({index for row in rows for index, cell in enumerate(row) if cell})
    return [[row[index] if index < len(row) else "" for index in used] for row in rows if any(row)]


def _meaning(heading: str) -> str | None:
    return next((key for key, words in _HEADINGS.items() if re.search(words, heading)), None)


def _is_header(row: list[str]) -> bool:
    return {"basic_charge", "base_unit_price"} <= set(map(_meaning, row))


def _headed(header: list[str]) -> dict[str, int]:
    """Of several prices, as with tax and without, only the clerk knows which is meant."""
    columns = {} if _meaning(header[0]) else {"name": 0}
    for key in _HEADINGS:
        found = [index for index, heading in enumerate(header) if _meaning(heading) == key]
        if key == "base_unit_price":
            found = [index for index in found if "基準" in header[index]] or found
        if len(found) > 1:
            message = msg(
                'Both "{one}" and "{other}" could be meant. Copy the table without one of them.',
                one=header[found[0]],
                other=header[found[1]],
            )
            raise Fault(message)
        columns |= {key: found[0]} if found else {}
    return columns


def _unheaded(rows: list[list[str]]) -> dict[str, int]:
    width = len(rows[0]) if rows else 0
    if width == 3 and len(rows) == 1:  # the only tier has no upper usage
        return {"name": 0, "basic_charge": 1, "base_unit_price": 2}
    if width not in (3, 4):
        message = msg(
            "The columns cannot be told apart. Copy four from Excel, in this order: "
            "name, usage, basic charge, base unit price."
        )
        raise Fault(message)
    return {key: index for index, key in enumerate(_IN_ORDER[-width:])}


def _upper_end(text: str) -> str:
    plain = re.sub("m3|立方メートル", "", text).strip()
    if _OPEN_END.fullmatch(plain):
        return ""
    if end := _UPPER_END.fullmatch(plain):
        return end[1]
    raise Fault(msg('The upper usage cannot be read from "{text}". Write it as 8.1～30.0.', text=text))


def _yen(text: str) -> str:
    if text in ("", "-"):
        return ""
    figure = parse_amount(re.sub("/(?:1 ?)?(?:[かヶケカ]?月|件)$", "", text))
    return number(figure)
