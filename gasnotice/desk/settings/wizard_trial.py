"""The wizard's last check: the figures of the clerk's last notice, against those that the terms give."""

from dataclasses import dataclass

from gasnotice.checks.usual_mistakes import Edit
from gasnotice.core.figures import Figure
from gasnotice.core.months import Period
from gasnotice.desk.settings.controls import Choice, Number, name_of
from gasnotice.desk.settings.terms_fields import control
from gasnotice.desk.settings.value_forms import Form, Section, Typed
from gasnotice.desk.settings.wizard_steps import is_from_a_sheet, step_form, steps
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.numbers import parse_amount, parse_figure, parse_positive
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.ledger.snapshots import Item
from gasnotice.office.settings.new_areas import NewArea
from gasnotice.office.settings.new_supplier import Answers
from gasnotice.office.settings.new_tables import blanks_of
from gasnotice.office.settings.sheet_terms import OWN_FIGURES, includes_tax
from gasnotice.office.settings.written_terms import Values


class TrialForm:
    def __init__(self, answers: Answers, area: NewArea) -> None:
        self._cells = {
            (blank.column, blank.row): Number(
                ("market", blank.column, str(blank.row)),
                f"{blank.label}（{WESTERN.period(blank.row)}）",
                unit=blank.unit,
                required=True,
                check=parse_figure,
            )
            for blank in blanks_of(answers.terms, answers.start)
        }
        self._subsidy = Number(
            ("market", "値引き", str(answers.start)),
            f"値引き（{WESTERN.month(answers.start)}）",
            "国の支援など、1㎥あたりの値引き（税込）。なければ空欄",
            "円/㎥",
            check=parse_amount,
        )
        self.printed = _printed(area.terms.values)
        self.form = Form(
            (
                Section("計算のもとになった数字", (*self._cells.values(), self._subsidy)),
                Section("計算の結果（載っているものだけ）", tuple(self.printed.values())),
            )
        )

    def subsidy(self, typed: Typed) -> Figure | None:
        return parse_amount(typed.get(self._subsidy.name, "").strip() or "0") or None

    def market(self, typed: Typed) -> dict[tuple[str, Period], Figure]:
        return {cell: parse_figure(typed[field.name]) for cell, field in self._cells.items()}

    def results(self, typed: Typed) -> dict[Item, Figure]:
        texts = {item: typed.get(field.name, "").strip() for item, field in self.printed.items()}
        return {item: parse_figure(text) for item, text in texts.items() if text}


def _printed(terms: Values) -> dict[Item, Number]:
    tax = "税込" if includes_tax(terms) else "税抜"
    words: dict[Item, tuple[str, str, str]] = {}
    if "inputs" in terms:
        words["average_price",] = "平均原料価格", "", terms.get("price_unit", "円/t")
        words["adjustment",] = "調整額", "値引きを差し引く前の額。マイナスは -14.79 のように", "円/㎥"
    for name in (parse_name(tier["name"]) for tier in terms.get("tiers", [])):
        words["tiers", name, "unit_price"] = (
            f"「{name}」の単位料金",
            f"調整と値引きのあとの単価（{tax}）",
            "円/㎥",
        )
    if "tiers" in terms and "model_usage" in terms:
        usage = parse_positive(terms["model_usage"])
        words["bills", str(usage)] = f"{usage}㎥のガス料金", "税込", "円"
    return {item: Number(("printed", *item), *texts, check=parse_figure) for item, texts in words.items()}


@dataclass(frozen=True)
class Mending:
    """Where a suggested value is entered: at a step of the wizard, or else after saving."""

    label: str
    words: str
    step: str | None = None
    name: str = ""
    text: str = ""


def mending(edit: Edit, typed: Typed) -> Mending:
    name = name_of(edit.path)
    if edit.path[0] == "tiers":
        at = "sheet" if is_from_a_sheet(typed) else "prices"
        return Mending(f"「{edit.path[1]}」の基準単位料金", f"{edit.text}円/㎥", at, "tiers")
    for step in steps(typed):
        for field in step_form(step, typed).fields(typed):
            if field.name == name:
                shown = (
                    "" if edit.text == "none" and not isinstance(field, Choice) else field.shown(edit.text)
                )
                is_in_sheet = is_from_a_sheet(typed) and name in OWN_FIGURES and not typed.get(name)
                return Mending(
                    field.label, field.words(shown) or "空欄", "sheet" if is_in_sheet else step, name, shown
                )
    if name not in TERMS_KEYS:
        return Mending(name, edit.text)
    other = control(name)
    return Mending(other.label, other.words(other.shown(edit.text)))
