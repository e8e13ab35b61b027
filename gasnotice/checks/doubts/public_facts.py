"""The tax rate and the national subsidy of each reading month, as far as they are known."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import Any

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.terms import UnitSubsidy
from gasnotice.inputs.spellings.dates import parse_month

NATIONAL_NAME = "国の支援"


def tax_rate(month: Month) -> Figure | None:
    return _by_month("tax_rate").get(month)


def national_subsidy(month: Month) -> Figure | None:
    """Yen per m3 of city gas, tax included."""
    return _by_month("national_subsidy").get(month)


def national_subsidy_known_until() -> Month:
    return max(_by_month("national_subsidy"))


def is_second_hand(month: Month) -> bool:
    """Whether the month's national subsidy is known only from others' reports of it."""
    return month >= parse_month(_table("national_subsidy")["second_hand_from"])


def national_schemes() -> list[UnitSubsidy]:
    """Each unbroken run of months that had the national subsidy, oldest first."""
    figures = _by_month("national_subsidy")
    runs = (list(months) for paid, months in groupby(figures, lambda month: bool(figures[month])) if paid)
    return [
        UnitSubsidy(NATIONAL_NAME, Period(run[0], run[-1]), tuple(figures[month] for month in run))
        for run in runs
    ]


@cache
def _table(fact: str) -> Any:
    return tomllib.loads(files(__package__).joinpath("public_facts.toml").read_text("utf-8"))[fact]


@cache
def _by_month(fact: str) -> Mapping[Month, Figure]:
    table = _table(fact)
    changes = {parse_month(month): Figure.of(text) for month, text in table["figures"].items()}
    return {
        month: changes[max(start for start in changes if start <= month)]
        for month in Period(min(changes), parse_month(table["known_until"])).months()
    }
