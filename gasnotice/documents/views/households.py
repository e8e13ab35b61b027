"""The households that documents take as examples, and their bills."""

from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.documents.wording.formats import number, signed
from gasnotice.documents.wording.voice import Voice

_DEAREST_CITY_GAS = Figure.of(300)  # yen for 1 m³; propane holds twice the heat, and costs more than this
_PROPANE = tuple(map(Figure.of, (3, 5, 10, 15, 20, 30)))
_CITY_GAS = tuple(map(Figure.of, (5, 10, 20, 30, 50, 80)))
_SHARES_OF_MODEL = tuple(map(Figure.of, ("0.33", "0.5", "1.5", "2", "3")))


@dataclass(frozen=True)
class BillRow:
    usage: str
    total: str
    previous: str
    change: str


def bill_row(calculation: Calculation, comparison: Comparison | None, usage: Figure) -> BillRow:
    total = bill(calculation, usage).total
    change = comparison.bill_change(usage) if comparison else None
    if change is None:
        return BillRow(number(usage), number(total), "", "")
    return BillRow(number(usage), number(total), number(total - change), signed(change))


def example_usages(calculation: Calculation) -> list[Figure]:
    """Six round usages, from about a third of the model usage to about three times it."""
    model = calculation.terms.model_usage
    is_city_gas = ZERO < calculation.prices[0].tier.base_unit_price < _DEAREST_CITY_GAS
    for usages in (_CITY_GAS, _PROPANE) if is_city_gas else (_PROPANE, _CITY_GAS):
        if not model or usages[1] < model <= usages[3] + usages[0]:
            return list(usages)
    assert model is not None
    examples = [round_usage(model * share) for share in _SHARES_OF_MODEL]
    return sorted({*examples[:2], model, *examples[2:]})


def round_usage(usage: Figure) -> Figure:
    """A usage rounded to half its first digit's place: 15 for 13.5, 450 for 440, 3 for 3.4, 0.5 for 0.45."""
    if usage < ONE:
        return Rounding(Mode.UP, Figure.of("0.1")).apply(usage)
    step = max(10 ** (len(str(usage.value // 1)) - 1) // 2, 1)
    return Rounding(Mode.HALF_UP, Figure.of(step)).apply(usage)


def model_label(calculation: Calculation, voice: Voice) -> str:
    """What the usual bill is called. A round usage that stands in for a model is only an example."""
    terms = calculation.terms
    return (
        f"{voice.name('model_name')}のガス料金" if terms.model_usage or terms.model_name else "ガス料金の例"
    )


def usual_usage(calculation: Calculation) -> Figure:
    """The model household's usage, or else a round one to serve as an example."""
    return calculation.terms.model_usage or example_usages(calculation)[2]


def usual_price(calculation: Calculation, usage: Figure) -> TierPrice:
    """The price that a household of this usage pays, or pays first on a sliding table."""
    return bill(calculation, usage).blocks[0].price
