"""Seeded areas whose March and April differ in any number of ways, for properties that hold of all."""

import json
from random import Random

from gasnotice.core.calculation import Calculator
from gasnotice.core.comparison import Comparison
from gasnotice.core.months import Month
from gasnotice.inputs.folder import read_folder
from tests.helpers import Office

MARCH, APRIL = Month(2026, 3), Month(2026, 4)
_MARKET = """\
年月,up,down,flat,given,none,ends,starts
2026-01,70000,99000,81000,5.00,0,10,0
2026-02,78300,91200,81000,-3.10,0,18,0
2026-03,96100,72400,81000,12.34,0,18,0
2026-04,,,,-7.77,0,0,6.5
"""


def _tiers(random, sliding):
    edges = [*sorted(random.sample([2, 5, 8, 12, 20, 30], random.randint(0, 3))), None]
    tiers = [{"name": "ABCD"[n], "up_to": edge or "none"} for n, edge in enumerate(edges)]
    for n, tier in enumerate(tiers):
        tier["base_unit_price"] = f"{random.randint(440, 520) - 30 * n}.{random.randint(0, 99):02}"
        if not (n and sliding):
            tier["basic_charge"] = random.randint(900, 1500) + 300 * n
    return tiers


def _table(random):
    sliding = random.random() < 0.3
    season = {"name": "冬期", "months": random.choice(["12..3", "4..9"]), "tiers": _tiers(random, sliding)}
    return {
        "pricing": "sliding" if sliding else "whole",
        "tiers": _tiers(random, sliding),
        "seasons": random.choice([[], [], [season]]),
        "equipment_charge": random.choice(["none", 0, 330]),
    }


def _adjustment(random):
    series = random.choice(["up", "down", "flat"])
    formula = {
        "inputs": {"P": {"series": f"fuel/{series}", "months": -1}},
        "average": "P",
        "average_rounding": "none",
        "base_price": random.choice([70000, 80000]),
        "cap": random.choice(["none", 80000, 90000]),
        random.choice(["dead_band", "dead_band_below"]): random.choice(["none", 1000, "5%"]),
        "rolling_base": random.random() < 0.2,
        "change_rounding": "down 100",
        "coefficient": "0.210",
        "adjustment_rounding": "floor 0.01",
    }
    given = random.choice(["given_adjustment", "given_change"])
    return random.choice([formula] * 4 + [{"fixed_prices": True}, {given: "fuel/given"}])


def _tax(random):
    return {"tax_rate": random.choice(["8%", "10%"]), "prices_include_tax": random.random() < 0.6}


def _bill(random):
    rate = {
        "rate": random.choice(["3%", "50%"]),
        "of": random.choice(["bill", "usage", "base"]),
        "max": random.choice(["none", 200]),
        "rounding": random.choice(["down 1", "up 1", "half-up 10", "none"]),
        "only_if_used": random.random() < 0.3,
    }
    return {
        "bill_rounding": random.choice(["down 1", "down 1", "half-up 1", "down 10"]),
        "line_rounding": random.choice(["none"] * 4 + ["down 1"]),
        "discounts": random.sample(
            [{"name": "率", **rate}, {"name": "額", "amount": random.choice([55, 1200])}],
            random.randint(0, 2),
        ),
        "late_surcharge": random.choice(["none", "3%", "5%"]),
    }


def _subsidies(random):
    schemes = [
        {"name": "県", "months": random.choice(["2026-03", "2026-03..2026-04", "2026-04"]), "amount": 1500},
        {"name": "市", "months": random.choice(["2026-02..2026-04", "2026-03..2026-05"]), "total": 7000},
    ]
    return {
        "subsidy": random.choice(["none", "fuel/none", "fuel/ends", "fuel/starts"]),
        "contract_subsidies": [scheme for scheme in schemes if random.random() < 0.25],
    }


def _with_rates(terms):
    """Its discount at 3% becomes one with a rate for each tier."""
    tables = [terms["tiers"], *(season["tiers"] for season in terms["seasons"])]
    rates = {tier["name"]: f"{2 + n}%" for table in tables for n, tier in enumerate(table)}
    discounts = [
        {key: value for key, value in discount.items() if key != "rate"} | {"rates": rates}
        if discount.get("rate") == "3%" and discount["max"] == "none"
        else discount
        for discount in terms["discounts"]
    ]
    return terms | {"discounts": discounts}


def _terms(random):
    makers = (_table, _adjustment, _tax, _bill, _subsidies)
    old = [make(random) for make in makers]
    new = [make(random) if random.random() < 0.3 else part for make, part in zip(makers, old, strict=True)]
    step = random.choice(["none", "0.5"])
    revisions = [("2026-02", old), ("2026-04", new)] if new != old else [("2026-02", old)]
    return [
        _with_rates({"from": start, "usage_step": step} | {key: part[key] for part in parts for key in part})
        for start, parts in revisions
    ]


def random_comparisons(path, count, seed=2026):
    """April beside March, for each of `count` areas."""
    random, office = Random(seed), Office(path)
    areas = {f"a{n}": {"name": "団地", "terms": _terms(random)} for n in range(count)}
    supplier = {"format": 1, "layout": "estate", "pages": 0, "areas": areas}
    office.write("suppliers/gas.yaml", json.dumps(supplier, ensure_ascii=False))
    office.write("market/fuel.csv", _MARKET)
    data = read_folder(office.data)
    calculator = Calculator(data.market)
    return [
        Comparison(
            *(calculator.calculate(data.area(area).terms_for(month), month) for month in (APRIL, MARCH))
        )
        for area in areas
    ]
