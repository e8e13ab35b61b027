"""What one revision of the terms says, item by item. Terms that mean the same give the same text."""

from dataclasses import replace

from gasnotice.core.figures import ONE, Figure, percent
from gasnotice.core.formulas import names_in
from gasnotice.core.months import Month, Period
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.core.terms import ContractSubsidy, FuelRule, Terms
from gasnotice.documents.wording.discounts import discount_words
from gasnotice.documents.wording.formats import PRICE_PLACES, Calendar, months_of_year, number, rounding_words
from gasnotice.documents.wording.rule_shapes import adjustment_name, window_words
from gasnotice.documents.wording.steps import formula_words

Facts = dict[str, str]  # by label; empty where the terms have no such thing

_COEFFICIENT_PLACES = 3


def yen(terms: Terms, amount: Figure) -> str:
    return _plain(amount, PRICE_PLACES) + ("円" if terms.prices_include_tax else "円（税抜）")


def bill_facts(terms: Terms) -> Facts:
    """How a bill is made from the table."""
    return {
        "従量料金の計算": "区分ごとの単価で計算して合計"
        if terms.sliding
        else "ご使用量の全体に一つの単価を適用",
        **{
            f"{season.name}の料金表の適用": f"{months_of_year(season.months)}検針分"
            for season in terms.seasons
        },
        "設備料金（月額）": _equipment(terms),
        **{f"割引「{discount.name}」": discount_words(terms, discount) for discount in terms.discounts},
        "遅収料金": f"早収料金の{percent(terms.late_surcharge)}増し" if terms.late_surcharge else "",
        "早収期間": f"{terms.late_after_days}日間" if terms.late_after_days else "",
        "消費税率": percent(terms.tax_rate),
        "消費税の扱い": "料金表の額に含む" if terms.prices_include_tax else "税抜の料金の合計に加算",
        "単位料金の端数処理": rounding_rule(terms.unit_price_rounding),
        "ガス料金の端数処理": rounding_rule(terms.bill_rounding),
        "消費税の端数処理": "" if terms.prices_include_tax else rounding_rule(terms.tax_rounding),
    }


def subsidy_facts(terms: Terms, since: Month, calendar: Calendar) -> Facts:
    """The flat subsidies, from the month `since` on."""
    facts: Facts = {}
    for scheme in terms.contract_subsidies:
        if scheme.months.last >= since:
            label = f"値引き「{scheme.name}」"
            facts[label] = "、".join(filter(None, (facts.get(label), _scheme(scheme, since, calendar))))
    return facts


def adjustment_facts(terms: Terms) -> Facts:
    rule = terms.fuel
    if rule is None:
        return {"単位料金の調整": "検針月ごとに定める調整額による" if terms.given else ""}
    name, unit = adjustment_name(terms), rule.price_unit
    step, starts = rule.currency, sorted(rule.adjustment_months or range(1, 13))
    names = {"change": "平均原料価格" if rule.cost_plus else "原料価格変動額", "tax": "消費税率"}
    coefficient = rule.coefficient if "coefficient" in names_in(rule.adjustment.tree) else None
    return {
        "単位料金の調整": "原料価格から算定" if rule.cost_plus else "原料費調整制度による",
        "基準平均原料価格": "" if rule.cost_plus else _plain(rule.base_price) + unit,
        "基準平均原料価格の更新": "調整のたびに更新し、調整額を累計" if rule.rolling else "",
        "平均原料価格の上限": _plain(rule.cap) + unit if rule.cap else "",
        "調整を行わない範囲": _dead_band(rule),
        "平均原料価格の算定式": formula_words(rule.average.tree, {}),
        "算定に用いる期間": _windows(rule),
        f"{name}の算定式": formula_words(rule.adjustment.tree, names | {"coefficient": "調整係数"}),
        "調整係数": _plain(coefficient, _COEFFICIENT_PLACES) if coefficient else "",
        "見直す月": "毎月" if len(starts) == 12 else months_of_year(starts),
        "平均原料価格の端数処理": rounding_rule(rule.average_rounding, step),
        "原料価格変動額の端数処理": rounding_rule(rule.change_rounding, step, signed=not rule.cost_plus),
        f"{name}の端数処理": rounding_rule(rule.adjustment_rounding, signed=not rule.cost_plus),
    }


def office_facts(terms: Terms, calendar: Calendar) -> Facts:
    """Where figures are read from, and how they are shown. No customer's terms depend on these."""
    rule = terms.fuel
    facts = {
        "調整額を読む列": terms.given.series if terms.given else "",
        "1㎥あたりの値引きを読む列": terms.subsidy or "",
        "標準的なご家庭のご使用量": f"{_plain(terms.model_usage)}㎥" if terms.model_usage else "",
        "モデルの呼び名": terms.model_name or "",
        "検針の単位": f"{_plain(terms.usage_step)}㎥" if terms.usage_step else "",
        "税込単価の表示の端数処理": ""
        if terms.prices_include_tax
        else rounding_rule(terms.with_tax_rounding),
    }
    if rule:
        facts["基準平均原料価格の算定期間"] = calendar.period(rule.base_period) if rule.base_period else ""
        facts["上限の基準に対する割合"] = percent(rule.cap_ratio) if rule.cap_ratio else ""
        for source in rule.inputs:
            facts[f"「{source.name}」を読む列"] = source.series
            facts[f"「{source.name}」の表示"] = "、".join(
                filter(None, (source.label, source.unit, source.note))
            )
    return facts


def _plain(figure: Figure, places: int = 0) -> str:
    """Without the zeros that it happened to be written with."""
    return number(Figure(figure.value), places)


def rounding_rule(rounding: Rounding, unit: str = "円", *, signed: bool = False) -> str:
    words = rounding_words(rounding, ONE, unit)
    return words + "、マイナスは切り上げ" if signed and rounding.mode is Mode.FLOOR else words


def _equipment(terms: Terms) -> str:
    charge = terms.equipment_charge
    if charge is None:
        return ""
    return f"{_plain(terms.with_tax(charge))}円（税込）" if charge else "0円"


def _scheme(scheme: ContractSubsidy, since: Month, calendar: Calendar) -> str:
    if not scheme.carries_over:
        scheme = replace(scheme, months=Period(max(scheme.months.first, since), scheme.months.last))
    each = "合計" if scheme.carries_over else "1か月に"
    return f"{calendar.period(scheme.months)}検針分、{each}{_plain(scheme.amount)}円（税抜）"


def _dead_band(rule: FuelRule) -> str:
    band = rule.dead_band
    if band is None:
        return ""
    size = percent(band.size) if band.relative else _plain(band.size) + rule.price_unit
    return f"基準との差が{size}{'以内' if band.inclusive else '未満'}"


def _windows(rule: FuelRule) -> str:
    names: dict[str, list[str]] = {}
    for source in sorted(rule.inputs, key=lambda source: (source.window, source.name)):
        names.setdefault(window_words(source.window), []).append(source.name)
    if len(names) == 1:
        return next(iter(names))
    return "、".join(f"{'・'.join(inputs)}は{window}" for window, inputs in names.items())
