"""Tables in many shapes, for the tests that read them and those that edit them."""

import csv
import io
import itertools
from typing import NamedTuple

from openpyxl import Workbook

from gasnotice.core.months import Month, Period
from gasnotice.inputs.tables.market_folder import MarketFolder


def month(text):
    one = Month(*map(int, text.split("-")))
    return Period(one, one)


def workbook(rows, *, merged=(), formats=None, cover=None, tweak=None):
    book = Workbook()
    sheet = book.active
    if cover:
        for row in cover:
            sheet.append(row)
        sheet = book.create_sheet("表")
    for row in rows:
        sheet.append(row)
    for cells in merged:
        sheet.merge_cells(cells)
    for cell, pattern in (formats or {}).items():
        sheet[cell].number_format = pattern
    if tweak:
        tweak(sheet)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def put(folder, content, name="fuel"):
    """Text as a CSV file, and bytes as a workbook."""
    path = folder / f"{name}.{'csv' if isinstance(content, str) else 'xlsx'}"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def figures(folder, heading="P"):
    entries = MarketFolder(folder).series(f"fuel/{heading}").filled
    return {str(entry.period): str(entry.figure) for entry in entries}


PRICES = {"2025-11": 46054, "2025-12": 81000, "2026-01": 82000, "2026-02": 79000}


class Layout(NamedTuple):
    year: str  # how the year is written
    across: bool
    two_rows: bool
    newest_first: bool
    headed: bool
    workbook: bool

    @property
    def heading(self):
        return "プロパン 単価" if self.two_rows else "P"

    def content(self):
        """PRICES, with the last month marked provisional, under a title and over a note."""
        months = [month(text).first for text in PRICES][:: -1 if self.newest_first else 1]
        labels = [self._label(one, months[n - 1] if n else None) for n, one in enumerate(months)]
        width = len(labels[0])
        corner = (["年月"] if width == 1 else ["年", "月"]) if self.headed else [None] * width
        header = [[*corner, "数量", "P"]]
        blocks = []  # (top, left, bottom, right), from 0
        if self.two_rows:
            header = [[*corner, "プロパン", None], [*[None] * width, "数量", "単価"]]
            blocks += [(0, width, 0, width + 1), *((0, n, 1, n) for n in range(width))]
        if self.year == "merged":
            blocks += [(len(header) + n, 0, len(header) + n + 1, 0) for n in (0, 2)]
        rows = header + [[*label, 7, PRICES[str(one)]] for label, one in zip(labels, months, strict=True)]
        if self.across:
            rows = [list(row) for row in zip(*rows, strict=True)]
            blocks = [(left, top, right, bottom) for top, left, bottom, right in blocks]
        rows = [["2025年度 輸入価格" if self.year == "title" else "輸入価格"], *rows, ["※ 貿易統計による"]]
        if not self.workbook:
            file = io.StringIO()
            csv.writer(file).writerows(rows)
            return file.getvalue()
        merged = [f"{chr(65 + a)}{top + 2}:{chr(65 + b)}{bottom + 2}" for top, a, bottom, b in blocks]
        return workbook(
            rows, merged=merged, cover=[["使い方"], ["更新日", "2026/1/5"]] if self.headed else None
        )

    def _label(self, one, before):
        bare = f"{one.number}月" + "(速報)" * (one == Month(2026, 2))
        new_year = not before or before.year != one.year
        return {
            "whole": [f"{one.year}年{bare}"],
            "own cell": [one.year, bare if "速報" in bare else one.number],
            "merged": [f"令和{one.year - 2018}年" if new_year else None, bare],
            "at a change": [f"令和{one.year - 2018}年 {bare}" if new_year else bare],
            "once": [None if before else f"{one.year}年", bare],
            "fiscal": ["2025年度", bare],
            "title": [bare],
        }[self.year]


YEARS = ("whole", "own cell", "merged", "at a change", "once", "fiscal", "title")
LAYOUTS = [Layout(*choice) for choice in itertools.product(YEARS, *[(False, True)] * 5)]
