"""Firms' own sheets. Each shape holds the same two estates."""

import io
import re
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gasnotice.core.problems import Fault
from gasnotice.inputs.tariff_sheets import uploads
from gasnotice.inputs.tariff_sheets.area_rows import read_areas
from gasnotice.inputs.tariff_sheets.layouts import best_layout, directions
from tests.tables import workbook

EXPECTED = {
    "もみじ台": [(8, 1100, 550.25), (30, 1660, 480.25), (None, 4360, 390.25)],
    "由比": [(8, 990, 561), (None, 1470, 501)],
}

SHAPES = {
    "a row for each estate": """
        団地名|A群 上限|A群 基本料金|A群 単位料金|B群 上限|B群 基本料金|B群 単位料金|C群 基本料金|C群 単位料金
        もみじ台|8|1100|550.25|30|1660|480.25|4360|390.25
        由比|8|990|561||1470|501||""",
    "titles, groups, units and a total": """
        簡易ガス 団地別料金一覧||||||||||2026年4月現在

        No.|営業所|供給地点群名|戸数|料金表A|||料金表B|||料金表C||備考
        ||||使用量|基本料金|従量単価|使用量|基本料金|従量単価|基本料金|従量単価|
        ||||(㎥)|(円)|(円/㎥)|(㎥)|(円)|(円/㎥)|(円)|(円/㎥)|
        1|北部|もみじ台|120|０～８．０|１，１００円|550.25|8.1～30|¥1,660|480.25|4,360|390.25|旧 東団地
        2|北部|由比|80|8㎥まで|990|561|8㎥超|1470|501|－|－|
        ||合 計|200|||||||||
        ※ 料金はすべて税込""",
    "limits in the headings": """
        名称|A（0～8㎥）||B（8.1～30㎥）||C（30.1㎥～）|
        |基本|単価|基本|単価|基本|単価
        もみじ台|1100|550.25|1660|480.25|4360|390.25""",
    "the tiers under each price": """
        物件|使用量区分||基本料金|||基準単位料金|||調整後単価||
        |A|B|A|B|C|A|B|C|A|B|C
        もみじ台|8|30|1100|1660|4360|550.25|480.25|390.25|1|2|3
        由比|8|9999|990|1470|0|561|501|0|1|2|3""",
    "numbered headings": """
        団地|上限1|基本料金1|単価1|上限2|基本料金2|単価2|上限3|基本料金3|単価3
        もみじ台|8|1100|550.25|30|1660|480.25|999.9|4360|390.25
        由比|8|990|561||1470|501""",
    "headings that only repeat": """
        お客様|まで|基本料金|単価|まで|基本料金|単価|まで|基本料金|単価
        もみじ台|8|1100|550.25|30|1660|480.25||4360|390.25
        由比|8|990|561||1470|501""",
    "a row for each tier": """
        団地名|区分|適用範囲|基本料金（税抜）|基本料金（税込）|単位料金（税抜）|単位料金（税込）
        もみじ台|A|0㎥から8㎥まで|1|1100|1|550.25
        |B|8㎥を超え30㎥まで|1|1660|1|480.25
        〃|C|30㎥を超える場合|1|4360|1|390.25
        団地名|区分|適用範囲|基本料金（税抜）|基本料金（税込）|単位料金（税抜）|単位料金（税込）
        由比|A|8以下|1|990円/月|1|561
        由比|B|8超|1|1470|1|501""",
    "names on rows of their own": """
        団地|料金表|使用量|||基本料金|単価
        もみじ台
        |A|0|～|8.0|1100|550.25
        |B|8.1|～|30.0|1660|480.25
        |C|30.1|～||4360|390.25
        由比
        |A|0|～|8.0|990|561
        |B|8.1|～||1470|501""",
    "lower limits, old and new": """
        コード|団地名|下限|現行||改定後|
        |||基本料金|単価|基本料金|単価
        101|もみじ台|0|1|1|1100|550.25
        101||8.1|1|1|1660|480.25
        101||30.1|1|1|4360|390.25
        102|由比|0|1|1|990|561
        102||8.1|1|1|1470|501""",
    "a table for each estate, under its name": """
        団地別料金表
        ■ もみじ台
        区 分|使 用 量|基 本 料 金|単 価（調整前）|単 価（調整後）
        A|月間使用量が8㎥までの場合|1100|550.25|1
        B|8㎥を超え30㎥までの場合|1660|480.25|1
        C|30㎥を超える場合|4360|390.25|1

        【由比】
        区 分|使 用 量|基 本 料 金|単 価（調整前）|単 価（調整後）
        A|8㎥/月まで|990|561|1
        B|8㎥超|1470|501|1""",
    "tiers out of order, and the tax apart": """
        団地名|平均使用量|100円あたり|群|上限|基本料金|||単価|単価（税込）
        |||||税抜|消費税|税込||
        由比|12|0.2|B||1|1|1470|1|501
        もみじ台|12|0.2|C||1|1|4360|1|390.25
        もみじ台|12|0.2|B|30|1|1|1660|1|480.25
        由比|12|0.2|A|8|1|1|990|1|561
        もみじ台|12|0.2|A|8|1|1|1100|1|550.25""",
    "tiers with words for names, and a cap": """
        団地名|基準価格|上限|小口 上限|小口 基本料金|小口 単価|大口 基本料金|大口 単価
        由比|80,000|128,000|8|990|561|1470|501""",
    "a region, and the two ends in brackets": """
        地区|団地名|料金区分|使用量（から）|使用量（まで）|基本料金|単価
        北部|由比|料金表A|0|8|990|561
        北部|由比|料金表B|8.1||1470|501""",
    "the limits as borders": """
        団地名|基本料金A|基本料金B|基本料金C|単価A|単価B|単価C|A/B境界|B/C境界
        もみじ台|1100|1660|4360|550.25|480.25|390.25|8|30""",
    "no headings": """
        もみじ台|A群|0～8|1100|550.25
        もみじ台|B群|8.1～30|1660|480.25
        もみじ台|C群|30.1～|4360|390.25
        由比|A群|0～8|990|561
        由比|B群|8.1～|1470|501""",
    "estates across": """
        団地名|もみじ台|由比
        A 上限|8|8
        A 基本料金|1100|990
        A 単価|550.25|561
        B 上限|30|
        B 基本料金|1660|1470
        B 単価|480.25|501
        C 基本料金|4360|
        C 単価|390.25|""",
    "a row for each price": """
        団地名|項目|A|B|C
        もみじ台|使用量上限（㎥）|8|30|
        |基本料金（円）|1100|1660|4360
        |基準単位料金（円/㎥）|550.25|480.25|390.25
        |調整後単価|1|2|3
        由比|使用量上限（㎥）|8||
        |基本料金（円）|990|1470|
        |基準単位料金（円/㎥）|561|501|""",
    "a row for each price, under ranges": """
        No.|団地名|区分|0～8㎥|8.1～30㎥|30.1㎥～
        1|もみじ台|基本料金|1100|1660|4360
        1|もみじ台|従量単価|550.25|480.25|390.25""",
    "a row for each price, beside the limits": """
        団地名|A 上限|B 上限||料金表A|料金表B|料金表C
        もみじ台|8|30|基本|1100|1660|4360
        〃|||単価|550.25|480.25|390.25
        由比|8||基本|990|1470|－
        〃|||単価|561|501|－""",
    "in English, under some figures": """
        消費税|10|基準価格|80000
        Estate|Tier|Up to|Basic charge|Unit price
        もみじ台|A|8|1100|550.25
        もみじ台|B|30|1660|480.25
        もみじ台|C||4360|390.25
        由比|A|8|990|561
        由比|B||1470|501""",
}


