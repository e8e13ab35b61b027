"""The keys of a supplier file. A terms key's title is also its heading in an estate table."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, SkipValidation
from pydantic.json_schema import GenerateJsonSchema

from gasnotice.core.rounding import DOWN_TO_YEN, NO_ROUNDING
from gasnotice.core.terms import Basis
from gasnotice.inputs.keys import fields as f
from gasnotice.inputs.keys.validation import Model

MAX_ITEMS = 30

_ITEMS = Field(max_length=MAX_ITEMS)
_OR_NONE = BeforeValidator(lambda value: [] if value in f.NONE else value)
_OR_BLANK = BeforeValidator(lambda value: value or {})


class InputKeys(Model):
    series: f.SeriesName = Field(title="市況表の名前/列の見出し（例: lpg/CP）")
    months: f.PastWindow = Field(title="検針月から数えた月（例: -2、-5..-3）")
    label: f.MaybeName = Field(None, title="お知らせに載せる名前")
    unit: f.MaybeName = Field(None, title="単位")
    decimals: f.Decimals = Field(0, title="少なくとも表示する小数の桁数")
    note: f.MaybeName = Field(None, title="注記")
    source: f.MaybeName = Field(None, title="出典")
    source_url: f.Link = Field(None, title="出典のアドレス")


class TierKeys(Model):
    name: f.Name = Field(title="料金表の名前")
    up_to: f.MaybePositive = Field(None, title="使用量上限")
    basic_charge: f.MaybeAmount = Field(None, title="基本料金")
    base_unit_price: f.Amount = Field(title="基準単位料金")
    adjustment_share: f.MaybePercent = Field(None, title="調整割合")


class SeasonKeys(Model):
    name: f.Name = Field(title="季節の名前（例: 冬期）")
    months: f.MonthsOfYear = Field(title="適用月")
    tiers: Annotated[list[TierKeys], _ITEMS] = Field([], title="この季節の料金表")
    basic_charges: dict[str, f.Amount] = Field({}, title="基本料金だけが変わるときの、料金表ごとの基本料金")


class ContractSubsidyKeys(Model):
    name: f.Name = Field(title="支援事業の名前")
    months: f.Months = Field(title="値引き期間", description="値引きする検針月")
    amount: f.MaybePositive = Field(None, title="値引き額", description="1契約・1か月あたり（税抜）")
    total: f.MaybePositive = Field(
        None, title="値引き総額", description="期間全体で1契約あたり（税抜）。残りは翌月に繰り越す"
    )


class DiscountKeys(Model):
    name: f.Name = Field(title="割引の名前")
    rate: f.MaybeShare = Field(None, title="割引率")
    amount: f.MaybePositive = Field(None, title="割引額")
    max: f.MaybePositive = Field(None, title="割引上限")
    rounding: f.RoundingRule = Field(DOWN_TO_YEN, title="割引の端数処理")
    of: f.DiscountBasis = Field(
        Basis.BILL,
        title="割引の対象",
        description="bill は基本料金と従量料金、usage は従量料金、base は調整前の料金",
    )


class RuleKeys(Model):
    revised: f.MaybeMonth = Field(None, title="改定年月")
    reason: f.MaybeSentence = Field(None, title="改定理由")
    fixed_prices: f.Truth = Field(False, title="固定料金", description="true なら、単位料金を調整しない")
    given_adjustment: f.MaybeSeries = Field(
        None, title="調整額の列", description="式の代わりに、検針月ごとの調整額を入力する列"
    )
    inputs: Annotated[dict[str, InputKeys], _ITEMS] = Field({}, title="算定に使う市況データ")
    average: f.MaybeFormula = Field(None, title="平均原料価格の式")
    average_rounding: f.MaybeRounding = Field(None, title="平均原料価格の端数処理")
    adjustment_months: f.MaybeMonthsOfYear = Field(None, title="調整月")
    base_price: f.MaybeAmount = Field(None, title="基準平均原料価格")
    base_period: f.MaybePeriod = Field(None, title="基準期間")
    price_unit: f.Name = Field("円/t", title="原料価格の単位")
    cap: f.MaybePositive = Field(None, title="上限価格")
    cap_ratio: f.MaybePercent = Field(None, title="上限率")
    dead_band: f.MaybeDeadBand = Field(None, title="調整しない範囲")
    dead_band_below: f.MaybeDeadBand = Field(
        None,
        title="調整を始める変動額",
        description="変動額がこれ未満なら調整しない（金額、または基準価格の%）",
    )
    rolling_base: f.Truth = Field(
        False,
        title="基準価格の更新",
        description="true なら、調整額を積み上げ、調整のたびに平均原料価格を次の基準にする",
    )
    change_rounding: f.MaybeRounding = Field(None, title="変動額の端数処理")
    coefficient: f.MaybePositive = Field(None, title="調整係数")
    adjustment: f.MaybeFormula = Field(None, title="調整額の式")
    adjustment_rounding: f.MaybeRounding = Field(None, title="調整額の端数処理")
    tax_rate: f.TaxRate = Field(None, title="消費税率")
    prices_include_tax: f.Truth = Field(True, title="税区分")
    subsidy: f.MaybeSeries = Field(None, title="値引き単価の列")
    contract_subsidies: Annotated[list[ContractSubsidyKeys], _ITEMS, _OR_NONE] = Field(
        [], title="定額の値引き"
    )
    tiers: Annotated[list[TierKeys], _ITEMS, _OR_NONE] = Field([], title="料金表")
    seasons: Annotated[list[SeasonKeys], _ITEMS, _OR_NONE] = Field([], title="季節別の料金表")
    usage_step: f.MaybePositive = Field(None, title="検針単位")
    unit_price_rounding: f.RoundingRule = Field(NO_ROUNDING, title="単位料金の端数処理")
    with_tax_rounding: f.RoundingRule = Field(NO_ROUNDING, title="税込単価の端数処理")
    pricing: f.Sliding = Field(False, title="料金方式")
    equipment_charge: f.MaybeAmount = Field(None, title="設備料金")
    discounts: Annotated[list[DiscountKeys], _ITEMS, _OR_NONE] = Field([], title="割引")
    bill_rounding: f.RoundingRule = Field(DOWN_TO_YEN, title="請求額の端数処理")
    tax_rounding: f.RoundingRule = Field(DOWN_TO_YEN, title="消費税の端数処理")
    late_surcharge: f.MaybeShare = Field(None, title="遅収加算率")
    late_after_days: f.MaybeDays = Field(None, title="早収期間の日数")
    model_usage: f.MaybePositive = Field(None, title="モデル使用量")
    model_name: f.NameOrNone = Field(None, title="モデルの呼び名")


class RevisionKeys(RuleKeys):
    start: f.MaybeMonth = Field(None, alias="from", title="適用開始")
    until: f.MaybeMonth = Field(None, title="適用終了")
    rule: f.MaybeName = Field(None, title="ルール")


# Rules, areas and revisions are validated one by one, so that a slip stops only its own area.
class AreaKeys(Model):
    name: f.MaybeName = Field(None, title="名称")
    kana: f.MaybeName = Field(None, title="ふりがな")
    group: f.MaybeName = Field(None, title="グループ")
    terms: list[SkipValidation[RevisionKeys]] = Field([], title="料金の条件（改定ごとに1つ）")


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
    """For editors, which use it to offer keys and flag unknown ones."""
    return SupplierKeys.model_json_schema(schema_generator=_WithoutDefaults) | {
        "$schema": _WithoutDefaults.schema_dialect,
        "title": "gasnotice 事業者ファイル",
        "required": ["format", "layout", "pages"],
    }
