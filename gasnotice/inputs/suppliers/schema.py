"""The keys of a supplier file. Each key of the terms is declared here, and nowhere else: see TERMS_KEYS."""

from operator import attrgetter
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, SkipValidation
from pydantic.json_schema import GenerateJsonSchema

from gasnotice.core.rounding import DOWN_TO_YEN, NO_ROUNDING
from gasnotice.core.terms import Basis, Terms
from gasnotice.inputs.keys import fields as f
from gasnotice.inputs.keys.declaring import FUEL_UNIT, Group, Key, Role, When, key, keys_of
from gasnotice.inputs.keys.validation import Model

MAX_ITEMS = 30
MAX_SUBSIDIES = 300

_ITEMS = Field(max_length=MAX_ITEMS)
_OR_NONE = BeforeValidator(lambda value: [] if value in f.NONE else value)
_OR_EMPTY = BeforeValidator(lambda value: value or [])
_OR_BLANK = BeforeValidator(lambda value: value or {})
_BEFORE_TAX = When("prices_include_tax", "false")


class InputKeys(Model):
    label: f.MaybeName = key("お知らせに載せる名前", Role.NOTE)
    series: f.SeriesName = key(
        "数字を入れる列", Role.INDIRECT, default=..., help="表の名前/列の見出し。例：lpg/CP"
    )
    months: f.PastWindow = key(
        "使う月",
        Role.INDIRECT,
        default=...,
        help="検針月から数えます。例：-2、-5..-3",
        read=attrgetter("window"),
    )
    unit: f.MaybeName = key("単位", Role.NOTE)
    source: f.MaybeName = key("出典", Role.NOTE, help="数字の公表元。お知らせに載ります")
    source_url: f.Link = key("出典のアドレス", Role.NOTE, help="作業画面から開けます")
    decimals: f.Decimals = key("小数の桁数", Role.NOTE, default=0, help="少なくとも、この桁まで表示します")
    note: f.MaybeName = key("注記", Role.NOTE)


class TierKeys(Model):
    name: f.Name = key("料金表の名前", Role.NOTE, default=...)
    up_to: f.MaybePositive = key("使用量上限", Role.PRICE, unit="㎥", also=("上限",))
    basic_charge: f.MaybeAmount = key("基本料金", Role.PRICE, unit="円")
    base_unit_price: f.Amount = key("基準単位料金", Role.WORKING, default=..., unit="円/㎥")
    adjustment_share: f.MaybePercent = key("調整割合", Role.INDIRECT, help="調整額の一部だけを加えるとき")


class SeasonKeys(Model):
    name: f.Name = key("季節の名前", Role.NOTE, default=..., help="例：冬期")
    months: f.MonthsOfYear = key("適用月", Role.INDIRECT, default=..., help="検針月。例：12月～4月")
    tiers: Annotated[list[TierKeys], _ITEMS] = key("料金表", Role.INDIRECT, default=[])
    basic_charges: dict[str, f.Amount] = key(
        "基本料金", Role.INDIRECT, default={}, unit="円", help="基本料金だけが変わるときの、料金表ごとの額"
    )


class ContractSubsidyKeys(Model):
    name: f.Name = key("支援事業の名前", Role.NOTE, default=...)
    months: f.Months = key("値引き期間", Role.INDIRECT, default=..., help="値引きする検針月")
    amount: f.MaybePositive = key("値引き額", Role.INDIRECT, unit="円", help="1契約・1か月あたり（税抜）")
    total: f.MaybePositive = key(
        "値引き総額", Role.INDIRECT, unit="円", help="期間全体で1契約あたり（税抜）。残りは翌月に繰り越します"
    )


