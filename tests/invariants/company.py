"""A small company as plain values, the files that say the same, and its prices by independent arithmetic."""

import json
import os
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from unittest.mock import patch

from gasnotice.batch.fingerprint import fingerprint
from gasnotice.core.months import Month
from tests.helpers import SUPPLIER

MONTHS = [Month(2026, number) for number in range(1, 7)]


@dataclass
class Estate:
    name: str
    bases: dict  # the base price, by the first month of each revision
    until: Month | None = None
    typo: bool = False

    def base(self, month):
        starts = [start for start in self.bases if start <= month]
        return self.bases[max(starts)] if starts and month <= (self.until or month) else None


@dataclass
class Company:
    pages: range
    fuel: dict = field(default_factory=dict)  # by the reading month that it prices
    estates: dict = field(default_factory=dict)

    def price(self, area, month):
        """Tier A's: 0.22 yen for each whole 100 yen from the base. None if there is none."""
        base = self.estates[area].base(month)
        if base is None or month not in self.fuel:
            return None
        return str(500 + int((self.fuel[month] - base) / 100) * Decimal("0.22"))

    def can_print(self, area, month):
        estate = self.estates[area]
        pages = [month.shift(offset) for offset in self.pages if estate.base(month.shift(offset))]
        return not estate.typo and month in pages and all(self.price(area, page) for page in pages)

    def supplier_file(self):
        text = SUPPLIER.partition("areas:")[0].replace(
            "pages: 0", f"pages: {self.pages[0]}..{self.pages[-1]}"
        )
        text += (
            "acknowledged:\n" + "".join(f"  skipped-month {month}: 休刊\n" for month in MONTHS) + "areas:\n"
        )
        for area, estate in self.estates.items():
            text += f"  {area}:\n    name: {estate.name}\n    terms:\n"
            for start, base in sorted(estate.bases.items()):
                until = f", until: {estate.until}" if estate.until and start == max(estate.bases) else ""
                text += (
                    f"      - {{from: {start}, rule: plain, base_price: {base}{'O' * estate.typo}{until}}}\n"
                )
        return text

    def market_file(self):
        return "年月,P\n" + "".join(f"{month.shift(-1)},{self.fuel[month]}\n" for month in sorted(self.fuel))


def _sketch(document, press):
    """A line of JSON in place of a drawing: what it prints, and a mark that differs when any input does."""
    if hasattr(document, "parts"):
        return b"".join(part.path.read_bytes() for part in document.parts)
    if hasattr(document, "review"):
        review = document.review
        named = [*(line.name for line in review.lines), *review.left_out]
        return json.dumps({"prints": [], "names": named}).encode() + b"\n"
    notices = getattr(document, "notices", None) or filter(None, [getattr(document, "notice", None)])
    prints = [
        [notice.area.id, str(notice.month), str(found.month), str(found.prices[0].unit_price)]
        for notice in notices
        for found in notice.calculations
    ]
    return json.dumps({"prints": prints, "mark": fingerprint(document)}).encode() + b"\n"


def prints_in(content):
    """(area, notice, month, price) for all that a sketch, a join of them or a price file holds."""
    if content.startswith(b'{"prints"'):
        return [tuple(row) for line in content.splitlines() for row in json.loads(line)["prints"]]
    rows = [line.split(",") for line in content.decode("utf-8-sig", "ignore").splitlines()]
    return [(row[0], row[2], row[2], row[10]) for row in rows if len(row) > 10 and row[3] == "A"]


@contextmanager
def sketched():
    """Documents are sketched and nothing waits for the disk, so that a search can make thousands of moves."""
    import gasnotice.desk.app  # noqa: F401  It imports every kind of document.

    drawn = {
        kind
        for name, module in list(sys.modules.items())
        if name.startswith("gasnotice.documents")
        for kind in vars(module).values()
        if isinstance(kind, type) and "make" in vars(kind)
    }
    with ExitStack() as patches:
        for kind in drawn:
            if kind.__name__ not in ("KeptCopy", "BuiltCopy", "PriceCsv", "Document"):
                patches.enter_context(patch.object(kind, "make", _sketch))
        patches.enter_context(patch("os.fsync"))
        yield


def killed_after(steps, work):
    """In a child that dies, with no tidying up, as it is about to change a file once more."""
    if (child := os.fork()) == 0:
        left = [steps]

        def count(event, details):
            if event in ("os.rename", "os.remove") or (event == "open" and details[1] in ("w", "a")):
                left[0] -= 1
                if left[0] < 0:
                    os._exit(9)

        try:
            sys.addaudithook(count)
            work()
        finally:
            os._exit(0)
    os.waitpid(child, 0)
