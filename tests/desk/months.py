"""The two small estates with March published, and the steps of April.

East's unit price at 10 m³ is 450 + 0.2 × (P − 80,000) ÷ 100 × 1.1. So its bill is 5,878 yen in March
(P = 79,000), and 5,966 yen in April if P is 83,000.
"""

from gasnotice.core.months import Month
from gasnotice.office.workspace import open_workspace

APRIL = Month(2026, 4)
P = "fuel/P@2026-03"
NAMES = {"entered_by": "入力担当", "approved_by": "確認担当"}


def publish_march(office):
    office.edit("    tax_rate: 10%\n", "    tax_rate: 10%\n    model_usage: 10\n")
    assert office.run("publish", "--month", "2026-03").code == 0


def enter(clerk, figure="83,000", **more):
    return clerk.submit(clerk.get("/month/2026-04/figures"), {P: figure, **NAMES, **more})


def approve(clerk, **more):
    return clerk.submit(clerk.get("/month/2026-04/approval"), {**NAMES, **more})


def record(office, area="east"):
    return open_workspace(office.data).ledger.stored(area)