class DiscountKeys(Model):
    name: f.Name = key("割引の名前", Role.NOTE, default=...)
    rate: f.MaybeShare = key("割引率", Role.PRICE)
    amount: f.MaybePositive = key("割引額", Role.PRICE, unit="円")
    rates: f.MaybeRates = key("料金表別の割引率", Role.PRICE, help="例：A 0.5%、B 1.5%")
    max: f.MaybePositive = key("割引上限", Role.PRICE, unit="円", read=attrgetter("most"))
    rounding: f.RoundingRule = key(
        "割引の端数処理", Role.PRICE, default=DOWN_TO_YEN, offered=("down 1", "half-up 1", "up 1", "none")
    )
    of: f.DiscountBasis = key(
        "割引の対象",
        Role.PRICE,
        default=Basis.BILL,
        choices={
            "bill": "基本料金と従量料金の合計",
            "usage": "従量料金",
            "base": "基本料金と、基準単位料金で計算した従量料金の合計",
        },
    )
    only_if_used: f.Truth = key(
        "使用月のみ割引",
        Role.PRICE,
        default=False,
        choices={"false": "0㎥の月も割引する", "true": "0㎥の月は割引しない"},
    )


class RuleKeys(Model):
    revised: f.MaybeMonth = key("改定年月", Role.NOTE, Group.DATES, help="お知らせに「…より改定」と載ります")
    reason: f.MaybeSentence = key(
        "改定の理由", Role.NOTE, Group.DATES, help="お知らせに、このまま載ります", also=("改定理由",)
    )

    fixed_prices: f.Truth = key(
        "固定料金",
        Role.INDIRECT,
        Group.METHOD,
        default=False,
        choices={"false": "単位料金を調整する", "true": "調整しない（固定の単価）"},
        read=attrgetter("fixed"),
    )
    given_adjustment: f.MaybeSeries = key(
        "調整額の列",
        Role.INDIRECT,
        Group.METHOD,
        help="毎月の調整額を保存する、表の列です",
        read=lambda terms: terms.given.series if terms.given and not terms.given_adds_up else None,
    )
    given_change: f.MaybeSeries = key(
        "調整額の増減の列",
        Role.INDIRECT,
        Group.METHOD,
        help="前月からの増減を保存する、表の列です。最初の月から積み上げ、改定すると0円から始まります",
        read=lambda terms: terms.given.series if terms.given and terms.given_adds_up else None,
    )

    inputs: Annotated[dict[str, InputKeys], _ITEMS] = key(
        "算定に使う数字", Role.WORKING, Group.INPUTS, default={}, help="使う月は、検針月から数えます。"
    )
    average: f.MaybeFormula = key(
        "平均原料価格の式",
        Role.METHOD,
        Group.INPUTS,
        help="「算定に使う数字」の名前と + - × ÷ ( ) で書きます。途中の端数処理は 四捨五入(CP × TTS, 10)。"
        "プラスは切り捨て、マイナスは切り上げなら 切り下げ( ) です",
    )
    average_rounding: f.MaybeRounding = key(
        "平均原料価格の端数処理",
        Role.METHOD,
        Group.ROUNDINGS,
        unit=FUEL_UNIT,
        offered=("half-up 10", "down 10", "half-up 100", "half-up 1", "half-up 0.1", "none"),
        samples=("92995.37",),
    )
    adjustment_months: f.MaybeMonthsOfYear = key(
        "調整額を見直す月", Role.INDIRECT, Group.INPUTS, also=("調整月",)
    )
    base_price: f.MaybeAmount = key("基準平均原料価格", Role.WORKING, Group.FORMULA, unit=FUEL_UNIT)
    base_period: f.MaybePeriod = key(
        "基準期間", Role.NOTE, Group.UNUSUAL, help="基準平均原料価格のもとになった期間"
    )
    price_unit: f.Name = key("原料価格の単位", Role.NOTE, Group.UNUSUAL, default="円/t")
    cap: f.MaybePositive = key(
        "平均原料価格の上限",
        Role.WORKING,
        Group.FORMULA,
        unit=FUEL_UNIT,
        help="定めがなければ空欄",
        also=("上限価格",),
    )
    cap_ratio: f.MaybePercent = key(
        "上限率", Role.NOTE, Group.UNUSUAL, help="上限の、基準平均原料価格に対する率", when=When("cap")
    )
    dead_band: f.MaybeDeadBand = key(
        "調整しない範囲",
        Role.INDIRECT,
        Group.UNUSUAL,
        unit=FUEL_UNIT,
        help="基準との差がこれ以内なら調整しません。金額か、5% のような率",
        read=lambda rule: rule.dead_band if rule.dead_band and rule.dead_band.inclusive else None,
    )
    dead_band_below: f.MaybeDeadBand = key(
        "調整を始める変動額",
        Role.INDIRECT,
        Group.UNUSUAL,
        unit=FUEL_UNIT,
        help="基準との差がこれ未満なら調整しません。金額か、5% のような率",
        read=lambda rule: rule.dead_band if rule.dead_band and not rule.dead_band.inclusive else None,
    )
    rolling_base: f.Truth = key(
        "基準価格の更新",
        Role.INDIRECT,
        Group.UNUSUAL,
        default=False,
        choices={"false": "なし", "true": "調整のたびに更新し、調整額を累計"},
        read=attrgetter("rolling"),
    )
    change_rounding: f.MaybeRounding = key(
        "変動額の端数処理",
        Role.METHOD,
        Group.ROUNDINGS,
        unit=FUEL_UNIT,
        offered=("down 100", "half-up 100", "down 10", "down 1", "none"),
        samples=("26695.5", "-6415"),
    )
    coefficient: f.MaybePositive = key(
        "調整係数", Role.WORKING, Group.FORMULA, help="変動額100円あたりの円（税抜）。例：0.081"
    )
    adjustment: f.MaybeFormula = key(
        "調整額の式",
        Role.METHOD,
        Group.UNUSUAL,
        help="ふつうは空欄です。空欄なら「調整係数 × 変動額 ÷ 100」で、税込の料金表では消費税を加えます",
    )
    adjustment_rounding: f.MaybeRounding = key(
        "調整額の端数処理",
        Role.METHOD,
        Group.ROUNDINGS,
        offered=(
            *("floor 0.01", "down 0.01", "half-up 0.01"),
            *("floor 0.1", "half-up 0.1", "floor 1", "half-up 1", "none"),
        ),
        samples=("14.785", "-14.785"),
    )

    tax_rate: f.TaxRate = key("消費税率", Role.PRICE, Group.BILL)
    prices_include_tax: f.Truth = key(
        "税区分", Role.PRICE, Group.TABLE, default=True, choices={"true": "税込", "false": "税抜"}
    )
    subsidy: f.MaybeSeries = key(
        "値引き単価の列", Role.INDIRECT, Group.SUBSIDY, help="1㎥あたりの値引き（税込）を毎月入力する列"
    )
    contract_subsidies: Annotated[list[ContractSubsidyKeys], _ITEMS, _OR_NONE] = key(
        "定額の値引き", Role.INDIRECT, Group.SUBSIDY, default=[], help="額は、1契約あたりの税抜です。"
    )
    tiers: Annotated[list[TierKeys], _ITEMS, _OR_NONE] = key(
        "料金表",
        Role.PRICE,
        Group.TABLE,
        default=[],
        help="使用量の少ない順。最後の行の上限は空欄にします。スライド制の基本料金は、最初の行だけです。",
    )
    seasons: Annotated[list[SeasonKeys], _ITEMS, _OR_NONE] = key(
        "季節別の料金表", Role.INDIRECT, Group.TABLE, default=[]
    )
    usage_step: f.MaybePositive = key(
        "検針単位", Role.NOTE, Group.DISPLAY, unit="㎥", help="0.1 なら、範囲を 8.1～30.0㎥ と書きます"
    )
    unit_price_rounding: f.RoundingRule = key(
        "単位料金の端数処理",
        Role.METHOD,
        Group.BILL,
        default=NO_ROUNDING,
        offered=("none", "down 0.01", "down 0.1", "down 1"),
        samples=("181.5784",),
    )
    with_tax_rounding: f.RoundingRule = key(
        "税込単価の端数処理",
        Role.INDIRECT,
        Group.DISPLAY,
        default=NO_ROUNDING,
        when=_BEFORE_TAX,
        offered=("none", "down 0.01", "half-up 0.01", "down 1", "half-up 1"),
        samples=("611.765",),
    )
    pricing: f.Sliding = key(
        "料金方式",
        Role.PRICE,
        Group.TABLE,
        default=False,
        choices={"whole": "ご使用量の全体に一つの単価", "sliding": "区分ごとの単価（スライド制）"},
        read=attrgetter("sliding"),
    )
    equipment_charge: f.MaybeAmount = key(
        "設備料金",
        Role.PRICE,
        Group.BILL,
        unit="円",
        help="月額。0 と入れると「0円」と載ります。なければ空欄",
    )
    discounts: Annotated[list[DiscountKeys], _ITEMS, _OR_NONE] = key(
        "割引",
        Role.PRICE,
        Group.DISCOUNTS,
        default=[],
        help="割引率・割引額・料金表別の割引率は、どれか一つを入れます。",
    )
    line_rounding: f.RoundingRule = key(
        "基本料金・従量料金の端数処理",
        Role.PRICE,
        Group.BILL,
        default=NO_ROUNDING,
        help="合計する前に、それぞれを端数処理するとき",
        offered=("none", "down 1", "half-up 1", "down 0.01"),
        samples=("3922.74",),
    )
    bill_rounding: f.RoundingRule = key(
        "ガス料金の端数処理",
        Role.PRICE,
        Group.BILL,
        default=DOWN_TO_YEN,
        also=("請求額の端数処理",),
        offered=("down 1", "half-up 1", "down 10"),
        samples=("6243.56",),
    )
    tax_rounding: f.RoundingRule = key(
        "消費税の端数処理",
        Role.PRICE,
        Group.BILL,
        default=DOWN_TO_YEN,
        when=_BEFORE_TAX,
        offered=("down 1", "half-up 1", "up 1"),
        samples=("624.6",),
    )
    late_surcharge: f.MaybeShare = key(
        "遅収料金の加算率", Role.PRICE, Group.DISCOUNTS, help="定めがなければ空欄", also=("遅収加算率",)
    )
    late_after_days: f.MaybeDays = key(
        "早収期間の日数",
        Role.PRICE,
        Group.DISCOUNTS,
        unit="日",
        help="この日数を過ぎると遅収料金になります",
        when=When("late_surcharge"),
    )
    model_usage: f.MaybePositive = key(
        "モデル使用量", Role.NOTE, Group.DISPLAY, unit="㎥", help="標準的なご家庭の、1か月の使用量"
    )
    model_name: f.NameOrNone = key(
        "モデルの呼び名", Role.NOTE, Group.DISPLAY, help="例：標準的な飲食店。空欄なら「標準的なご家庭」"
    )