def rows_of(shape):
    return [line.strip().split("|") for line in shape.strip("\n").split("\n")]


def pasted(shape):
    return uploads.pasted_sheets("\r\n".join(map("\t".join, rows_of(shape))))


def read(sheets):
    return read_areas(best_layout(directions(sheets), with_tax=True))


def tables(found):
    assert not found.problems + [problem for area in found.areas for problem in area.problems]
    return {
        area.names["name"]: [
            tuple(
                float(tier[key]) if tier.get(key) else None
                for key in ("up_to", "basic_charge", "base_unit_price")
            )
            for tier in area.values["tiers"]
        ]
        for area in found.areas
    }


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_each_shape_gives_the_same_tables(shape):
    assert tables(read(pasted(shape))) == {name: table for name, table in EXPECTED.items() if name in shape}


def test_two_rows_of_one_price_are_not_chosen_between():
    shape = "団地名|項目|A|B\n由比|基本料金|990|1470\n|単価|561|501\n|単価|561|511"
    (area,) = read(pasted(shape)).areas
    assert [problem.where.cell for problem in area.problems] == ["D4"]


def test_the_tax_is_read_at_the_side_of_a_row():
    shape = "団地名|項目|A|B\n由比|基本料金（税抜）|990|1470\n|単価（税抜）|561|501"
    assert best_layout(directions(pasted(shape)), with_tax=True).tax_words == {False}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "euc_jp"])
