"""The whole form for one revision, and the keys that it has no field for."""

from dataclasses import replace
from typing import Any

from gasnotice.desk.settings import terms_fields as t
from gasnotice.desk.settings.controls import Choice, Months, MonthsOfYear, Number, Percent, Text
from gasnotice.desk.settings.plain_words import TITLES
from gasnotice.desk.settings.value_forms import Form, Section, Table, Typed
from gasnotice.editing.yaml_writing import YamlStyle
from gasnotice.inputs.keys import fields as f
from gasnotice.inputs.spellings.text import fold
from gasnotice.office.settings.written_terms import NEW_MONTHS, NEW_PERIODS, Values, Written
from gasnotice.office.workspace import Workspace

METHOD = Choice(
    ("method",),
    "単位料金の調整の方法",
    size="radios",
    choices={
        "formula": "原料価格から計算して調整する",
        "given": "調整額を毎月入力する",
        "fixed": "調整しない（固定の単価）",
    },
)
START = Months(("from",), "最初の検針月", t.A_MONTH, required=True)
UNTIL = Months(("until",), "最後の検針月", "続いていれば空欄")
REVISED = Months(("revised",), "改定した年月", "入れると、お知らせに「…より改定」と載ります")
REASON = Text(("reason",), "改定の理由", "お客さまへのお知らせに、このまま載ります", size="lines")
DATES = Section("適用する期間", (START, UNTIL, REVISED, REASON))


def form_values(written: Written) -> dict[str, Any]:
    values = written.values
    fixed = f.parse_truth(values.get("fixed_prices", "false"))
    return values | {"method": "fixed" if fixed else "given" if "given_adjustment" in values else "formula"}


def terms_changes(form: Form, typed: Typed, values: Values) -> dict[str, Any]:
    """With the method spelled as the file's keys spell it."""
    method = typed.get("method", "")
    changes = form.in_use(method).changes(typed, values)
    if changes.pop("method", None):
        changes["fixed_prices"] = "true" if method == "fixed" else ""
        changes.setdefault("given_adjustment", "")
    return changes


def terms_form(workspace: Workspace, values: Values, first: Section = DATES) -> Form:
    columns = {
        series.name: series.name.replace("/", "：", 1) for series in workspace.data.market.all_series()
    }
    new = {NEW_MONTHS: "新しい列（月ごとの値）", NEW_PERIODS: "新しい列（期間の値）"}
    unit = values.get("price_unit", "円/t")
    formula = (
        replace(t.BASE_PRICE, unit=unit),
        replace(t.CAP, unit=unit),
        t.COEFFICIENT,
        *(
            [Percent(("cap_ratio",), "上限の率", "基準平均原料価格に対する率")]
            if "cap_ratio" in values
            else []
        ),
        *([Months(("base_period",), "基準の期間", size="medium")] if "base_period" in values else []),
        t.AVERAGE,
    )
    given = Choice(
        ("given_adjustment",),
        "調整額を入れる列",
        "毎月の調整額を保存する表の列です。はじめてなら「新しい列」を選びます",
        required=True,
        choices={NEW_MONTHS: "新しい列"} | columns,
        kind=f.SeriesName,
    )
    subsidy = Choice(("subsidy",), "1㎥あたりの値引きの列", choices={"": "なし"} | columns, kind=f.SeriesName)
    roundings = (t.AVERAGE_ROUNDING, t.CHANGE_ROUNDING, t.ADJUSTMENT_ROUNDING)
    rare = (t.ADJUSTMENT, t.ROLLING, t.DEAD_BAND, t.DEAD_BAND_BELOW)
    last_roundings = (t.UNIT_PRICE_ROUNDING, t.BILL_ROUNDING, t.WITH_TAX_ROUNDING, t.TAX_ROUNDING)
    billing = (t.WITH_TAX, t.TAX_RATE, t.PRICING, t.EQUIPMENT, t.USAGE_STEP, t.MODEL_USAGE)
    return Form(
        (
            first,
            Section("料金表", (_tiers(values, ("tiers",), "料金表"), *_seasons(values))),
            Section("原料費調整", (METHOD,)),
            Section("", formula, only_for="formula"),
            Section("", (given,), only_for="given"),
            Section("算定に使う数字と月", (t.inputs(columns | new), t.ADJUSTMENT_MONTHS), True, "formula"),
            Section("調整額の計算と端数処理", (*roundings, *rare), True, "formula"),
            Section("消費税と料金の計算", (*billing, *last_roundings), True),
            Section("割引と遅収料金", (t.DISCOUNTS, t.LATE_SURCHARGE, t.LATE_AFTER), True),
            Section("国や自治体の支援", (subsidy, t.FLAT_SUBSIDIES), True),
        )
    )


def _tiers(holder: Values, path: tuple[str | int, ...], label: str) -> Table:
    return t.tiers(path, label, shares=any("adjustment_share" in tier for tier in holder.get("tiers", [])))


def _seasons(values: Values) -> list[Text | Table]:
    parts: list[Text | Table] = []
    for index, season in enumerate(values.get("seasons", [])):
        path, name = ("seasons", index), season["name"]
        parts.append(MonthsOfYear((*path, "months"), f"{name}の検針月", "例：12月～4月", required=True))
        if "tiers" in season:
            parts.append(_tiers(season, (*path, "tiers"), f"{name}の料金表"))
        for tier in season.get("basic_charges", {}):
            parts.append(Number((*path, "basic_charges", tier), f"{name}の基本料金（{tier}）", unit="円"))
    return parts


def unshown(form: Form, values: Values) -> dict[str, str]:
    """The terms that have no field, as text by their titles."""
    shown = {"rule", "fixed_prices", "price_unit", *(part.path[0] for part in (*DATES.parts, *form.parts))}
    found = {
        TITLES.get(key, key): YamlStyle().inline(value) for key, value in values.items() if key not in shown
    }
    for discount in values.get("discounts", []):
        if "rounding" in discount:
            found[f"「{discount['name']}」の端数処理"] = t.BILL_ROUNDING.words(fold(discount["rounding"]))
    return found