class RevisionKeys(RuleKeys):
    start: f.MaybeMonth = key(
        "適用開始",
        Role.INDIRECT,
        Group.DATES,
        spelt="from",
        help="最初の検針月。例：2026年4月",
        also=("適用開始月",),
        read=attrgetter("start"),
    )
    until: f.MaybeMonth = key(
        "適用終了", Role.INDIRECT, Group.DATES, help="最後の検針月。続いていれば空欄", also=("適用終了月",)
    )
    rule: f.MaybeName = key("ルール", Role.INDIRECT, Group.DATES, help="地区どうしで共通の決まりの名前")


TERMS_KEYS = keys_of(RevisionKeys)
TIER_KEYS, DISCOUNT_KEYS = TERMS_KEYS["tiers"].items, TERMS_KEYS["discounts"].items


def value_in_force(declared: Key, terms: Terms) -> Any:
    """A key's value. None if the terms have none or it does not apply, like tax rounding to taxed prices."""
    if declared.when:
        other = TERMS_KEYS[declared.when.key]
        text = other.spelling(other.value(terms))
        if not text or declared.when.text not in ("", text):
            return None
    return declared.value(terms)


# Rules, areas and revisions are validated one by one, so that a slip stops only its own area.
class AreaKeys(Model):
    name: f.MaybeName = Field(None, title="名称")
    kana: f.MaybeName = Field(None, title="ふりがな")
    group: f.MaybeName = Field(None, title="グループ")
    terms: list[SkipValidation[RevisionKeys]] = Field([], title="料金の条件（改定ごとに1つ）")


