"""The fields of an area's terms, in the words of a 供給約款."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from gasnotice.core.figures import ONE, Figure
from gasnotice.core.months import Window
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.desk.settings.controls import SIGNS, Choice, FormulaText, Months, Number, Percent, Text
from gasnotice.desk.settings.value_forms import Table
from gasnotice.documents.wording.formats import months_of_year, number, rounding_words
from gasnotice.documents.wording.rule_shapes import window_words
from gasnotice.inputs.keys import fields as f
from gasnotice.inputs.keys.yaml_files import KeyPath

A_MONTH = "例：2026年4月"


def _rounding_words(rounding: Rounding) -> str:
    above, below = rounding_words(rounding, ONE), rounding_words(rounding, -ONE)
    return f"プラスは{above}、マイナスは切り上げ" if above != below else above or "端数処理をしない"


def _example(rounding: Rounding, samples: Iterable[str]) -> str:
    if rounding.mode is Mode.NONE:
        return ""
    return "例：" + "、".join(
        f"{number(figure)} → {number(rounding.apply(figure))}" for figure in map(Figure.of, samples)
    )


def _rounding(key: str, label: str, texts: str, samples: str, default: str = "") -> Choice:
    roundings = {text: f.parse_rounding(text) for text in texts.split(", ")}
    return Choice(
        (key,),
        label,
        default=default,
        choices={text: _rounding_words(rounding) for text, rounding in roundings.items()},
        notes={text: _example(rounding, samples.split()) for text, rounding in roundings.items()},
        kind=f.RoundingRule,
        describe=_rounding_words,
    )


AVERAGE_ROUNDING = _rounding(
    "average_rounding",
    "平均原料価格の端数処理",
    "half-up 10, down 10, half-up 100, half-up 1, half-up 0.1, none",
    "92995.37",
)
CHANGE_ROUNDING = _rounding(
    "change_rounding",
    "原料価格変動額の端数処理",
    "down 100, half-up 100, down 10, down 1, none",
    "26695.5 -6415",
)
ADJUSTMENT_ROUNDING = _rounding(
    "adjustment_rounding",
    "調整額の端数処理",
    "floor 0.01, down 0.01, half-up 0.01, floor 0.1, half-up 0.1, floor 1, half-up 1, none",
    "14.785 -14.785",
)
UNIT_PRICE_ROUNDING = _rounding(
    "unit_price_rounding",
    "調整後の単位料金の端数処理",
    "none, down 0.01, down 0.1, down 1",
    "181.5784",
    "none",
)
BILL_ROUNDING = _rounding(
    "bill_rounding", "ご請求額の端数処理", "down 1, half-up 1, down 10", "6243.56", "down 1"
)
TAX_ROUNDING = _rounding(
    "tax_rounding", "消費税の端数処理（税抜の料金表のとき）", "down 1, half-up 1, up 1", "624.6", "down 1"
)
WITH_TAX_ROUNDING = _rounding(
    "with_tax_rounding",
    "税込単価の端数処理（税抜の料金表のとき）",
    "none, down 0.01, half-up 0.01, down 1, half-up 1",
    "611.765",
    "none",
)


def _window_words(window: Window) -> str:
    return window_words(window) + ("の平均" if window.first < window.last else "")


def window(path: KeyPath, label: str, default: str = "") -> Choice:
    windows = [Window(-last - length, -last) for length in (0, 1, 2, 5) for last in range(5)]
    choices = {str(offered): _window_words(offered) for offered in windows}
    return Choice(path, label, default=default, choices=choices, kind=f.PastWindow, describe=_window_words)


def _choice(key: str, label: str, kind: Any, default: str, **choices: str) -> Choice:
    return Choice((key,), label, default=default, choices=choices, kind=kind)


BASE_PRICE = Number(("base_price",), "基準平均原料価格")
CAP = Number(("cap",), "平均原料価格の上限", "定めがなければ空欄")
COEFFICIENT = Number(("coefficient",), "調整係数", "変動額100円あたり（税抜）。例：0.081", "円")
AVERAGE = FormulaText(
    ("average",),
    "平均原料価格の式",
    "「算定に使う数字」の名前と、+ - × ÷ ( ) で書きます。"
    "途中の端数処理は 四捨五入(CP × TTS, 10) のように書きます。"
    "「プラスは切り捨て、マイナスは切り上げ」は 切り下げ( ) です",
)
ADJUSTMENT = FormulaText(
    ("adjustment",),
    "調整額の式",
    "ふつうは空欄です。空欄なら「調整係数 × 変動額 ÷ 100」で、税込の料金表では消費税を加えます",
    spelled=SIGNS | {"change": "変動額", "coefficient": "調整係数", "tax": "消費税率"},
)
ROLLING = _choice(
    "rolling_base",
    "調整額の求め方",
    f.Truth,
    "false",
    false="毎回、基準平均原料価格から計算する",
    true="前回の調整額に積み上げ、基準を更新する",
)
DEAD_BAND = Text(
    ("dead_band",), "調整しない範囲（以内）", "基準との差の金額か、5% のような率。なければ空欄", size="figure"
)
DEAD_BAND_BELOW = Text(
    ("dead_band_below",), "調整しない範囲（未満）", "差がちょうどこの額のときは調整します", size="figure"
)
ADJUSTMENT_MONTHS = Choice(
    ("adjustment_months",),
    "調整額を見直す月",
    choices={"": "毎月"}
    | {
        ", ".join(map(str, range(first, 13, every))): months_of_year(range(first, 13, every))
        for every in (2, 3, 6)
        for first in range(1, every + 1)
    },
    kind=f.MonthsOfYear,
    describe=months_of_year,
)
TAX_RATE = Percent(("tax_rate",), "消費税率", required=True)
WITH_TAX = _choice("prices_include_tax", "料金表の金額", f.Truth, "true", true="税込", false="税抜")
PRICING = _choice(
    "pricing",
    "料金表の使い方",
    f.Sliding,
    "whole",
    whole="使用量の全体に、一つの料金表を使う",
    sliding="区分ごとに計算して合計する（スライド制）",
)
USAGE_STEP = Number(("usage_step",), "検針の単位", "0.1 なら、範囲を 8.1～30.0㎥ と書きます", "㎥")
MODEL_USAGE = Number(("model_usage",), "標準的なご家庭の使用量", "お知らせの料金の例に使います", "㎥")
EQUIPMENT = Number(
    ("equipment_charge",), "設備料金（月額）", "0 と入れると「0円」と載ります。なければ空欄", "円"
)

NAME = Text(("name",), "名前", size="name", required=True)


def tiers(path: KeyPath, label: str, *, shares: bool = False) -> Table:
    columns = (
        NAME,
        Number(("up_to",), "使用量の上限", unit="㎥"),
        Number(("basic_charge",), "基本料金", unit="円"),
        Number(("base_unit_price",), "基準単位料金", unit="円/㎥", required=True),
        *([Percent(("adjustment_share",), "調整割合")] if shares else []),
    )
    hint = "使用量の少ない順。最後の行の上限は空欄にします。スライド制の基本料金は、最初の行だけです。"
    return Table(path, label, columns, hint, pasted=True)


def inputs(series: dict[str, str]) -> Table:
    columns = (
        NAME,
        Text(("label",), "お知らせに載せる名前", size="short"),
        Choice(("series",), "数字を入れる列", choices=series, kind=f.SeriesName, required=True),
        replace(window(("months",), "使う月"), required=True),
        Text(("unit",), "単位", size="narrow"),
    )
    return Table(("inputs",), "算定に使う数字", columns, "使う月は、検針月から数えます。", named=True)


DISCOUNTS = Table(
    ("discounts",),
    "割引",
    (
        replace(NAME, size="short"),
        Percent(("rate",), "割引率"),
        Number(("amount",), "割引額", unit="円"),
        Number(("max",), "割引の上限", unit="円"),
        _choice(
            "of",
            "割引の対象",
            f.DiscountBasis,
            "bill",
            bill="基本料金と従量料金",
            usage="従量料金だけ",
            base="原料費調整前の料金",
        ),
    ),
    "割引率と割引額は、どちらか一方を入れます。割引をやめるときは、その行を空欄にします。",
)
LATE_SURCHARGE = Percent(("late_surcharge",), "遅収料金の加算率", "定めがなければ空欄")
LATE_AFTER = Number(("late_after_days",), "早収期間", "この日数を過ぎると遅収料金になります", "日")

FLAT_SUBSIDIES = Table(
    ("contract_subsidies",),
    "定額の値引き",
    (
        replace(NAME, size="medium"),
        Months(("months",), "検針月", size="medium", required=True),
        Number(("amount",), "毎月の額", unit="円"),
        Number(("total",), "期間の総額", unit="円"),
    ),
    "額は税抜です。検針月は 2026年2月～3月 のように入力します。"
    "残りを翌月に繰り越すときは、「期間の総額」に入力します。"
    "ここでの変更は、この料金の適用期間にだけ効きます。全地区の分は「会社情報」で直します。",
)
