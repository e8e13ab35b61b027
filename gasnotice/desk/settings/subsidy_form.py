"""The screen of subsidies: those that there are, and a form for one's name, months, amounts and areas."""

from contextlib import suppress
from functools import cached_property

from flask import request

from gasnotice.checks.doubts.public_facts import is_second_hand
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import Fault, Problem
from gasnotice.core.suppliers import Supplier
from gasnotice.core.terms import ContractSubsidy, UnitSubsidy
from gasnotice.desk.forms import read_field, refusals, refuse
from gasnotice.desk.settings.routing import at_field
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_amount, parse_positive
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.inputs.suppliers.subsidy_reader import Scheme, Subsidy
from gasnotice.office.settings import subsidies, subsidies_in_terms
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.workspace import Workspace

_NO_AMOUNT = "値引きの額を入力してください。"


class SubsidyScreen:
    """The screen for subsidies per m³ or, if `flat`, for those per contract."""

    def __init__(self, workspace: Workspace, supplier: Supplier, *, flat: bool) -> None:
        self._workspace, self.supplier, self.flat = workspace, supplier, flat
        self.area_names = subsidies.area_names(workspace, supplier)
        self.city_gas = (
            () if flat else tuple(area.id for area in subsidies.city_gas_areas(workspace, supplier))
        )
        self.columns = [] if flat else subsidies_in_terms.subsidy_columns(workspace, supplier)
        self.schemes: dict[str, Scheme] = {}  # by the name that its buttons give it
        for scheme in subsidies.schemes_of(workspace, supplier):
            if isinstance(scheme.subsidy, ContractSubsidy) == flat:
                name = f"{scheme.subsidy.months} {scheme.subsidy.name}"
                self.schemes[f"{name} {len(self.schemes)}" if name in self.schemes else name] = scheme
        self.edited = self.schemes.get(request.args.get("edit", ""))

    @cached_property
    def national(self) -> dict[str, UnitSubsidy]:
        """The national schemes that are still to enter, by their first month."""
        found = [] if self.flat else subsidies.national_to_enter(self._workspace, self.supplier)
        return {str(scheme.months.first): scheme for scheme in found}

    @cached_property
    def offered(self) -> UnitSubsidy | None:
        return self.national.get(request.args.get("national", ""))

    @property
    def is_second_hand(self) -> bool:
        return bool(self.offered and is_second_hand(self.offered.months.last))

    def doubts(self, scheme: Scheme) -> list[Problem]:
        return subsidies.doubts_of(self._workspace, self.supplier, scheme)

    @cached_property
    def values(self) -> dict[str, str]:
        """What the form's fields hold at first."""
        name = subsidies.usual_name(self.supplier, city_gas=bool(self.city_gas))
        values = {"name": "" if self.flat else name}
        values["scope"] = "city" if self.city_gas else "all"
        if self.edited:
            areas = self.edited.areas
            values["name"] = self.edited.subsidy.name
            values["scope"] = "all" if areas is None else "city" if areas == self.city_gas else "chosen"
        subsidy = self.edited.subsidy if self.edited else self.offered
        if subsidy:
            values |= dict(zip(("first", "last"), map(WESTERN.month, subsidy.months), strict=True))
        if isinstance(subsidy, ContractSubsidy):
            values |= {"amount": str(subsidy.amount), "spread": "total" if subsidy.carries_over else "each"}
        elif subsidy:
            values |= {f"amount.{month}": str(subsidy.amount(month)) for month in subsidy.months.months()}
        return values

    @cached_property
    def amount_months(self) -> list[Month]:
        """The months that each have a field for their amount. With none, one field is for them all."""
        typed = request.form if request.method == "POST" else self.values
        if "by_month" in typed or any(name.startswith("amount.") for name in typed):
            with suppress(Fault):
                first = parse_month(typed.get("first", ""))
                last = parse_month(typed["last"]) if typed.get("last", "").strip() else first
                return list(subsidies.subsidy_months(first, last).months())
        return []

    def read(self) -> tuple[Files, str] | None:
        """The files to save for a posted form, and what to say then. None shows the form again."""
        workspace, supplier, form = self._workspace, self.supplier, request.form
        what = "定額の値引き" if self.flat else "値引き"
        if "remove" in form:
            old = self.schemes.get(form["remove"])
            files = subsidies.set_scheme(workspace, supplier, None, instead_of=old) if old else {}
            return files, f"{what}を消しました。"
        if "stop_monthly" in form:
            return subsidies.stop_entering_monthly(workspace, supplier), "毎月の値引きの入力をやめました。"
        months = _months()
        if "by_month" in form:
            return None
        if self.columns and "name" not in form:
            entered = self._in_column(months)
            return None if entered is None else (entered, f"{what}を保存しました。")
        subsidy, areas = self._subsidy(months), self._areas()
        if subsidy is None or refusals():
            return None
        files = subsidies.set_scheme(workspace, supplier, Scheme(subsidy, areas), instead_of=self.edited)
        return files, f"{what}を保存しました。"

    def _in_column(self, months: Period | None) -> Files | None:
        """A form with no field for a name fills in months of the supplier's subsidy column."""
        amount = read_field("amount", parse_amount, missing=_NO_AMOUNT)
        series = self.columns[0] if len(self.columns) == 1 else request.form.get("series", "")
        if series not in self.columns:
            refuse("series", "値引きの列を選んでください。")
        if months is None or amount is None or refusals():
            return None
        return subsidies_in_terms.enter_in_column(self._workspace, series, months, amount)

    def _subsidy(self, months: Period | None) -> Subsidy | None:
        name: str | None = subsidies.usual_name(self.supplier)
        if self.flat or "name" in request.form:
            name = read_field("name", parse_name, missing="支援の名前を入力してください。")
        amounts = self._amounts()
        if not (name and months and amounts):
            return None
        if self.flat:
            return ContractSubsidy(name, months, amounts[0], request.form.get("spread") == "total")
        return UnitSubsidy(name, months, amounts[:1] if len(set(amounts)) == 1 else amounts)

    def _amounts(self) -> tuple[Figure, ...]:
        fields = {f"amount.{month}": f"{WESTERN.month(month)}検針分の" for month in self.amount_months}
        read = [
            read_field(name, parse_positive if self.flat else parse_amount, missing=when + _NO_AMOUNT)
            for name, when in (fields or {"amount": ""}).items()
        ]
        return tuple(amount for amount in read if amount is not None)

    def _areas(self) -> tuple[str, ...] | None:
        scope = request.form.get("scope", self.values["scope"])
        if scope == "all":
            return None
        chosen = self.city_gas if scope == "city" else request.form.getlist("areas")
        areas = tuple(area_id for area_id in self.area_names if area_id in chosen)
        if not areas:
            refuse("areas", "対象の地区を選んでください。")
        return areas


def _months() -> Period | None:
    first = read_field("first", parse_month, missing="最初の検針月を入力してください。")
    last = read_field("last", parse_month) or first
    with at_field("last"):
        if first and last:
            return subsidies.subsidy_months(first, last)
    return None
