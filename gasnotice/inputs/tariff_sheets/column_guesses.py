"""Guessing what each column holds, from its heading and else from its cells. The clerk has the last word."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from gasnotice.inputs.spellings.numbers import is_figure
from gasnotice.inputs.spellings.stated_units import is_unit
from gasnotice.inputs.spellings.text import fold, header_key
from gasnotice.inputs.spellings.usage_ranges import split_usage_range
from gasnotice.inputs.suppliers.area_columns import meaning_of
from gasnotice.inputs.tables.headings import is_remarks
from gasnotice.inputs.tariff_sheets.column_uses import (
    BASIC_CHARGE,
    BY_ROW,
    OVER,
    ROW_HEADING,
    SEASON_MONTHS,
    SEASON_NAME,
    TIER_MARK,
    TIER_NAME,
    UNIT_PRICE,
    UP_TO,
    USE_NAMES,
    ColumnUse,
    letter,
    tier_mark,
)

Heading = tuple[str, ...]  # its parts, from top to bottom
Keys = dict[int, str]  # by column

WITH_TAX, WITHOUT_TAX = re.compile("税込|内税"), re.compile("税抜|税別|外税|本体")
_OLD, _NEW = re.compile("旧|現行|現在|改[定訂]前|変更前"), re.compile("新|改[定訂]後|変更後")
_SEASON = re.compile(r"[冬夏][期季]|暖房期")
_USUAL_SEASON = re.compile(r"その他期|通常期?|通年|一般期")
_REGION = re.compile("地区|エリア")
_NOT_NEEDED = "-"

# Firms' own words, for headings that an estate table would not know. The first that fits counts.
_WORDS = {
    _NOT_NEEDED: "調整(?:後|済|単位|単価|額$)|[戸件]数|世帯数|地点数|住所|所在地|担当"
    "|差額|増減|改定[率額幅]|前月|合計|請求額|遅収|消費税(?:額|相当額|等)?$|^税額$|平均使用量|販売量",
    "kana": "ふりがな|フリガナ|よみ|ヨミ|読み|カナ|かな",
    "id": r"コード|(?<![a-z])(?:cd|id|code)$|(?:団地|地区|地点群?|物件|管理)(?:番号|no\.?)",
    "cap": "上限.*(?:価格|原料)|原料.*上限",
    "base_price": "基準.*(?:原料|原価|cp|fob|cif|輸入)|基準(?:平均)?価格|原料.*基準",
    "coefficient": "係数|100円(?:あたり|当た?り|につき)",
    "from": "(?:適用|実施|施行|改定|料金)(?:開始)?(?:検針月|年月日?|日|月日)|開始(?:年月日?|月|日)",
    "model_usage": "(?:標準|モデル).*使用量",
    "equipment_charge": "設備(?:料金|使用料|利用料|費)",
    "tax_rate": "税率",
    SEASON_MONTHS: "適用月$",
    SEASON_NAME: "^(?:季節|期別|時期|シーズン)(?:区分|名)?$",
    BASIC_CHARGE: "基本|basic",
    UNIT_PRICE: "単位料金|単価|従量|unit|m3(?:あたり|当た?り)",
    OVER: r"下限|(?:から|以上|超)\)?$|^自$|^from$",
    UP_TO: "使用量|上限|範囲|境[界目]|まで$|迄$|以下$|^至$|usage|upto|limit",
    TIER_NAME: "^(?:適用)?(?:料金表?)?(?:区分|群|種別|段階|ランク|ブロック|表|tier)(?:名|名称)?$",
    "name": "団地|地区|地点群|物件|名称|名前|プラン|契約(?:種別|名)|建物|施設|エリア"
    "|供給[先地]|name|estate|area",
}
_PATTERNS = {key: re.compile(words) for key, words in _WORDS.items()}
# What is left of a heading without these is the name of its tier.
_NO_PART_OF_A_NAME = re.compile(
    r"円 ?/ ?[0-9.]*(?:m3|[^ )]+)|1? ?m3(?:あたり|当た?り)?"
    r"|ご?使用量|(?:基準|基本|単位|従量|ガス)+(?:料金|単価)?|単価|[上下]限値?|範囲"
    r"|(?:区分)?境[界目]|調整割合|まで|迄|以[上下]|から|税[込抜別][みき]?|[内外]税|本体(?:価格)?|月額|円"
    r"|改[定訂][前後]|変更[前後]|現行|[新旧](?:料金)?"
    r"|basic|charge|unit|price|usage|up ?to|limit|[()\[\]【】/_:・%]|^の|の(?= |$)",
    re.IGNORECASE,
)


def guess_uses(
    headings: Mapping[int, Heading], cells: Mapping[int, Sequence[str]], *, with_tax: bool | None, named: bool
) -> dict[int, ColumnUse]:
    """`cells` holds each column's first few texts. Without `named`, the sheet is one area's and has no name.

    Where prices stand both with tax and without, `with_tax` says which are wanted.
    """
    keys = {column: key_of(heading) for column, heading in headings.items()}
    for column, texts in cells.items():
        keys[column] = _by_its_cells(keys[column], texts, named=named)
    _find_row_headings(keys, headings, cells)
    if named:
        _choose_the_name(keys, headings, cells)
    if not any(headings.values()):
        _by_position(keys, cells, named=named)
    _pair_limits(keys, headings, cells)
    _drop_alternatives(keys, headings, with_tax)
    keys = {column: key for column, key in keys.items() if key in USE_NAMES}
    tiers = _tier_labels(keys, headings)
    return {
        column: ColumnUse(key, tiers.get(column) or _item(key, headings[column]))
        for column, key in keys.items()
    }


@lru_cache(maxsize=1024)
def key_of(heading: Heading) -> str:
    """The key that a heading names, alone or with the groups above it. Empty if it is not known."""
    words = [part for part in heading if not is_unit(part)]
    if not words:
        return ""
    if is_remarks(words[-1]):
        return _NOT_NEEDED
    whole = " ".join(words)
    for text in (words[-1], whole):
        meaning = meaning_of(re.sub(r"(?<=.) ?\([^(]*\)$", "", text))
        if meaning and meaning[0] not in ("tiers", "seasons"):
            return ".".join(meaning[::2])
    if _fits(_PATTERNS[_NOT_NEEDED], whole) and "基準" not in words[-1]:
        return _NOT_NEEDED
    if "調整割合" in whole:
        return "tiers.adjustment_share"
    for text in (words[-1], whole):
        rest, usage = split_usage_range(text)
        keys = (key for key, pattern in _PATTERNS.items() if key != _NOT_NEEDED and _fits(pattern, rest))
        key = next(keys, "")
        if usage and key not in (BASIC_CHARGE, UNIT_PRICE):  # a price stands under a range of usage
            return BASIC_CHARGE if "基本" in whole else UNIT_PRICE
        if key and not (key == TIER_NAME and len(words) > 1 and "使用量" in whole):
            return key
    return TIER_NAME if header_key(words[-1]) in ("料金表", "料金表名") else ""


def _fits(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.search(header_key(text)) or pattern.search(text.replace(" ", "").casefold()))


def _mostly(texts: Sequence[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(text)) for text in texts) > len(texts)


def _is_tier_name(text: str) -> bool:
    return not is_figure(text) and TIER_MARK.fullmatch(split_usage_range(text)[0]) is not None


def _by_its_cells(key: str, texts: Sequence[str], *, named: bool) -> str:
    if key not in ("", "name", TIER_NAME, UP_TO):
        return key
    if _mostly(texts, lambda text: fold(text) in ("~", "-", "から")) and any(
        "~" in fold(text) for text in texts
    ):
        return _NOT_NEEDED  # it stands between the two ends of a range
    if key == UP_TO and _mostly(texts, lambda text: re.fullmatch("[1-8][0-9]{4,5}", text.replace(",", ""))):
        return "cap"  # no household uses so much
    if _mostly(texts, _is_tier_name):
        return TIER_NAME
    if _mostly(texts, lambda text: not split_usage_range(text)[0]):
        return UP_TO
    if _mostly(texts, lambda text: _SEASON.match(text) or _USUAL_SEASON.fullmatch(text)):
        return SEASON_NAME
    return TIER_NAME if key == "name" and not named else key


def key_of_row(heading: str) -> str:
    """What a row holds for each tier, by the heading at its side. Empty if it is not needed."""
    key = key_of((fold(heading),))
    return key if key in (BASIC_CHARGE, UNIT_PRICE, UP_TO, OVER) else ""


def _find_row_headings(
    keys: Keys, headings: Mapping[int, Heading], cells: Mapping[int, Sequence[str]]
) -> None:
    """A column that says 基本料金 and 単価 by turns, beside columns that are headed by a tier alone."""
    sides = [n for n in keys if {BASIC_CHARGE, UNIT_PRICE} <= set(map(key_of_row, cells[n]))]
    tiers = [n for n, heading in headings.items() if any(map(_is_only_a_tier, heading[-1:]))]
    if sides and tiers:
        keys.update({sides[0]: ROW_HEADING} | dict.fromkeys(tiers, BY_ROW))


def _is_only_a_tier(text: str) -> bool:
    return _is_tier_name(text) or not split_usage_range(text)[0]


def _is_words(texts: Sequence[str]) -> bool:
    return _mostly(texts, lambda text: not re.match(r"[¥\\]?[0-9][0-9,./-]*(?:円.*|m3)?$", fold(text)))


def _choose_the_name(keys: Keys, headings: Mapping[int, Heading], cells: Mapping[int, Sequence[str]]) -> None:
    """Picks the column of names.

    Of a region's and an estate's, it is the one that differs most. With neither, it is the first of
    words.
    """
    headed = [column for column, key in keys.items() if key == "name"]
    wordy = [column for column in keys if _is_words(cells[column])]
    unknown = [column for column in wordy if not keys[column]]
    plans = [
        column for column in wordy if keys[column] == TIER_NAME and not _mostly(cells[column], _is_tier_name)
    ]
    candidates = headed or unknown or plans[:1]
    keys.update(dict.fromkeys(headed, ""))

    def likelihood(column: int) -> tuple[bool, int, bool]:
        return column in wordy, len(set(cells[column])), not _REGION.search("".join(headings[column]))

    if candidates:
        keys[max(candidates, key=likelihood)] = "name"


def _by_position(keys: Keys, cells: Mapping[int, Sequence[str]], *, named: bool) -> None:
    """Guesses columns that have no headings: a tier's row ends in its usage, basic charge and unit price."""
    first = min(keys, default=0)
    if not named and keys and not keys[first] and _is_words(cells[first]):
        keys[first] = TIER_NAME
    left = [
        column for column, key in keys.items() if not key and _mostly(cells[column], re.compile(r"\d").search)
    ]
    wanted = [BASIC_CHARGE, UNIT_PRICE] if UP_TO in keys.values() else [UP_TO, BASIC_CHARGE, UNIT_PRICE]
    if 2 <= len(left) <= len(wanted):
        keys.update(zip(left, wanted[-len(left) :], strict=True))