def test_any_usual_encoding(encoding):
    text = "\r\n".join(map(",".join, rows_of(SHAPES["a row for each estate"])))
    assert tables(read(uploads.uploaded_sheets("料金.CSV", text.encode(encoding)))) == EXPECTED


def test_a_workbook_with_a_cover_and_merged_cells():
    rows = [
        ["団地別 料金表"],
        ["団地名", "基準平均\n原料価格", "料金表", "使用量", None, "料金（税抜）", None],
        [None, None, None, None, None, "基本", "従量"],
        ["もみじ台", 80000, "A", 0, 8, 1100, 550.25],
        [None, None, "B", 8.1, 30, 1660, 480.25],
        [None, None, "C", 30.1, None, 4360, 390.25],
        ["由比", 70000, "A", 0, 8, 990, 561],
        [None, None, "B", 8.1, None, 1470, 501],
    ]
    merged = ["A1:G1", "A2:A3", "B2:B3", "C2:C3", "D2:E3", "F2:G2", "A4:A6", "B4:B6", "A7:A8", "B7:B8"]
    content = workbook(rows, merged=merged, cover=[["更新履歴"], ["単価", 2026]])
    layout = best_layout(directions(uploads.uploaded_sheets("a.xlsx", content)), with_tax=True)
    found = read_areas(layout)
    assert tables(found) == EXPECTED and layout.tax_words == {False}
    assert [area.values["base_price"] for area in found.areas] == ["80000", "70000"]


def test_a_season_in_columns_or_in_rows():
    across = """
        名称|A 上限|A 基本料金|A 単価|B 基本料金|B 単価|冬期(12～4月) A 基本料金|冬期(12～4月) B 基本料金
        暖房|20|900|200|1500|170|1000|1600"""
    down = """
        名称|季節|料金表|上限|基本料金|単価
        暖房|その他期|A|20|900|200
        ||B||1500|170
        |冬期（12～4月）|A||1000|
        ||B||1600|"""
    for shape in (across, down):
        [area] = read(pasted(shape)).areas
        assert [tier["basic_charge"] for tier in area.values["tiers"]] == ["900", "1500"]
        assert area.values["seasons"] == [
            {"name": "冬期", "months": "12~4月", "basic_charges": {"A": "1000", "B": "1600"}}
        ]


def test_one_basic_charge_over_a_sliding_scale():
    found = read(pasted("物件名|基本料金|0～5㎥|5.1～10㎥|10.1㎥～\n東|1800|650|600|550"))
    assert tables(found) == {"東": [(5, 1800, 650), (10, 1800, 600), (None, 1800, 550)]}
    [area] = found.areas
    assert [tier["name"] for tier in area.values["tiers"]] == ["A", "B", "C"]