class SubsidyKeys(ContractSubsidyKeys):
    per_m3: f.Amounts = Field(
        None, title="1㎥あたりの値引き（税込）", description="全期間で一つか、月ごとに一つずつ"
    )
    areas: f.AreaIds = Field(None, title="対象の地区ID", description="書かなければ、すべての地区")


class GroupKeys(Model):
    name: f.Name = Field(title="料金一覧に載せる名前")


class ContactKeys(Model):
    department: f.MaybeName = Field(None, title="窓口の名前")
    address: f.MaybeName = Field(None, title="住所")
    phone: f.MaybeName = Field(None, title="電話番号")
    hours: f.MaybeName = Field(None, title="受付時間")
    email: f.MaybeName = Field(None, title="メールアドレス")


class FontKeys(Model):
    regular: f.Text = Field(title="本文の TrueType フォントのファイル")
    bold: f.Text = Field(title="太字の TrueType フォントのファイル")


class SupplierKeys(Model):
    format: f.Format = Field(None, title="ファイル形式の版（1）")
    name: f.MaybeName = Field(None, title="事業者名")
    kind: f.MaybeKind = Field(None, title="事業の種類（都市ガス、コミュニティーガス、LPガス）")
    layout: f.MaybeName = Field(None, title="様式", examples=["estate", "explainer", "release"])
    pages: f.Pages = Field(None, title="1通に載せる月")
    cover: f.Truth = Field(False, title="お知らせの先頭に、料金のまとめのページを付ける")
    era: f.Truth = Field(None, title="和暦で書く")
    sample: f.Truth = Field(False, title="「見本」と表示する")
    issue_dates: f.MaybeSeries = Field(None, title="発行日の列（例: dates/発行日）")
    contact: ContactKeys | None = Field(None, title="お問い合わせ先")
    logo: f.MaybeName = Field(None, title="ロゴのファイル（PNG、JPEG、SVG）")
    font: FontKeys | None = Field(None, title="フォント")
    templates: f.MaybeName = Field(None, title="この事業者だけのテンプレートのフォルダー")
    site_url: f.WebAddress = Field(None, title="サイトを掲載するアドレス")
    wording: Annotated[dict[str, f.MaybeText], _OR_BLANK] = Field({}, title="文面の差し替え")
    acknowledged: Annotated[dict[str, f.Text], _OR_BLANK] = Field({}, title="確認済みの注意と、その理由")
    groups: Annotated[dict[str, GroupKeys], _OR_BLANK] = Field({}, title="料金一覧にまとめる地区のグループ")
    subsidies: Annotated[list[SubsidyKeys], Field(max_length=MAX_SUBSIDIES), _OR_EMPTY] = Field(
        [], title="国や自治体の支援"
    )
    rules: Annotated[dict[str, SkipValidation[RuleKeys]], _OR_BLANK] = Field({}, title="地区が共有するルール")
    areas: Annotated[dict[str, SkipValidation[AreaKeys]], _OR_BLANK] = Field(
        {}, title="地区（団地、料金プラン）"
    )
    areas_table: f.MaybeName = Field(None, title="団地一覧のファイル（Excel または CSV）")


class _WithoutDefaults(GenerateJsonSchema):
    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def function_before_schema(self, schema: Any) -> dict[str, Any]:
        return {"anyOf": [self.generate_inner(schema["schema"]), {"enum": [*f.NONE, None]}]}


def json_schema() -> dict[str, Any]:
    """The JSON Schema, which editors use to offer keys and flag unknown ones."""
    return SupplierKeys.model_json_schema(schema_generator=_WithoutDefaults) | {
        "$schema": _WithoutDefaults.schema_dialect,
        "title": "gasnotice 事業者ファイル",
        "required": ["format", "layout", "pages"],
    }