def _pair_limits(keys: Keys, headings: Mapping[int, Heading], cells: Mapping[int, Sequence[str]]) -> None:
    """Two columns under one heading of usage are its two ends. The second may have no heading of its own."""
    used = [column for column, key in keys.items() if key != _NOT_NEEDED]
    for left, right in pairwise(used):
        continues = headings[right] == headings[left] or not (headings[right] or keys[right])
        if keys[left] == UP_TO and headings[left] and continues and _starts_a_range(cells[left]):
            keys[left], keys[right] = OVER, UP_TO


def _starts_a_range(texts: Sequence[str]) -> bool:
    """Whether these usages are where ranges start, as 0, 8.1 and 21 are."""
    return any(re.fullmatch(r"0(?:\.0)?|[0-9]+\.1|[0-9]*1", fold(text)) for text in texts[:1])


def _drop_alternatives(keys: Keys, headings: Mapping[int, Heading], with_tax: bool | None) -> None:
    """Old prices give way to new ones, and prices on the other tax basis to those that are wanted."""
    texts = {column: " ".join(headings[column]) for column in keys}
    wanted, unwanted = (WITH_TAX, WITHOUT_TAX) if with_tax else (WITHOUT_TAX, WITH_TAX)
    for key in set(keys.values()):
        columns = [column for column in keys if keys[column] == key]
        kept = [column for column in columns if not _OLD.search(texts[column])] or columns
        kept = [column for column in kept if _NEW.search(texts[column])] or kept
        if key == UNIT_PRICE and any("基準" in texts[column] for column in kept):
            kept = [column for column in kept if "基準" in texts[column] or _SEASON.search(texts[column])]
        if with_tax is not None:
            kept = [column for column in kept if not unwanted.search(texts[column])] or kept
            marked = {
                wanted.sub("", texts[column]).strip(" ()") for column in kept if wanted.search(texts[column])
            }
            kept = [column for column in kept if texts[column].strip(" ()") not in marked]
        keys.update({column: "" for column in columns if column not in kept})