HEAD = "団地名|基準価格|使用量|基本料金|単価\n"


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        (HEAD + "東|1|～8|1,10O|500\n東||8.1～|1400|450", "D2"),
        (HEAD + "東|1|～8|1100|#REF!\n東||8.1～|1400|450", "E2"),
        (HEAD + "東|1|～8|1100|500\n東||18.1～|1400|450", "C3"),
        (HEAD + "東|1|～8|1100|500\n東|2|8.1～|1400|450", "B3"),
        (HEAD + "東|1|8未満|1100|500\n東||8以上|1400|450", "C2"),
        (HEAD.replace("単価", "単価(円/0.1㎥)") + "東|1||1100|50", "E2"),
        (HEAD + "東|1||1100|500\n団地名|単価|基本料金\n西|500|1100", "A3"),
    ],
)
def test_a_slip_is_named_at_its_cell(text, cell):
    found = read(pasted(text))
    problems = found.problems + [problem for area in found.areas for problem in area.problems]
    assert [problem.where.cell for problem in problems] == [cell]


def test_no_row_is_dropped_unseen():
    found = read(pasted(HEAD + "準備中の団地\n東|1||1100|500\n平均|1||1100|500\n※ 税込"))
    assert [row.line for row in found.passed_over] == [2, 4, 5] and len(found.areas) == 1


def with_part(name, change):
    file, source = io.BytesIO(), ZipFile(io.BytesIO(workbook([["団地名", 1]])))
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for part in source.namelist():
            archive.writestr(part, change(source.read(part)) if name in part else source.read(part))
    return file.getvalue()


def with_rows(rows):
    return with_part("sheet1", lambda xml: re.sub(b"(?=</sheetData>)", rows, xml))


TOO_LARGE = {
    "a zip bomb": lambda: with_part("styles", lambda xml: xml + b" " * 2**24),
    "many rows": lambda: with_rows(b"<row><c><v>1</v></c></row>" * 5001),
    "many cells": lambda: with_rows((b"<row>" + b"<c><v>1</v></c>" * 200 + b"</row>") * 800),
    "many blank cells": lambda: with_rows((b"<row>" + b"<c/>" * 2000 + b"</row>") * 800),
    "many bytes": lambda: b"a" * (2**21 + 1),
    "many lines": lambda: b"a,1\n" * 5001,
}


@pytest.mark.parametrize("content", TOO_LARGE.values(), ids=TOO_LARGE)
def test_what_is_too_large_is_refused_unread(content, monkeypatch):
    monkeypatch.setattr("gasnotice.inputs.tables.workbooks.open_workbook", None)
    with pytest.raises(Fault, match="too large"):
        uploads.uploaded_sheets("a", content())


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04 broken", b"\xd0\xcf\x11\xe0", b"%PDF-1.7", b'a,"b\n1'])
def test_what_is_no_table_is_refused(content):
    with pytest.raises(Fault):
        uploads.uploaded_sheets("a.csv", content)


SPELLINGS = st.tuples(
    st.sampled_from(["団地名", "供給地点群", "物件名称", "地区"]),
    st.sampled_from(["上限", "使用量上限（㎥）", "使用量"]),
    st.sampled_from(["基本料金", "基本料金(円/月)", "基本"]),
    st.sampled_from(["基準単位料金", "従量料金（円/m3）", "単価"]),
)
TIER_HEADINGS = [
    "{tier} {what}",
    "{tier}群{what}",
    "料金表{tier}_{what}",
    "{what}【{tier}】",
    "{tier}表の{what}",
]


@settings(max_examples=60)
@given(SPELLINGS, st.sampled_from(TIER_HEADINGS), st.booleans(), st.integers(0, 3), st.integers(0, 2))
def test_any_spelling_and_order_of_columns(words, form, by_tier, titles, margin):
    places = [(tier, kind) for tier in range(3) for kind in range(3)]
    places.sort(key=lambda place: place if by_tier else place[::-1])
    rows = [[words[0], *(form.format(tier="ABC"[tier], what=words[kind + 1]) for tier, kind in places)]]
    for name, table in EXPECTED.items():
        rows.append([name, *(str((*table, [None] * 3)[tier][kind] or "") for tier, kind in places)])
    lines = ["料金表"] * titles + ["\t" * margin + "\t".join(row) for row in rows]
    assert tables(read(uploads.pasted_sheets("\n".join(lines)))) == EXPECTED
