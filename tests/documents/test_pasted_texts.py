"""East's unit prices fall 6.60 yen from February to March, and its bill for 10 m³ from 5,944 to 5,878 yen."""

import csv
import re
from io import StringIO

import pytest

from gasnotice.documents.exports.meter_slip import slip_line
from tests.documents.reading import Reader
from tests.helpers import text_in

pytestmark = pytest.mark.usefixtures("proofs")


def messages(office, month="2026-03", encoding="utf-8-sig"):
    text = (office.output / f"exports/messages-{month}.csv").read_bytes().decode(encoding)
    return {row["地区ID"]: row for row in csv.DictReader(StringIO(text))}


def web(office, name="east-2026-03"):
    return (office.output / f"exports/web/{name}.html").read_text("utf-8")


@pytest.mark.parametrize("command", ["export", "prepare"])
def test_all_three_tell_the_month_and_its_change(office, command):
    office.does(f"{command} --month 2026-03")
    row = messages(office)["east"]
    assert list(row) == ["地区ID", "名称", "検針月", "検針票", "メール"]
    assert (
        row["検針票"] == "2026年3月検針分のガスの従量料金単価は、前月より1m3あたり6.60円下がります（税込）。"
    )
    for text in (row["メール"], text_in(web(office))):
        assert all(words in text for words in ("5,944円", "5,878円", "66円安く", "447.80円", "497.80円"))
    assert "<" not in row["メール"]
    assert not re.search("class=|style|<script|<span", web(office))


def test_shift_jis_holds_every_text_and_a_name_stays_text(office):
    office.edit("東団地", '"=<b>東&団地"')
    office.add("wording: {mail_greeting: 🔥ご案内です。}")
    office.does("export --month 2026-03 --encoding cp932")
    row = messages(office, encoding="cp932")["east"]
    assert row["名称"] == "'=<b>東&団地"
    assert "〓ご案内です。" in row["メール"]
    assert "10m3" in row["メール"]
    assert "&lt;b&gt;東&amp;団地" in web(office)


def test_a_slip_can_be_reworded_but_not_past_its_limit(office):
    office.add('wording: {slip_change: "{month}は{amount}円{direction}ます"}')
    office.does("export --month 2026-03")
    assert messages(office)["east"]["検針票"] == "2026年3月は6.60円下がります"
    office.edit("ます", "ます" + "あ" * 70)
    assert "160" in office.does("export --month 2026-03").err
    assert messages(office)["east"]["検針票"].endswith("6.60円下がります（税込）。")


def test_a_revision_that_moves_tiers_unequally_names_its_usage(office):
    tiers = (
        "[{name: A, up_to: 8, basic_charge: 1000, base_unit_price: 500},"
        " {name: B, basic_charge: 1400, base_unit_price: 460}]"
    )
    office.edit(
        "        rule: plain\n",
        f"        rule: plain\n      - {{from: 2026-03, rule: plain, tiers: {tiers}}}\n",
    )
    office.does("export --month 2026-03")
    slip = messages(office)["east"]["検針票"]
    assert all(words in slip for words in ("3.40円上がります", "月10m3の場合", "料金改定"))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("", "equipment_charge: 300", "料金は月10m3で234円高くなります。前月との違い：料金改定"),
        (
            "discounts: [{name: 口座割, amount: 110}]",
            "",
            "料金は高くなる場合があります。前月との違い：料金改定",
        ),
        ("", "until: 2026-03", "この料金は今回で終了です。"),
    ],
)
def test_a_slip_does_not_stop_at_a_falling_unit_price(office, old, new, said):
    revisions = (
        f"      - {{from: 2026-01, rule: plain, {old}}}\n      - {{from: 2026-03, rule: plain, {new}}}\n"
    )
    office.edit("      - from: 2026-01\n        rule: plain\n", revisions)
    assert slip_line(Reader(office.data).notice("east", "2026-03")).endswith(
        f"6.60円下がります（税込）。{said}"
    )


def test_a_first_month_gives_its_price(office):
    office.does("export --month 2026-01")
    assert "452.20円です" in messages(office, "2026-01")["east"]["検針票"]


def test_a_correction_says_so(office):
    office.does("publish --month 2026-03")
    office.edit("79000", "78000", "market/fuel.csv")
    office.does("publish --month 2026-03 --correct 入力の誤り", "export --month 2026-03")
    row = messages(office)["east"]
    assert row["検針票"].startswith("【訂正版】")
    assert "8.80円下がります" in row["検針票"]
    assert all(words in text for words in ("入力の誤り", "445.60") for text in (row["メール"], web(office)))
