"""Who has the national subsidy, and the doubts about a month that has it wrongly or lacks it."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from gasnotice.checks.doubts import public_facts
from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.of_formulas import owner_of
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, followed_by
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import Location, Message, msg
from gasnotice.core.suppliers import Area, PrintedArea, Supplier, SupplierKind
from gasnotice.core.terms import Input, Terms, UnitSubsidy

_MOST_FOR_CITY_GAS = Figure.of("0.12")  # its coefficient is about 0.08, and propane's 0.21
_NATIONAL_NAME = re.compile("国(?!民)|政府|激変緩和|電気・ガス")
_OTHER_NAME = re.compile("(?<!政)[都道府県]の|[県市町村](?!ガス)|当社|弊社|独自|自治体")
_CITY_GAS = re.compile("LNG|天然ガス|都市ガス", re.IGNORECASE)
_PROPANE = re.compile(r"プロパン|propane|LPG|(?<![A-Z])(CP|MB)(?![A-Z])", re.IGNORECASE)


def is_city_gas(supplier: Supplier, terms: Terms) -> bool | None:
    """Whether the area is on city gas, or None if that cannot be told.

    The formula counts for more than the supplier's kind, since a city gas firm may have propane estates.
    """
    names_lng, names_propane = _fuels_named(terms.inputs)
    coefficient = terms.fuel.coefficient if terms.fuel else None
    if names_lng or (coefficient and coefficient < _MOST_FOR_CITY_GAS):
        return True if supplier.kind in (None, SupplierKind.CITY) else None
    if coefficient or (terms.fuel and names_propane):
        return False
    if supplier.kind:
        return supplier.kind is SupplierKind.CITY
    return True if _CITY_GAS.search(terms.subsidy or "") else None


@lru_cache(maxsize=64)  # it is asked for every month of every area
def _fuels_named(inputs: tuple[Input, ...]) -> tuple[bool, bool]:
    """Whether they name city gas's fuel, and whether they name propane."""
    names = " ".join(f"{source.name} {source.series} {source.label}" for source in inputs)
    return bool(_CITY_GAS.search(names)), bool(_PROPANE.search(names))


def is_national_name(name: str) -> bool:
    """Whether it tells residents that the subsidy is the government's, and no one else's."""
    return bool(_NATIONAL_NAME.search(name)) and not _OTHER_NAME.search(name)


def unchecked_subsidy(month: Month, areas: Iterable[PrintedArea]) -> Message | None:
    """The review sheet's note that the subsidy was not checked, for a month past the public figures."""
    last = public_facts.national_subsidy_known_until()
    if month > last and any(
        (terms := area.terms_for(month))
        and (terms.is_subsidised or is_city_gas(area.supplier, terms) is not False)
        for area in areas
    ):
        return msg(
            "The subsidy for {month} was not checked, because the national figures are known only up to "
            "{last}. Check the announcements of 資源エネルギー庁 for whether there is one, and its amount.",
            month=month,
            last=last,
        )
    return None


def about_schemes(area: Area, terms: Terms, month: Month) -> Suspicion | None:
    """A doubt about the month's subsidy, or its lack of one, where that does not come from a series."""
    known, schemes = public_facts.national_subsidy(month), terms.unit_subsidies_in(month)
    national = [scheme for scheme in schemes if _is_national(scheme, month)]
    if not (national or known):
        return None
    city_gas = is_city_gas(area.supplier, terms)
    if not (national or city_gas):
        return None
    others = replace(terms, unit_subsidies=tuple(scheme for scheme in schemes if scheme not in national))
    if national and city_gas is False:
        return not_city_gas(area, others, national[0].name, national[0].where)
    amount = sum((scheme.amount(month) for scheme in national), ZERO)
    if known is None or known == amount:
        return None
    right = UnitSubsidy(public_facts.NATIONAL_NAME, Period(month, month), (known,))
    instead = Supposition(
        msg("the national figure"), replace(others, unit_subsidies=(*others.unit_subsidies, right))
    )
    if national:
        message = msg(
            '"{name}" is {amount} yen per m3 for {month}, but the national subsidy for city gas is {right}. '
            "Its months are reading months, not months of use. If it is another subsidy, rename it.",
            name=national[0].name,
            amount=amount,
            month=month,
            right=known,
        )
        key = ("national-subsidy", national[0].name, month, amount)
        return Suspicion(doubt(national[0].where, with_its_source(message, month), *key), instead)
    if any(_NATIONAL_NAME.search(scheme.name) for scheme in schemes):
        return None
    message = msg(
        "City gas has a national subsidy of {right} yen per m3 for {month}, but these terms have none. "
        "To apply it, add it under subsidies in the supplier file.",
        right=known,
        month=month,
    )
    return Suspicion(
        doubt(area.supplier.where, with_its_source(message, month), "no-subsidy", month), instead
    )


def not_city_gas(area: Area, without: Terms, name: str, where: Location) -> Suspicion:
    """`without` is the area's terms without the subsidy."""
    message = msg(
        '"{name}" is taken for the national subsidy, which is for city gas only, but these prices are not '
        "worked out as city gas's are. Take the area out of the subsidy or, if it is another one, rename it.",
        name=name,
    )
    problem = doubt(where, message, "not-city-gas", owner_of(area, without), name)
    return Suspicion(problem, Supposition(msg("no subsidy"), without))


def with_its_source(message: Message, month: Month) -> Message:
    if not public_facts.is_second_hand(month):
        return message
    return followed_by(message, msg("That national figure is second-hand: check it with 資源エネルギー庁."))


def _is_national(scheme: UnitSubsidy, month: Month) -> bool:
    """Whether a scheme is the national one, judged by its name or else by its amount."""
    if _OTHER_NAME.search(scheme.name):
        return False
    return is_national_name(scheme.name) or scheme.amount(month) == public_facts.national_subsidy(month)
