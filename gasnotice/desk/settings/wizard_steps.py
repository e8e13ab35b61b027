"""The wizard's questions, and the answers that they add up to."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from gasnotice.core.problems import Fault
from gasnotice.core.suppliers import SupplierKind
from gasnotice.desk.settings.company import KIND, NAME, PHONE
from gasnotice.desk.settings.controls import Choice, Months, Number, Text
from gasnotice.desk.settings.terms_fields import control, tiers, window
from gasnotice.desk.settings.terms_form import METHOD, SERIES_OF_METHODS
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
from gasnotice.office.settings.usual_formulas import (
    USUAL_FORMULAS,
    UsualFormula,
    usual_bills,
    with_known_columns,
)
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

_PRICING = ("prices_include_tax", "pricing", "usage_step")
_BILLS = ("tax_rate", "bill_rounding", "model_usage", "equipment_charge")
_NOT_TERMS = ("name", "kind", "contact", "area", "entry", "shared")

_METHOD = Choice(
    ("usual",),
    "単位料金の調整の方法",
    "供給約款（LPガスでは料金表や交付書面）の「単位料金の調整」と見比べて、同じ形のものを選びます",
    size="radios",
    required=True,
    choices={name: formula.title for name, formula in USUAL_FORMULAS.items()}
    | {name: words for name, words in METHOD.choices.items() if name != "formula"},
    notes={name: formula.note for name, formula in USUAL_FORMULAS.items()},
)
_SHARED = Choice(
    ("shared",),
    "毎月入力する原料価格や為替レート",
    size="radios",
    default="yes",
    choices={"yes": "ほかの事業者と同じ名前の数字は、同じものを使う", "no": "この事業者の分を、別に入力する"},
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
    describe=control("adjustment").shown,
)


def is_from_a_sheet(typed: Typed) -> bool:
    return typed.get("entry") == "sheet"


def steps(typed: Typed) -> list[str]:
    skipped = ["prices", "area"] if is_from_a_sheet(typed) else ["bills", "sheet", "areas"]
    if typed.get("usual", "cp") not in USUAL_FORMULAS:
        skipped += ["formula", "rounding"]
    return [step for step in TITLES if step not in skipped]


def step_form(step: str, typed: Typed) -> Form:
    formula = USUAL_FORMULAS.get(typed.get("usual", ""))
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
        if is_set_up():
            sections += (Section("", (_SHARED,)),)
    elif step == "rounding" and formula:
        sections = _roundings(formula)
    elif step == "prices":
        sections = (Section("", (*_usual(_PRICING, typed), tiers(("tiers",), "料金表"))),)
    elif step == "area":
        area = (AREA_NAME, replace(AREA_ID, default=_ids().numbered(), check=_unused_id))
        sections = Section("", area), Section("ご請求額の計算", _usual(_BILLS, typed))
    elif step == "bills":
        sections = Section("", _usual(_PRICING, typed)), Section("ご請求額の計算", _usual(_BILLS, typed))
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
    rate = replace(control("coefficient"), required=True)
    if formula.by_kilogram:
        rate = Number(
            ("gas_yield",),
            "産気率",
            "変動額を割る数。例：0.482",
            "㎥/kg",
            required=True,
            check=parse_positive,
        )
    base, cap = replace(control("base_price", unit), required=True), control("cap", unit)
    if from_a_sheet:
        base = replace(base, required=False, hint="一覧表に地区ごとの列があれば、空欄にします")
        cap = replace(cap, hint="定めがないときや、一覧表に列があるときは空欄")
    figures = (base, *weights, rate, cap)
    windows = (
        window(("inputs", name, "months"), source["label"], source["months"])
        for name, source in formula.inputs.items()
    )
    months = Section("検針月の何か月前の値を使いますか", (*windows, control("adjustment_months")))
    return Section("", figures), months


def _roundings(formula: UsualFormula) -> tuple[Section, ...]:
    main = tuple(
        replace(control(key), default=text, size="radios") for key, text in formula.roundings.items()
    )
    rare = (control("unit_price_rounding"), *(() if formula.by_kilogram else (_TAXED,)))
    return Section("", main), Section("そのほかの端数処理", rare, folded=True)


def _usual(keys: tuple[str, ...], typed: Typed) -> tuple[Text, ...]:
    """Each with what most terms for this kind of gas have."""
    usual = usual_bills(next((kind for kind in SupplierKind if kind == typed.get("kind")), None))
    fields = (replace(control(key), required=key == "tax_rate") for key in keys)
    return tuple(replace(field, default=usual.get(field.name, field.default)) for field in fields)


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
        values |= (
            {SERIES_OF_METHODS[usual]: NEW_MONTHS} if usual in SERIES_OF_METHODS else {"fixed_prices": "true"}
        )
    return {key: value for key, value in values.items() if key not in _NOT_TERMS}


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
    if values.get("shared") == "yes":
        terms = dict(with_known_columns(current_workspace(), terms))
    return Answers(supplier, parse_month(terms.pop("from")), terms)
