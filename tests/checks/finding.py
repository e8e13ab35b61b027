"""The doubts of a data folder, as `check` gathers them."""

from gasnotice.checks.audit import audit
from gasnotice.checks.doubts.finder import DoubtFinder
from gasnotice.core.months import Month
from gasnotice.core.problems import merged
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Planner

# Trade statistics for the winter when the national subsidy began.
TRADE = """期間,LNG,LPG
2022-06..2022-08,123030,104270
2022-07..2022-09,142800,101630
2022-08..2022-10,152790,98160
2022-09..2022-11,152010,96760
2022-10..2022-12,141670,93300
"""
SUBSIDY = "年月,値引き\n2022-11,0\n2022-12,0\n2023-01,0\n2023-02,30\n2023-03,30\n"
CITY = """\
format: 1
layout: release
pages: 0
rules:
  plain:
    inputs:
      LNG: {series: fuel/LNG, months: -5..-3, unit: 円/t}
      LPG: {series: fuel/LPG, months: -5..-3, unit: 円/t}
    average: LNG * 0.9476 + LPG * 0.0569
    average_rounding: half-up 10
    base_price: 64090
    change_rounding: down 100
    coefficient: 0.081
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    subsidy: s/値引き
    model_usage: 30
    tiers:
      - {name: A, up_to: 20, basic_charge: 800, base_unit_price: 170}
      - {name: B, up_to: 50, basic_charge: 1400, base_unit_price: 140}
      - {name: C, basic_charge: 1900, base_unit_price: 130}
areas:
  east:
    name: 東地区
    terms:
      - {from: 2022-11, rule: plain}
  west:
    name: 西地区
    terms:
      - {from: 2022-11, rule: plain}
"""


def as_city_gas(office):
    office.write("suppliers/gas.yaml", CITY)
    office.write("market/fuel.csv", TRADE)
    office.write("market/s.csv", SUBSIDY)
    return office


def with_prices(office, *prices):
    """The two small estates' one series, from December 2025."""
    rows = (f"{Month(2025, 12).shift(n)},{price}\n" for n, price in enumerate(prices))
    office.write("market/fuel.csv", "年月,P\n" + "".join(rows))
    return office


def doubts_in(folder):
    planner = Planner(read_folder(folder))
    doubts = DoubtFinder(planner)
    found = doubts.about_folder()
    for area in map(planner.data.area, planner.data.entries):
        found += doubts.about(area, audit(planner, area)[0])
    return merged(found)


def keys_in(office):
    return [problem.doubt for problem in doubts_in(office.data)]


def acknowledge(office, *keys):
    office.add("acknowledged:" + "".join(f'\n  "{key}": 確認済み' for key in keys))
