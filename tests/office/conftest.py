import pytest

# With a base of 80,000 and 0.22 yen for each 100, tier A costs 502.20 in January, then 504.40, 497.80,
# 495.60, 493.40 and 491.20.
FUEL = "年月,P\n2025-12,81000\n2026-01,82000\n2026-02,79000\n2026-03,78000\n2026-04,77000\n2026-05,76000\n"


@pytest.fixture
def company(office, proofs):
    """Two estates, whose notices print last month, this month and next."""
    office.write("market/fuel.csv", FUEL)
    office.edit("pages: 0", "pages: -1..1\nname: 見本ガス\ncontact: {phone: 000-000-0001}")
    office.edit("    tax_rate", "    model_usage: 10\n    tax_rate")
    return office
