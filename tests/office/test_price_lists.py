import pytest

from gasnotice.core.months import Month
from gasnotice.documents.engine.press import Press
from gasnotice.office.drafts.prepare import plan_prepare
from gasnotice.office.drafts.price_lists import plan_price_lists
from gasnotice.office.notice_selection import Request
from gasnotice.office.workspace import open_workspace
from tests.helpers import SUPPLIER, text_in

MARCH = Month(2026, 3)
NORTH = "  north: {name: 北団地, terms: [{from: %s, rule: plain}]}\n  west:"


def grouped(office):
    office.add("groups: {home: {name: 家庭用プラン}}")
    for name in ("東団地", "西団地"):
        office.edit(f"name: {name}\n", f"name: {name}\n    group: home\n")


def lists_in(plan):
    return {
        job.names[0].removeprefix("pricelists/"): [notice.area.id for notice in job.document.notices]
        for job in plan.jobs
        if job.names[0].startswith("pricelists/")
    }


def planned(office, *request):
    return plan_price_lists(open_workspace(office.data), Request(*request))


def test_a_list_is_named_for_its_group_or_else_its_file(office):
    grouped(office)
    office.edit("  west:", NORTH % "2026-01")
    assert lists_in(planned(office)) == {"home-2026-03.pdf": ["east", "west"], "gas-2026-03.pdf": ["north"]}
    assert lists_in(planned(office, ("west",), Month(2026, 2))) == {"home-2026-02.pdf": ["east", "west"]}


@pytest.mark.parametrize("months", ["2026-01, until: 2026-02", "2026-06"], ids=["closed", "not begun"])
def test_an_area_that_is_not_supplied_is_left_off(office, months):
    office.edit("  west:", NORTH % months)
    plan = planned(office)
    assert (lists_in(plan), plan.findings.problems) == ({"gas-2026-03.pdf": ["east", "west"]}, [])


def test_the_month_is_the_newest_that_all_can_print(office):
    office.write("market/help.csv", "年月,値引き\n2026-01,0\n2026-02,0\n")
    office.edit("base_price: 70000", "base_price: 70000\n        subsidy: help/値引き")
    assert list(lists_in(planned(office))) == ["gas-2026-02.pdf"]


@pytest.mark.parametrize("fault", ["base_price: x", "base_price: 70000\n        subsidy: fuel/P"])
@pytest.mark.parametrize("ids", [(), ("east",)])
def test_a_list_that_would_lack_an_area_is_not_written(office, fault, ids):
    office.edit("base_price: 70000", fault)
    plan = planned(office, ids, MARCH)
    assert (plan.jobs, plan.findings.stopped) == ((), {"west"})


def test_two_lists_cannot_share_a_name(office):
    grouped(office)
    office.write("suppliers/Home.yaml", SUPPLIER.replace("east", "e2").replace("west", "w2"))
    plan = planned(office)
    assert (plan.jobs, len(plan.findings.problems)) == ((), 2)


def test_prepare_writes_a_list_only_if_it_is_whole(office):
    def prepared(*ids):
        return lists_in(plan_prepare(open_workspace(office.data), Request(ids), office.output))

    assert prepared() == {"gas-2026-03.pdf": ["east", "west"]}
    assert prepared("east") == {}


def test_the_site_carries_the_list_that_was_built_while_all_its_areas_are_published(
    office, proofs, monkeypatch
):
    def run(command, *arguments):
        result = office.run(command, *arguments)
        assert result.code == 0, result.err

    def carried():
        with monkeypatch.context() as patch:
            patch.delattr(Press, "pdf")  # so that drawing anything would fail
            run("site")
        return {path.name: path.read_bytes() for path in office.output.glob("site/price_lists/*")}

    grouped(office)
    run("pricelist")
    built = (office.output / "pricelists/home-2026-03.pdf").read_bytes()
    assert "家庭用プラン" in text_in(built.decode())
    run("publish", "east", "--month", "2026-03")
    assert carried() == {}
    run("publish", "west", "--month", "2026-03")
    files = carried()
    assert (set(files), files["home-2026-03.pdf"]) == ({"home-2026-03.pdf", "home.html"}, built)
    page = (office.output / "site/east/index.html").read_text("utf-8")
    assert all(f'href="../price_lists/{name}"' in page for name in files)

    office.edit("base_price: 70000", "base_price: 71000")
    run("publish", "west", "--month", "2026-03", "--correct", "基準の入力誤り")
    corrected = text_in(carried()["home-2026-03.pdf"].decode())
    for words in ("訂正版", "基準の入力誤り", "対象：西団地", "誤469.80円→正467.60円"):
        assert words in corrected
    run("withdraw", "west", "--month", "2026-03", "--reason", "月の誤り")
    assert carried() == {}
