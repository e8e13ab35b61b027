from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from gasnotice import calculate, load

PLAN = """\
  set:
    name: 床暖房とエコジョーズをお使いのご家庭のためのあったかセットプラン
    group: home
    terms:
      - from: 2026-01
        rule: plain
        prices_include_tax: false
        late_surcharge: 3%
        discounts: [{name: セット割, rate: 10%}]
        tiers:
          - {name: A, up_to: 20, basic_charge: 2000, base_unit_price: 380}
          - {name: B, basic_charge: 3000, base_unit_price: 330}
  west:"""


def test_a_groups_bills_stand_side_by_side_and_equal_pythons(office, page, proofs):
    office.add("groups: {home: {name: 家庭用プラン}}")
    office.edit("name: 東団地\n", "name: 一般プラン\n    group: home\n")
    office.edit("  west:", PLAN)
    assert office.run("site", "--draft").code == 0
    data = load(office.data)
    page.goto((office.output / "site-draft/east/index.html").as_uri())
    page.get_by_role("link", name="料金をくらべる").click()
    expect(page.locator(".draft")).to_be_visible()
    for usage in ("0", "8", "8.1", "20", "20.1"):
        page.fill("#usage", usage)
        totals = [
            int(calculate(data, area, "2026-03", usage=usage)["bill"]["total"]) for area in ("east", "set")
        ]
        assert page.locator("#bills .total td").all_inner_texts() == [f"{total:,}円" for total in totals]

    page.fill("#usage", "10")
    expect(page.locator("#verdict")).to_contain_text("「一般プラン」で、5,878円")
    page.get_by_label("セット割").check()
    expect(page.locator("#verdict")).to_contain_text("セットプラン」で、5,722円")  # (5,780 - 578) and 10% tax
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert Axe().run(page, options={"preload": False}).violations_count == 0
