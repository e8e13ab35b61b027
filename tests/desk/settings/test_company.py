from datetime import date
from io import BytesIO

import pytest
from PIL import Image

from gasnotice.core.months import Month
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Planner
from tests.helpers import SUPPLIER, files_in

COMPANY = "/settings/company/gas"


def supplier(office):
    return read_folder(office.data).area("east").supplier


def text_of(office):
    return (office.data / "suppliers/gas.yaml").read_text("utf-8")


def image(kind, size=(60, 20)):
    file = BytesIO()
    Image.new("RGB", size, "navy").save(file, kind)
    return file.getvalue()


def test_details_are_added_above_the_terms_and_can_be_cleared(clerk, office):
    fields = {"name": "<東> & ガス", "contact.phone": "03-1234-5678"}
    saved = clerk.submit(clerk.get(f"{COMPANY}/details"), fields)
    assert "<東> & ガス" in saved.text and "<東>" not in saved.html
    assert 'pages: 0\nname: "<東> & ガス"\ncontact:\n  phone: 03-1234-5678\nrules:' in text_of(office)
    clerk.submit(clerk.get(f"{COMPANY}/details"), dict.fromkeys(fields, ""))
    assert text_of(office) == SUPPLIER


def test_a_wrong_detail_is_shown_by_its_field(clerk):
    screen = clerk.submit(
        clerk.get(f"{COMPANY}/details"), {"site_url": "example", "contact.phone": "0" * 101}
    )
    assert 'id="site_url-refusal"' in screen.html and 'id="contact.phone-refusal"' in screen.html


def test_saving_again_after_a_clash_keeps_the_other_persons_edit(clerk, office):
    form = clerk.get(f"{COMPANY}/details")
    office.add("name: 先に保存")
    refused = clerk.submit(form, {"contact.phone": "03"})
    assert refused.status == 422
    clerk.submit(refused)
    assert (supplier(office).name, supplier(office).contact.phone) == ("先に保存", "03")


def test_the_form_of_the_notice(clerk, office):
    clerk.submit(clerk.get(f"{COMPANY}/look"), {"layout": "release", "cover": "true", "pages": "-1..0"})
    found = supplier(office)
    assert (found.layout, found.cover, found.pages, found.era) == ("release", True, (-1, 0), None)
    assert clerk.submit(clerk.get(f"{COMPANY}/look"), {"layout": "../x"}).status == 422


@pytest.mark.parametrize(("kind", "suffix"), [("PNG", ".png"), ("JPEG", ".jpg")])
def test_a_logo_is_named_by_what_it_is(clerk, office, kind, suffix):
    clerk.submit(clerk.get(f"{COMPANY}/logo"), {"logo": (BytesIO(image(kind)), "../会社.exe")})
    assert supplier(office).logo.endswith(suffix)
    with clerk.get(f"{COMPANY}/logo/image").response as response:
        assert response.data == image(kind)
    clerk.submit(clerk.get(f"{COMPANY}/logo"), {"remove": "yes"})
    assert text_of(office) == SUPPLIER


def test_only_a_real_image_of_modest_size_is_taken(clerk, office):
    png, form = image("PNG"), clerk.get(f"{COMPANY}/logo")
    for content in (b"", b"<svg/>", image("GIF"), png[:-30], image("PNG", (5001, 1)), png + bytes(2**21)):
        screen = clerk.submit(form, {"logo": (BytesIO(content), "logo.png")})
        assert 'id="logo-refusal"' in screen.html and not list(office.data.glob("logo*"))


def test_a_sentence_is_found_changed_blanked_and_restored(clerk, office):
    assert "/wording/estate_greeting" in clerk.get(f"{COMPANY}/wording?q=平素").html
    form = f"{COMPANY}/wording/estate_greeting"
    assert 'id="sentence-refusal"' in clerk.submit(clerk.get(form), {"sentence": "{なまえ}さま"}).html
    for typed, stored in (("｛地区名｝の皆さま\r\nこんにちは", "{area}の皆さま\nこんにちは"), ("", "")):
        clerk.submit(clerk.get(form), {"sentence": typed})
        assert supplier(office).wording == {"estate_greeting": stored}
    assert clerk.submit(clerk.get(f"{COMPANY}/wording/terms_name"), {"sentence": ""}).status == 422
    clerk.submit(clerk.get(form), {"reset": "yes"})
    assert text_of(office) == SUPPLIER


def test_issue_dates(clerk, office):
    for month, day in (("2026年2月", "令和8年1月20日"), ("2026年3月", "2026/2/19")):
        clerk.submit(clerk.get(f"{COMPANY}/issue-date"), {"month": month, "day": day})
    planner = Planner(read_folder(office.data))
    days = [planner.issue_date(planner.data.area("east"), Month(2026, number)) for number in (1, 2, 3)]
    assert days == [None, date(2026, 1, 20), date(2026, 2, 19)]


def test_leaving_practice_removes_one_line_and_the_files_of_practice(clerk, office, proofs):
    office.add("sample: true  # 消す")
    office.does("prepare", "publish")
    assert "練習中" not in clerk.submit(clerk.get(f"{COMPANY}/practice")).text
    assert files_in(office.output) == {}
    assert text_of(office) == SUPPLIER


def test_practice_ends_for_all_the_firms_kinds_of_gas_and_for_no_other_firm(clerk, office):
    office.add("sample: true\nname: みどりガス")
    for file, name in (("lp", "みどりガス"), ("other", "あおばガス")):
        areas = SUPPLIER.replace("east", f"{file}-1").replace("west", f"{file}-2")
        office.write(f"suppliers/{file}.yaml", f"{areas}\nsample: true\nname: {name}\n")
    clerk.submit(clerk.get(f"{COMPANY}/practice"))
    practising = {area.supplier.id for area in read_folder(office.data).areas if area.supplier.sample}
    assert practising == {"other"}


def test_leaving_practice_tells_of_a_file_that_stays(clerk, office, proofs):
    office.add("sample: true")
    office.does("prepare", "publish")
    next(office.output.glob("exports/*.xlsx")).write_bytes(b"edited by the clerk")
    assert "消せなかったもの" in clerk.submit(clerk.get(f"{COMPANY}/practice")).text


def test_several_suppliers_are_chosen_from(clerk, office):
    office.write("suppliers/他社.yaml", SUPPLIER.replace("east", "north").replace("west", "south"))
    assert "他社東団地、西団地" in clerk.get("/settings/company").text
    clerk.submit(clerk.get("/settings/company/他社/details"), {"name": "他社ガス"})
    assert text_of(office) == SUPPLIER and read_folder(office.data).area("north").supplier.name == "他社ガス"


def test_groups_are_made_changed_and_removed(clerk, office):
    def groups():
        return [area.supplier.groups.get(area.group) for area in read_folder(office.data).areas]

    clerk.submit(clerk.get(f"{COMPANY}/new-group"), {"name": "北部", "areas": ["east", "west"]})
    refused = clerk.submit(clerk.get(f"{COMPANY}/new-group"), {"name": "北部"})
    assert 'id="name-refusal"' in refused.html and 'id="areas-refusal"' in refused.html
    listed = clerk.submit(refused, {"name": "南部", "areas": ["west"]})
    assert groups() == ["北部", "南部"] and "南部西団地" in listed.text
    clerk.submit(clerk.get(f"{COMPANY}/groups/group-1"), {"name": "本社"})
    assert groups() == ["本社", "南部"]
    for group in ("group-1", "group-2"):
        clerk.submit(clerk.get(f"{COMPANY}/groups/{group}"), {"remove": "yes"})
    assert text_of(office) == SUPPLIER
