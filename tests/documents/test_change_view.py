import pytest

from tests.helpers import pdf_pages


@pytest.mark.parametrize(
    ("key", "month", "words"),
    [
        ("cap: 81500", "2026-02", "1.10円上がります。上限（81,500円/t）を超えた分は反映していません。"),
        ("cap: 81500", "2026-03", "5.50円下がります。前の月は、上限（81,500円/t）で算定していました。"),
        ("dead_band: 1000", "2026-02", "4.40円上がります。前の月は基準との差が小さく、調整額は0円でした。"),
        ("dead_band: 1000", "2026-03", "4.40円下がります。この月は基準との差が小さいため、調整額は0円です。"),
    ],
)
def test_a_move_that_the_fuel_alone_does_not_explain(office, key, month, words):
    office.edit("    tax_rate", f"    {key}\n    tax_rate")
    assert office.run("handout", "east", "--month", month).code == 0
    assert words in pdf_pages(office.output / f"handouts/east/east-{month}.pdf")[0]


def test_the_check_sheet_and_handout_show_all_that_moves_a_bill(office):
    flat = "contract_subsidies: [{name: 県の支援, months: 2026-02, amount: 1000}]"
    office.edit("    tax_rate", f"    cap: 81500\n    {flat}\n    tax_rate")
    for command in ("export", "handout"):
        assert office.run(command, "east", "--month", "2026-02").code == 0
    [sheet] = pdf_pages(office.output / "exports/check-sheets/east-2026-02.pdf")
    assert "上限価格81,50081,500" in sheet
    assert "定額の値引き（税抜）01,000+1,000" in sheet
    [handout] = pdf_pages(office.output / "handouts/east/east-2026-02.pdf")
    assert "値引き後）月10㎥で4,833円" in handout  # 1,400 + 453.30 × 10 − 1,100
