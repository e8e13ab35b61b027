"""The shapes that most suppliers' formulas have. They hold no supplier's figures."""

from collections.abc import Mapping
from dataclasses import dataclass

from gasnotice.core.suppliers import SupplierKind
from gasnotice.office.settings.written_terms import NEW_MONTHS, NEW_PERIODS, Values
from gasnotice.office.workspace import Workspace


def _statistic(label: str) -> dict[str, str]:
    source = {"source": "財務省 貿易統計", "source_url": "https://www.customs.go.jp/toukei/"}
    return {"series": NEW_PERIODS, "months": "-5..-3", "label": label, "unit": "円/t", **source}


def _quote(label: str, months: str, unit: str, decimals: str, source: str) -> dict[str, str]:
    keys = {"series": NEW_MONTHS, "months": months, "label": label, "unit": unit, "decimals": decimals}
    return keys | {"source": source}


_CP = _quote("CP（中東産原料価格）", "-2..-1", "$/t", "1", "サウジアラムコ")
_TTS = _quote("為替レート", "-2", "円/$", "2", "三菱UFJ銀行") | {
    "source_url": "https://www.murc-kawasesouba.jp/"
}
_FREIGHT = _quote("輸送運賃", "-1", "円/t", "0", "仕入先")


@dataclass(frozen=True)
class UsualFormula:
    title: str
    note: str
    inputs: Mapping[str, Mapping[str, str]]
    average: str  # with {name} for the weight of an input
    weighted: tuple[str, ...] = ()
    by_kilogram: bool = False  # then the change is divided by the m³ that a kilogram gives

    @property
    def roundings(self) -> dict[str, str]:
        keys = ("average_rounding", "change_rounding", "adjustment_rounding")
        usual = (
            ("half-up 0.1", "none", "floor 0.1")
            if self.by_kilogram
            else ("half-up 10", "down 100", "floor 0.01")
        )
        return dict(zip(keys, usual, strict=True))

    def values(self, weights: Mapping[str, str], months: Mapping[str, str], gas_yield: str) -> Values:
        """An input that `months` does not name keeps its usual months."""
        inputs = {
            name: {**source, "months": months.get(name, source["months"])}
            for name, source in self.inputs.items()
        }
        values = {"inputs": inputs, "average": self.average.format_map(weights)}
        return values | (
            {"price_unit": "円/kg", "adjustment": f"change / {gas_yield}"} if self.by_kilogram else {}
        )


USUAL_FORMULAS = {
    "lng-lpg": UsualFormula(
        "貿易統計の LNG と LPG の価格から",
        "LNG平均価格 × 係数 + LPG平均価格 × 係数。LPG がブタンを含むかは、約款で確かめます",
        {"LNG": _statistic("LNG平均価格"), "LPG": _statistic("LPG平均価格")},
        "LNG * {LNG} + LPG * {LPG}",
        ("LNG", "LPG"),
    ),
    "propane": UsualFormula(
        "貿易統計のプロパンの価格から",
        "プロパン平均価格（ブタンを含まない値）が、そのまま平均原料価格になります",
        {"プロパン": _statistic("プロパン平均価格")},
        "プロパン",
    ),
    "cp": UsualFormula(
        "CP と為替レートから",
        "CP × 為替レート + 輸送運賃",
        {"CP": _CP, "TTS": _TTS, "輸送運賃": _FREIGHT},
        "CP * TTS + 輸送運賃",
    ),
    "cp-mb": UsualFormula(
        "CP と MB と為替レートから",
        "CP × 為替レート × 割合 + (MB + 米国産物流経費) × 為替レート × 割合 + 輸送運賃",
        {
            "CP": _CP,
            "MB": _quote("MB（米国産原料価格）", "-2", "$/t", "1", "仕入先"),
            "TTS": _TTS,
            "米国産物流経費": _quote("米国産物流経費", "-1", "$/t", "2", "仕入先"),
            "輸送運賃": _FREIGHT,
        },
        "CP * TTS * {CP} + (MB + 米国産物流経費) * TTS * {MB} + 輸送運賃",
        ("CP", "MB"),
    ),
    "cp-kg": UsualFormula(
        "CP と為替レートから、1kgあたりの価格で",
        "(CP × 為替レート + 輸送運賃) ÷ 1,000。変動額を産気率で割って調整額にします",
        {"CP": _CP, "TTS": _TTS, "輸送運賃": _FREIGHT},
        "(CP * TTS + 輸送運賃) / 1000",
        by_kilogram=True,
    ),
}


def usual_bills(kind: SupplierKind | None) -> dict[str, str]:
    """The keys about bills that most terms for this kind of gas have."""
    if kind is SupplierKind.CITY:
        return {"tax_rate": "10%", "model_usage": "30"}
    equipment = {"equipment_charge": "0"} if kind is SupplierKind.LP else {}
    return {"tax_rate": "10%", "usage_step": "0.1", "model_usage": "10", **equipment}


def with_known_columns(workspace: Workspace, values: Values) -> Values:
    """An input that asks for a new column takes that of another area's with its name and unit, if any."""
    rules = (terms.fuel for area in workspace.data.areas for terms in area.terms if terms.fuel)
    known = {(source.name, source.unit): source.series for rule in rules for source in rule.inputs}
    inputs = {
        name: {**keys, "series": known.get((name, keys.get("unit", "")), keys["series"])}
        if keys["series"] in (NEW_MONTHS, NEW_PERIODS)
        else keys
        for name, keys in values.get("inputs", {}).items()
    }
    return {**values, "inputs": inputs} if inputs else values
