"""The wizard's questions, and the answers that they add up to."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from gasnotice.core.problems import Fault
from gasnotice.desk.settings import terms_fields as t
from gasnotice.desk.settings.company import KIND, NAME, PHONE
from gasnotice.desk.settings.controls import Choice, Months, Number, Text
from gasnotice.desk.settings.terms_tasks import AREA_ID, AREA_NAME
from gasnotice.desk.settings.value_forms import Form, Section, Typed
from gasnotice.desk.state import current_workspace, is_set_up
from gasnotice.inputs.keys.fields import parse_id
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_positive
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.office.settings.area_edits import new_id
from gasnotice.office.settings.new_areas import NewIds
from gasnotice.office.settings.new_supplier import Answers
from gasnotice.office.settings.usual_formulas import USUAL_FORMULAS, UsualFormula
from gasnotice.office.settings.written_terms import NEW_MONTHS

TITLES = {
    "company": "会社",
    "method": "調整の方法",
    "formula": "約款の数字",
    "rounding": "端数処理",
    "prices": "料金表",
    "area": "地区",
    "bills": "料金の計算",
    "sheet": "一覧表",
    "areas": "地区の確認",
    "trial": "答え合わせ",
    "summary": "保存",
}

_METHOD = Choice(
    ("usual",),
    "単位料金の調整の方法",
    "供給約款（LPガスでは料金表や交付書面）の「単位料金の調整」と見比べて、同じ形のものを選びます",
    size="radios",
    required=True,
    choices={
        "lng-lpg": "貿易統計の LNG と LPG の価格から",
        "propane": "貿易統計のプロパンの価格から",
        "cp": "CP と為替レートから",
        "cp-mb": "CP と MB と為替レートから",
        "cp-kg": "CP と為替レートから、1kgあたりの価格で",
        "given": "式は使わず、調整額を毎月入力する",
        "fixed": "調整しない（固定の単価）",
    },
    notes={
        "lng-lpg": "LNG平均価格 × 係数 + LPG平均価格 × 係数。都市ガスに多い形です",
        "propane": "プロパン平均価格が、そのまま平均原料価格になります",
        "cp": "CP × 為替レート + 輸送運賃",
        "cp-mb": "CP × 為替レート × 割合 + (MB + 米国産物流経費) × 為替レート × 割合 + 輸送運賃",
        "cp-kg": "(CP × 為替レート + 輸送運賃) ÷ 1,000。変動額を産気率で割って調整額にします",
    },
)
_ENTRY = Choice(
    ("entry",),
    "料金表の入れ方",
    size="radios",
    default="typed",
    choices={"typed": "まず一つ、手で入力する", "sheet": "Excel の一覧表から、まとめて取り込む"},
    notes={"sheet": "団地がいくつもあるときに。ふだんお使いの表を、そのまま使えます"},
)
_START = Months(
    ("from",),
    "直近のお知らせの検針月",
    "この月から計算を始め、最後にそのお知らせと答え合わせをします。例：2026年3月",
    required=True,
    check=parse_month,
)
_TAXED = Choice(
    ("adjustment",),
    "調整額への消費税の加え方",
    "「…してから加える」を選ぶと、小数点第3位で端数処理してから消費税を加えます",
    choices={
        "": "ふつうの方法（税込の料金表なら、加えてから端数処理する）",
        "floor(coefficient * change / 100, 0.01) * (1 + tax)": "切り捨て（マイナスは切り上げ）てから加える",
        "half_up(coefficient * change / 100, 0.01) * (1 + tax)": "四捨五入してから加える",
        "coefficient * change / 100": "加えない",
    },
    describe=t.ADJUSTMENT.shown,
)


def is_from_a_sheet(typed: Typed) -> bool:
    return typed.get("entry") == "sheet"


def steps(typed: Typed) -> list[str]:
    skipped = ["prices", "area"] if is_from_a_sheet(typed) else ["bills", "sheet", "areas"]
    if typed.get("usual", "cp") not in USUAL_FORMULAS:
        skipped += ["formula", "rounding"]
    return [step for step in TITLES if step not in skipped]


def step_form(step: str, typed: Typed) -> Form:
    formula, city = USUAL_FORMULAS.get(typed.get("usual", "")), typed.get("kind") == "city"
    sections: tuple[Section, ...] = ()
    if step == "company":
        company = (replace(NAME, required=True, check=parse_name), replace(KIND, required=True))
        sections = (
            Section(
                "", (*company, replace(PHONE, hint="なくても構いません", check=parse_name), _START, _ENTRY)
            ),
        )
    elif step == "method":
        sections = (Section("", (_METHOD,)),)
    elif step == "formula" and formula:
        sections = _formula(formula, from_a_sheet=is_from_a_sheet(typed))
    elif step == "rounding" and formula:
        sections = _roundings(formula)
    elif step == "prices":
        sections = (Section("", (*_pricing(city=city), t.tiers(("tiers",), "料金表"))),)
    elif step == "area":
        area = (AREA_NAME, replace(AREA_ID, default=_ids().numbered(), check=_unused_id))
        sections = Section("", area), _bills(city=city, lp=typed.get("kind") == "lp")
    elif step == "bills":
        sections = Section("", _pricing(city=city)), _bills(city=city, lp=typed.get("kind") == "lp")
    return Form(sections)


def _formula(formula: UsualFormula, *, from_a_sheet: bool) -> tuple[Section, ...]:
    unit = "円/kg" if formula.by_kilogram else "円/t"
    weights = (
        Number(
            ("weight", name),
            f"{name} に掛ける数",
            "約款の式にある係数や割合。70% は 0.7",
            required=True,
            check=parse_positive,
        )
        for name in formula.weighted
    )
    rate = replace(t.COEFFICIENT, required=True)
    if formula.by_kilogram:
        rate = Number(
            ("gas_yield",),
            "産気率",
            "変動額を割る数。例：0.482",
            "㎥/kg",
            required=True,
            check=parse_positive,
        )
    base, cap = replace(t.BASE_PRICE, unit=unit, required=True), replace(t.CAP, unit=unit)
    if from_a_sheet:
        base = replace(base, required=False, hint="一覧表に地区ごとの列があれば、空欄にします")
        cap = replace(cap, hint="定めがないときや、一覧表に列があるときは空欄")
    figures = (base, *weights, rate, cap)
    windows = (
        t.window(("inputs", name, "months"), source["label"], source["months"])
        for name, source in formula.inputs.items()
    )
    months = Section("検針月の何か月前の値を使いますか", (*windows, t.ADJUSTMENT_MONTHS))
    return Section("", figures), months


def _roundings(formula: UsualFormula) -> tuple[Section, ...]:
    usual = (
        ("half-up 0.1", "none", "floor 0.1")
        if formula.by_kilogram
        else ("half-up 10", "down 100", "floor 0.01")
    )
    fields = (t.AVERAGE_ROUNDING, t.CHANGE_ROUNDING, t.ADJUSTMENT_ROUNDING)
    main = tuple(
        replace(choice, default=text, size="radios") for choice, text in zip(fields, usual, strict=True)
    )
    rare = (t.UNIT_PRICE_ROUNDING, *(() if formula.by_kilogram else (_TAXED,)))
    return Section("", main), Section("そのほかの端数処理", rare, folded=True)


def _pricing(*, city: bool) -> tuple[Text, ...]:
    return t.WITH_TAX, t.PRICING, replace(t.USAGE_STEP, default="" if city else "0.1")


def _bills(*, city: bool, lp: bool) -> Section:
    bills = (
        replace(t.TAX_RATE, default="10%"),
        t.BILL_ROUNDING,
        replace(t.MODEL_USAGE, default="30" if city else "10"),
        replace(t.EQUIPMENT, default="0" if lp else ""),
    )
    return Section("ご請求額の計算", bills)


def _ids() -> NewIds:
    return NewIds(current_workspace() if is_set_up() else None)


def _unused_id(text: str) -> str:
    area_id = parse_id(text)
    return new_id(current_workspace(), area_id) if is_set_up() else area_id


def with_defaults(form: Form, typed: Typed) -> dict[str, str]:
    return form.shown({}) | dict(typed)


def stored(typed: Typed) -> dict[str, Any]:
    """Every answer so far, as a file would hold it."""
    values: dict[str, Any] = {}
    for step in steps(typed):
        form = step_form(step, typed)
        blank = (replace(part, default="") if isinstance(part, Text) else part for part in form.parts)
        values |= Form((Section("", tuple(blank)),)).read(with_defaults(form, typed), {})
    return values


def terms_of(typed: Typed) -> dict[str, Any]:
    values = stored(typed)
    usual, weights, gas_yield = values.pop("usual", ""), values.pop("weight", {}), values.pop("gas_yield", "")
    if formula := USUAL_FORMULAS.get(usual):
        months = {name: values.get("inputs", {}).get(name, {}).get("months", "") for name in formula.inputs}
        values |= formula.values(
            {name: _plain(weights.get(name, "1")) for name in formula.weighted}, months, _plain(gas_yield)
        )
    else:
        values |= {"given_adjustment": NEW_MONTHS} if usual == "given" else {"fixed_prices": "true"}
    return {
        key: value for key, value in values.items() if key not in ("name", "kind", "contact", "area", "entry")
    }


def _plain(figure: str) -> str:
    """A formula takes no unit or separator. A wrong figure is refused at its own field."""
    with suppress(Fault):
        return str(parse_positive(figure))
    return "1"


def answers_of(typed: Typed) -> Answers:
    """All the steps must be free of faults."""
    values, terms = stored(typed), terms_of(typed)
    supplier: dict[str, Any] = {key: values[key] for key in ("name", "kind", "contact") if key in values}
    supplier |= {"sample": "true"} if typed.get("use") == "practice" else {}
    return Answers(supplier, parse_month(terms.pop("from")), terms)
