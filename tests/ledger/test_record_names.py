"""Names that YAML could take for structure."""

import pytest

from gasnotice.ledger.record_reader import read_issued
from gasnotice.ledger.record_writer import record_text
from gasnotice.ledger.recorded_months import RecordedMonth
from tests.ledger.histories import FEB, published


@pytest.mark.parametrize("name", ["A, B", "{A}", "夏：A", "<<", "A #1", "A: B", "A\u2028B", "A\x85B", "null"])
def test_any_name_of_a_tier_is_read_back(name):
    written = {("tiers", name, "unit_price"): "5", ("method", "average"): name, ("adjustment",): "1"}
    assert RecordedMonth.of(written).figures == written


def test_a_name_whose_closing_quote_an_earlier_release_left_off_is_read(tmp_path):
    tiers, path = '    tiers:\n       "夏：A: {unit_price: 5}\n', tmp_path / "east.issued.yaml"
    path.write_text(record_text(published(FEB)).replace("    adjustment: 2\n", tiers), "utf-8")
    assert read_issued(path, "east").months[FEB].figures["tiers", "夏：A", "unit_price"] == "5"
