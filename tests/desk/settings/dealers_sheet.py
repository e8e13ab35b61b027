"""A dealer's own sheet of made-up estates, with a row for each tier."""

from tests.tables import workbook

PLACES = [
    "もみじ",
    "さくら",
    "けやき",
    "あおば",
    "ひかり",
    "みどり",
    "つつじ",
    "わかば",
    "しらかば",
    "くすのき",
]
KINDS = ["台団地", "ヶ丘", "ニュータウン", "の郷", "ハイツ"]


def name_of(number):
    return PLACES[number % 10] + KINDS[number // 10 % 5] + (f"第{number // 50 + 1}" if number >= 50 else "")


def dealers_sheet(count):
    """From one estate to the next, the base price rises by 100 yen and each basic charge by 10."""
    rows = [
        ["簡易ガス 団地別料金一覧", None, None, None, None, None, "令和8年3月現在"],
        [],
        [
            "団地コード",
            "供給地点群名",
            "戸数",
            "基準平均\n原料価格",
            "区分",
            "適用使用量",
            "料金（税込）",
            None,
        ],
        [None, None, None, None, None, None, "基本料金", "従量単価"],
    ]
    merged = ["G3:H3", *(f"{column}3:{column}4" for column in "ABCDEF")]
    for n in range(count):
        merged += [f"{column}{len(rows) + 1}:{column}{len(rows) + 3}" for column in "ABCD"]
        rows += [
            [f"D{n + 1:03}", name_of(n), 70 + n, 80000 + 100 * n, "A", "0～8.0㎥", 1000 + 10 * n, 500.5],
            [None, None, None, None, "B", "8.1～30.0㎥", 1400 + 10 * n, 450.5],
            [None, None, None, None, "C", "30.1㎥～", 2900 + 10 * n, 400.5],
        ]
    return workbook([*rows, [None, "合計", 5000], ["※ 原料費調整前の単価です"]], merged=merged)
