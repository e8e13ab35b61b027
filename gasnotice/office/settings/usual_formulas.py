"""The shapes that most suppliers' formulas have. They hold no supplier's figures."""

from collections.abc import Mapping
from dataclasses import dataclass

from gasnotice.office.settings.written_terms import NEW_MONTHS, NEW_PERIODS, Values


def _statistic(label: str) -> dict[str, str]:
    return {"series": NEW_PERIODS, "months": "-5..-3", "label": label, "unit": "円/t"}


def _quote(label: str, months: str, unit: str, decimals: str = "0") -> dict[str, str]:
    return {"series": NEW_MONTHS, "months": months, "label": label, "unit": unit, "decimals": decimals}


_CP = _quote("CP（中東産原料価格）", "-2..-1", "$/t", "1")
_TTS = _quote("為替レート", "-2", "円/$", "2")
_FREIGHT = _quote("輸送運賃", "-1", "円/t")


@dataclass(frozen=True)
class UsualFormula:
    inputs: Mapping[str, Mapping[str, str]]
    average: str  # with {name} for the weight of an input
    weighted: tuple[str, ...] = ()
    by_kilogram: bool = False  # then the change is divided by the m³ that a kilogram gives

    def values(self, weights: Mapping[str, str], months: Mapping[str, str], gas_yield: str) -> Values:
        inputs = {name: {**source, "months": months[name]} for name, source in self.inputs.items()}
        values = {"inputs": inputs, "average": self.average.format_map(weights)}
        return values | (
            {"price_unit": "円/kg", "adjustment": f"change / {gas_yield}"} if self.by_kilogram else {}
        )


USUAL_FORMULAS = {
    "lng-lpg": UsualFormula(
        {"LNG": _statistic("LNG平均価格"), "LPG": _statistic("LPG平均価格")},
        "LNG * {LNG} + LPG * {LPG}",
        ("LNG", "LPG"),
    ),
    "propane": UsualFormula({"プロパン": _statistic("プロパン平均価格")}, "プロパン"),
    "cp": UsualFormula({"CP": _CP, "TTS": _TTS, "輸送運賃": _FREIGHT}, "CP * TTS + 輸送運賃"),
    "cp-mb": UsualFormula(
        {
            "CP": _CP,
            "MB": _quote("MB（米国産原料価格）", "-2", "$/t", "1"),
            "TTS": _TTS,
            "米国産物流経費": _quote("米国産物流経費", "-1", "$/t", "2"),
            "輸送運賃": _FREIGHT,
        },
        "CP * TTS * {CP} + (MB + 米国産物流経費) * TTS * {MB} + 輸送運賃",
        ("CP", "MB"),
    ),
    "cp-kg": UsualFormula(
        {"CP": _CP, "TTS": _TTS, "輸送運賃": _FREIGHT}, "(CP * TTS + 輸送運賃) / 1000", by_kilogram=True
    ),
}