def _tier_labels(keys: Keys, headings: Mapping[int, Heading]) -> dict[int, str]:
    """Which season and tier each column of a tier table is for. A tier is spelt one way in all of them."""
    columns = [column for column, key in keys.items() if key.startswith("tiers.") and key != TIER_NAME]
    seasons = {_item(key, headings[column]) for column, key in keys.items() if key == SEASON_MONTHS} - {""}
    found = {column: _season_and_tier(headings[column], seasons) for column in columns}
    per_season = Counter((keys[column], found[column][0]) for column in columns)
    in_columns = TIER_NAME not in keys.values() and any(count > 1 for count in per_season.values())
    common = set.intersection(*(set(name.split()) for _, name, _ in found.values())) if found else set()
    alike = Counter((keys[column], headings[column]) for column in columns)
    repeats = any(count > 1 for count in alike.values())
    seen: Counter[object] = Counter()
    spellings: dict[str, str] = {}
    labels = {}
    for column, (season, words, usage) in found.items():
        mark = TIER_MARK.search(words)
        name = mark[0].strip() if mark else " ".join(word for word in words.split() if word not in common)
        if repeats and not (mark or usage):
            name = letter(seen[keys[column], headings[column]])
            seen[keys[column], headings[column]] += 1
            if keys[column] == BASIC_CHARGE and alike[keys[column], headings[column]] == 1:
                name = ""  # one for all the tiers
        name = spellings.setdefault(tier_mark(name), name)
        tier = f"{name} {usage}".strip() if in_columns else ""
        labels[column] = f"{season}/{tier}" if season else tier
    return labels


def _season_and_tier(heading: Heading, seasons: set[str]) -> tuple[str, str, str]:
    """The season, the words that may name the tier, and its range of usage."""
    text = _USUAL_SEASON.sub(" ", " ".join(heading))
    named = _SEASON.search(text)
    season = next((name for name in seasons if name in text), named[0] if named else "")
    months = re.search(r"[0-9]{1,2}月? ?[~-] ?(?:翌年?)?[0-9]{1,2}月", text)
    if months:
        text = text.replace(months[0], " ")
    words, usage = split_usage_range(text.replace(season, " ") if season else text)
    if season and months:
        season = f"{season}({months[0]})"
    return season, " ".join(_NO_PART_OF_A_NAME.sub(" ", words).split()), usage


def _item(key: str, heading: Heading) -> str:
    """The season or the discount that a heading names."""
    text = " ".join(part for part in heading if not is_unit(part))
    if key == SEASON_MONTHS:
        return text.removesuffix("適用月").strip("/ の").removesuffix("季節")
    meaning = meaning_of(re.sub(r" ?\([^(]*\)$", "", text)) if key.startswith("discounts.") else None
    return meaning[1] if meaning and len(meaning) > 1 else ""
