import pytest

from benchmarks.generated import NOTICE, write_company
from gasnotice.core.months import Month
from gasnotice.office.entry.agenda import agenda
from gasnotice.office.entry.market_needs import cells_for
from gasnotice.office.workspace import open_workspace
from tests.helpers import EDGES, ROOT, SAMPLES


def following(office):
    return {one.id: str(one.following) for one in agenda(open_workspace(office.data)).positions}


def test_with_nothing_issued_the_newest_month_that_can_be_printed_is_next(office):
    assert following(office) == {"east": "2026-03", "west": "2026-03"}
    office.write("published/old.yaml", "format: 1\narea: east\nmonths:\n  2026-03:\n    adjustment: -2.20\n")
    assert following(office)["east"] == "2026-04"


@pytest.mark.parametrize(("terms", "month"), [("", "2026-02"), ("until: 2026-01", "None")])
def test_an_area_left_out_of_the_first_month_is_still_due_for_it_and_a_closed_one_has_no_month(
    office, terms, month
):
    office.edit("        rule: plain\n", f"        rule: plain\n        {terms}\n")
    office.record("east", "--month", "2026-01")
    assert following(office) == {"east": month, "west": "2026-03" if terms else "2026-01"}


def test_the_figures_that_a_month_lacks(tmp_path):
    write_company(tmp_path, 2)
    workspace, month = open_workspace(tmp_path), NOTICE.shift(1)
    cells = cells_for(workspace, agenda(workspace).due(month), month)
    assert month == Month(2026, 5)  # its last page is June's
    assert [cell.name.removeprefix("lpg/") for cell in cells if not cell.text][:3] == [
        "CP@2026-05",
        "MB@2026-04",
        "TTS@2026-04",
    ]


@pytest.mark.parametrize("data", [SAMPLES, EDGES, ROOT / "tests/data/tariffs"])
def test_entering_what_is_asked_for_is_enough_for_any_terms(data):
    workspace = open_workspace(data)
    for one in agenda(workspace).positions:
        month = one.following and one.following.shift(2)
        if month and one.area.terms_for(month):
            blanks = [cell for cell in cells_for(workspace, [one.area], month) if not cell.text]
            filled = workspace.with_figures({cell.key: cell.series.filled[-1].text for cell in blanks})
            assert filled.planner.notice(one.area, month, filled.planner.layout(one.area)).month == month
