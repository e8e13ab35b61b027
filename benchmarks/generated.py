"""A made-up community-gas company of any size. No figure here is real."""

import csv
import random
from pathlib import Path

from gasnotice.core.months import Month

MONTHS = 36
FIRST = Month(2023, 6)  # reading month
NOTICE = FIRST.shift(MONTHS - 2)  # the newest that has a page for the month after

_SUPPLIER = """\
# Generated for a benchmark. Every name and figure is made up.
format: 1
layout: estate
areas_table: estates.csv
rules:
  cp-mb:
    inputs:
      CP: {series: lpg/CP, months: -2..-1, label: 中東産原料価格, unit: $/t, decimals: 1}
      MB: {series: lpg/MB, months: -2, label: 米国産原料価格, unit: $/t, decimals: 1}
      TTS: {series: lpg/TTS, months: -2, label: 為替レート, unit: 円/$, decimals: 2}
      米国産物流経費: {series: lpg/物流経費, months: -1, unit: $/t, decimals: 2}
      輸送運賃: {series: lpg/運賃, months: -1, unit: 円/t, note: 中東フレート}
    average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃
    average_rounding: half-up 10
    change_rounding: down 100
    coefficient: 0.210
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    usage_step: 0.1
"""
_COVERS = """\
cover: true
name: 架空ガス株式会社
contact: {phone: 000-000-0000, hours: 平日9時～17時}
site_url: https://gas.example/
"""
_HEADER = (
    "ID,名称,適用開始,改定年月,ルール,基準平均原料価格,A群 上限,A群 基本料金,A群 基準単位料金,"
    "B群 上限,B群 基本料金,B群 基準単位料金,C群 基本料金,C群 基準単位料金"
)
_PLACES = "青葉 桜 松風 若草 緑 朝日 光 泉 藤 梅 鶴 楓 富士見 高砂 千歳 白鳥 春日 清水 柏 椿".split()  # noqa: SIM905
_KINDS = ("台団地", "ヶ丘団地", "ニュータウン", "ハイツ", "住宅")


def _yen(sen: int) -> str:
    return f"{sen // 100}.{sen % 100:02}"


def write_company(
    data: Path, estates: int, pages: str = "-1..1", *, covers: bool = False, sample: bool = True
) -> None:
    """The first estates of a larger company are those of a smaller one.

    A sample's records are only practice and cost less to check, so the benchmarks measure no sample.
    """
    chance = random.Random(1)
    market = [
        [
            FIRST.shift(n - 2),
            chance.randrange(480, 620, 5),
            chance.randrange(300, 400),
            _yen(14000 + 37 * n),
            105,
            chance.randrange(9000, 11000, 100),
        ]
        for n in range(MONTHS + 1)
    ]
    market[-1][2:4] = "", ""  # MB and TTS come a month later than the rest
    rows = []
    for n in range(1, estates + 1):
        name = f"架空{chance.choice(_PLACES)}{chance.choice(_KINDS)}{n}"
        basic, price = chance.randrange(90000, 110000), chance.randrange(48000, 58000)
        drop, further = chance.randrange(5000, 8000), chance.randrange(8000, 12000)
        first = ("8.0", _yen(basic), _yen(price))
        second = ("30.0", _yen(basic + 8 * drop), _yen(price - drop))
        third = (_yen(basic + 8 * drop + 30 * further), _yen(price - drop - further))
        base = chance.randrange(60000, 100000, 10)
        rows.append([f"estate-{n:04}", name, FIRST, "2023-04", "cp-mb", base, *first, *second, *third])
    for file, header, lines in (
        ("market/lpg.csv", "年月,CP,MB,TTS,物流経費,運賃", market),
        ("suppliers/estates.csv", _HEADER, rows),
    ):
        (data / file).parent.mkdir(parents=True, exist_ok=True)
        with (data / file).open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([header.split(","), *lines])
    supplier = f"{_SUPPLIER}pages: {pages}\nsample: {str(sample).lower()}\n{_COVERS if covers else ''}"
    (data / "suppliers/generated.yaml").write_text(supplier, "utf-8")
