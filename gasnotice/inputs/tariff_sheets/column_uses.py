"""What a column of a firm's sheet can be used for."""

import re
from typing import NamedTuple

from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.spellings.usage_ranges import split_usage_range
from gasnotice.inputs.suppliers.area_columns import AREA_KEYS, COLUMN_KEYS
from gasnotice.inputs.suppliers.schema import TERMS_KEYS

TIER_NAME, UP_TO, OVER = "tiers.name", "tiers.up_to", "tiers.over"
BASIC_CHARGE, UNIT_PRICE = "tiers.basic_charge", "tiers.base_unit_price"
SEASON_NAME, SEASON_MONTHS = "seasons.name", "seasons.months"
# Where an area has a row of basic charges and a row of unit prices, one column says which each row is.
ROW_HEADING, BY_ROW = "row_heading", "tiers.by_row"


def _headings(kind: str) -> dict[str, str]:
    return {f"{kind}.{key.id}": key.name for key in TERMS_KEYS[kind].items.values() if key.id != "name"}


# The words for each use, under the title of its group.
USES = {
    "地区": {**AREA_KEYS, "id": "コード（地区ID）", "name": "地区の名前"},
    "料金表": {
        TIER_NAME: "料金表の名前（A、B…）",
        OVER: "使用量の下限",
        **_headings("tiers"),
        UP_TO: "使用量の上限・範囲",
        ROW_HEADING: "行の見出し（基本料金、単価）",
        BY_ROW: "行の見出しごとの数字",
        SEASON_NAME: "季節の名前",
        SEASON_MONTHS: "季節の適用月",
    },
    "料金の条件": COLUMN_KEYS,
    "割引": _headings("discounts"),
}
USE_NAMES = {key: words for group in USES.values() for key, words in group.items()}
LABELLED_USES = [key for key in USE_NAMES if "." in key and key not in (TIER_NAME, SEASON_NAME)]  # with `of`

# A tier's letter or number, with the words that go with one: A, A群, 料金表A, 第2段階.
TIER_MARK = re.compile(
    r"(?:料金表|料金|区分|段階|第|tier)? ?"
    r"(?<![A-Za-z0-9.])([A-Za-z]|[1-9]|[IVX]{2,4})(?![A-Za-z0-9.])"
    r" ?(?:群|表|段階|段目|段|区分)?",
    re.IGNORECASE,
)


class ColumnUse(NamedTuple):
    key: str = ""  # one of USE_NAMES, or empty if the column is not used
    # Which tier, season or discount, if the row does not say: "A群", "A群 0~8m3", "冬期/A群", "冬期/".
    of: str = ""

    @property
    def season(self) -> str:
        of = fold(self.of)
        return of.strip("/ ") if self.key == SEASON_MONTHS else of.rpartition("/")[0].strip()

    @property
    def tier(self) -> tuple[str, str]:
        """The name of the column's tier, and its range of usage."""
        return split_usage_range(fold(self.of).rpartition("/")[2].strip())


def tier_mark(name: str) -> str:
    """What 料金表A and A群 have in common."""
    match = TIER_MARK.fullmatch(fold(name))
    return match[1].upper() if match else fold(name)


def letter(position: int) -> str:
    """The name of a tier that the sheet does not name."""
    return chr(ord("A") + position) if position < 26 else str(position + 1)
