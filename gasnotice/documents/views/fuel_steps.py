"""The three steps from market prices to the adjustment, with the names that their figures go by."""

from collections.abc import Sequence

from gasnotice.core.fuel import FuelWorking
from gasnotice.documents.views.inputs import InputView
from gasnotice.documents.wording.formats import PRICE_PLACES, number
from gasnotice.documents.wording.steps import StepView, Term


def average_step(fuel: FuelWorking, inputs: Sequence[InputView]) -> StepView:
    terms = {
        input_view.name: Term(input_view.name, input_view.label, input_view.unit) for input_view in inputs
    }
    return StepView(fuel.average, terms, fuel.rule.price_unit)


def change_step(fuel: FuelWorking) -> StepView:
    terms = {"average": _price(fuel, _counted(fuel)), "base": _price(fuel, "基準平均原料価格")}
    return StepView(fuel.change, terms, fuel.rule.price_unit)


def adjustment_step(fuel: FuelWorking) -> StepView | None:
    """The step that gives the adjustment, or None inside a dead band."""
    coefficient = fuel.rule.coefficient
    terms = {
        "change": _price(fuel, _counted(fuel) if fuel.rule.cost_plus else "原料価格変動額"),
        "coefficient": Term(number(coefficient) if coefficient else "", "調整係数", "円/㎥"),
        "tax": Term("消費税率", "消費税率"),
    }
    return StepView(fuel.adjustment_step, terms, "円/㎥", PRICE_PLACES) if fuel.adjustment_step else None


def _counted(fuel: FuelWorking) -> str:
    return "上限価格" if fuel.capped else "平均原料価格"


def _price(fuel: FuelWorking, name: str) -> Term:
    return Term(name, name, fuel.rule.price_unit)
