from gasnotice.core.months import Month
from gasnotice.office.issuing.editions import editions
from gasnotice.office.workspace import open_workspace

MARCH = Month(2026, 3)


def test_each_edition_has_its_own_cause_through_a_withdrawal(office):
    office.edit("pages: 0", "pages: -1..0")
    office.record("east", "--month", MARCH)
    office.edit("base_price: 80000", "base_price: 81000")  # moves both of its months
    office.record("east", "--month", MARCH, "--correct", "一")
    office.edit("79000", "78000", "market/fuel.csv")
    office.record("east", "--month", MARCH, "--change", "二")
    office.run("withdraw", "east", "--month", MARCH, "--reason", "三")
    office.record("east", "--month", MARCH)
    office.edit("78000", "77000", "market/fuel.csv")
    office.record("east", "--month", MARCH, "--correct", "四")
    workspace = open_workspace(office.data)
    assert [
        (
            one.number,
            one.current,
            one.amendments[0].reason if one.amendments else None,
            one.withdrawal and one.withdrawal.reason,
        )
        for one in editions(workspace, workspace.ledger.stored("east"), MARCH)
    ] == [
        (5, True, "四", None),
        (4, False, None, None),
        (3, False, "二", "三"),
        (2, False, "一", None),
        (1, False, None, None),
    ]
