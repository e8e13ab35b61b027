"""The tax rate and the national subsidy of each reading month, as far as they are known."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.inputs.spellings.dates import parse_month


def tax_rate(month: Month) -> Figure | None:
    return _by_month("tax_rate").get(month)


def national_subsidy(month: Month) -> Figure | None:
    """Yen per m3 of city gas, tax included."""
    return _by_month("national_subsidy").get(month)


@cache
def _by_month(fact: str) -> Mapping[Month, Figure]:
    table = tomllib.loads(files(__package__).joinpath("public_facts.toml").read_text("utf-8"))[fact]
    changes = {parse_month(month): Figure.of(text) for month, text in table["figures"].items()}
    return {
        month: changes[max(start for start in changes if start <= month)]
        for month in Period(min(changes), parse_month(table["known_until"])).months()
    }
