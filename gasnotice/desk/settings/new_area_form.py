"""The first question about a new area: is it like another, or which kind of gas and formula has it?"""

from dataclasses import replace

from gasnotice.core.suppliers import Supplier, SupplierKind
from gasnotice.desk.forms import refusals
from gasnotice.desk.settings.company import KIND, LAYOUT
from gasnotice.desk.settings.controls import Choice, Number, Text
from gasnotice.desk.settings.routing import suppliers
from gasnotice.desk.settings.terms_form import METHOD, SERIES_OF_METHODS
from gasnotice.desk.settings.terms_tasks import AddLike, AddUsual, TermsTask
from gasnotice.desk.settings.value_forms import Form, Section, Typed
from gasnotice.inputs.spellings.numbers import parse_positive
from gasnotice.office.settings.one_new_area import NewKind
from gasnotice.office.settings.usual_formulas import USUAL_FORMULAS, usual_bills, with_known_columns
from gasnotice.office.settings.written_terms import NEW_MONTHS, Values
from gasnotice.office.workspace import Workspace

_LIKE = "like"
_USUAL = Choice(
    ("usual",),
    "単位料金の調整の方法",
    size="radios",
    required=True,
    default=_LIKE,
    choices={
        _LIKE: "すでにある地区と同じ",
        **{name: formula.title for name, formula in USUAL_FORMULAS.items()},
        **{method: words for method, words in METHOD.choices.items() if method != "formula"},
    },
    notes={name: formula.note for name, formula in USUAL_FORMULAS.items()},
)
_NOT_LIKE = f"usual={'|'.join(name for name in _USUAL.choices if name != _LIKE)}"


class NewAreaForm:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._places = workspace, _places(list(suppliers().values()))
        areas = {area.id: area.name for area in workspace.data.areas}
        like = Choice(
            ("like",), "もとにする地区", choices=areas, default=next(reversed(areas), ""), required=True
        )
        several = len({supplier.name for supplier, _ in self._places.values()}) > 1
        gas = Choice(
            ("gas",),
            "ガスの種類",
            "はじめての種類には、別の様式と言葉づかいを使います。会社名と連絡先は写します",
            size="radios",
            required=True,
            choices={name: _place_words(*place, named=several) for name, place in self._places.items()},
        )
        new = "|".join(name for name, (_, kind) in self._places.items() if kind)
        self.usual = _USUAL
        self.details: list[Text] = [
            replace(like, when=f"usual={_LIKE}"),
            *_figures(),
            replace(gas, when=_NOT_LIKE),
        ]
        self.layout = replace(
            LAYOUT, label="この種類のお知らせの様式", required=True, when=f"gas={new or '-'}"
        )

    def read(self, typed: Typed) -> TermsTask | None:
        """The task that the form asks for, or None if any field is refused."""
        asked = [field for field in self.details if _applies(field, typed)]
        if typed.get("usual") != _LIKE and _applies(self.layout, typed):
            asked.append(self.layout)
        Form((Section("", (self.usual, *asked)),)).check(typed)
        if refusals():
            return None
        if typed["usual"] == _LIKE:
            return AddLike(typed["like"])
        supplier, kind = self._places[typed["gas"]]
        terms = with_known_columns(self._workspace, {**_method(typed), **usual_bills(kind or supplier.kind)})
        return AddUsual(supplier.id, terms, NewKind(kind, typed["layout"]) if kind else None)


def _places(every: list[Supplier]) -> dict[str, tuple[Supplier, SupplierKind | None]]:
    """Each supplier, and then each kind of gas that a company has none for."""
    places: dict[str, tuple[Supplier, SupplierKind | None]] = {each.id: (each, None) for each in every}
    for company in {supplier.name: supplier for supplier in reversed(every)}.values():
        had = {supplier.kind for supplier in every if supplier.name == company.name}
        places |= {f"{company.id}/{kind}": (company, kind) for kind in SupplierKind if kind not in had}
    return {name.replace("|", "_").replace("=", "_"): place for name, place in places.items()}


def _place_words(supplier: Supplier, new: SupplierKind | None, *, named: bool) -> str:
    kind = new or supplier.kind
    words = KIND.choices[kind] if kind else "いまの地区と同じ種類"
    company = f"{supplier.name or supplier.id}：" if named else ""
    return company + words + ("（はじめて）" if new else "")


def _figures() -> list[Text]:
    """The figures that stand in a usual formula."""
    hint = "約款の式にある係数や割合。70% は 0.7"
    fields: list[Text] = [
        Number(("weight", name), f"{name} に掛ける数", hint, when=f"usual={usual}")
        for usual, formula in USUAL_FORMULAS.items()
        for name in formula.weighted
    ]
    by_kilogram = "|".join(usual for usual, formula in USUAL_FORMULAS.items() if formula.by_kilogram)
    fields.append(
        Number(("gas_yield",), "産気率", "変動額を割る数。例：0.482", "㎥/kg", when=f"usual={by_kilogram}")
    )
    return [replace(field, required=True, check=parse_positive) for field in fields]


def _applies(field: Text, typed: Typed) -> bool:
    name, _, values = field.when.partition("=")
    return typed.get(name) in values.split("|")


def _method(typed: Typed) -> Values:
    usual = typed["usual"]
    if formula := USUAL_FORMULAS.get(usual):
        weights = {name: str(parse_positive(typed[f"weight.{name}"])) for name in formula.weighted}
        gas_yield = str(parse_positive(typed["gas_yield"])) if formula.by_kilogram else ""
        return {**formula.values(weights, {}, gas_yield), **formula.roundings}
    return {SERIES_OF_METHODS[usual]: NEW_MONTHS} if usual in SERIES_OF_METHODS else {"fixed_prices": "true"}
