"""A supplier's own wording, templates, logo and font, and what is refused."""

import http.server
import io
import threading

import pytest
from fontTools.ttLib import TTFont
from PIL import Image
from pypdf import PdfReader

from gasnotice import GasNoticeError, load, render
from gasnotice.documents.engine import pango
from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets
from tests.helpers import ROOT
from tests.pdfs import pdf_pages

GREETING = "templates/estate/greeting.html.j2"


def notice(office, **options):
    return render(load(office.data), "east", "2026-02", **options)


def test_wording_contact_and_logo(office):
    Image.new("RGB", (60, 30), "navy").save(office.data / "logo.png")
    office.add(
        "logo: logo.png\ncontact: {phone: 000-1111}\nwording:\n  estate_greeting: '{area}の<皆さま> {month}'"
    )
    content = notice(office)
    assert "東団地の<皆さま>2026年2月" in pdf_pages(content)[0]
    assert "電話000-1111" in pdf_pages(content)[0]
    assert len(PdfReader(io.BytesIO(content)).pages[0].images) == 1


def test_one_block_is_overridden(office):
    office.write(GREETING, "<p>\n  いつも\n  ありがとう{{ page.month }}\n</p>".encode("cp932"))
    text = PdfReader(io.BytesIO(notice(office))).pages[0].extract_text()
    assert "いつもありがとう" in text
    assert "504.40" in text


def test_a_whole_layout_of_ones_own(office):
    office.add("templates: own")
    office.write(
        "own/card/notice.html.j2",
        '{% extends "shared/document.html.j2" %}{% block month %}{{ page.tiers[1].unit_price }}円{% '
        "endblock %}",
    )
    assert office.run("build", "east", "--month", "2026-02", "--layout", "card").code == 0
    assert pdf_pages(office.output / "notices/east/east-2026-02-card.pdf") == ["454.40円1/1"]


def test_a_font_of_ones_own(office):
    font = TTFont(Assets(office.data).path(STANDARD_FONTS[0]), lazy=True)
    font.save(office.data / "own.ttf")
    office.add("font: {regular: own.ttf, bold: own.ttf}")
    fonts = PdfReader(io.BytesIO(notice(office))).pages[0]["/Resources"]["/Font"].values()
    assert any("gasnotice-own" in font.get_object()["/BaseFont"] for font in fonts)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        (GREETING, "\n{{ page.mnth }}", "greeting.html.j2:2 .*mnth"),
        (GREETING, "{% if %}", "greeting.html.j2:1"),
        (GREETING, "{{ page._calculation.terms }}", "unsafe"),
        (GREETING, '{% include "../suppliers/gas.yaml" %}', "There is no template"),
        (GREETING, '<img src="gone.png" alt="x">', "gone.png"),
        (GREETING, "<p>🔥</p>", r"U\+1F525"),
        (GREETING, '<p style="colour: red">x</p>', "colour"),
        (GREETING, '<p style="font-family: monospace">x</p>', "of this computer"),
        ("templates/shared/custom.css", "p { colour: red }", "custom.css .*colour"),
        ("templates/shared/custom.css", 'h1::after { content: "\\0f00" }', "font"),
    ],
)
def test_a_flaw_is_an_error(office, name, content, cause):
    office.write(name, content)
    with pytest.raises(GasNoticeError, match=cause):
        notice(office)


def test_a_name_that_no_font_can_draw_is_found_by_check(office):
    office.edit("西団地", "西🔥団地")
    assert "gas.yaml:24 No font can draw 🔥" in office.errors()


def test_rendering_reads_no_other_file_and_no_address(office, tmp_path):
    asked = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)

    Image.new("RGB", (6, 3)).save(tmp_path / "outside.png")
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        for address in (f"http://127.0.0.1:{server.server_port}/a.png", (tmp_path / "outside.png").as_uri()):
            office.write(GREETING, f'<img src="{address}" alt="x">')
            with pytest.raises(GasNoticeError, match="not a file in the templates folder"):
                notice(office)
        server.shutdown()
    assert asked == []


def test_only_the_weasyprint_whose_private_parts_are_used_is_installed_or_run(office, monkeypatch):
    assert f'"weasyprint=={pango.WEASYPRINT}"' in (ROOT / "pyproject.toml").read_text("utf-8")
    monkeypatch.setattr(pango, "_installed_release", lambda: "71.0")
    with pytest.raises(GasNoticeError, match=r"71\.0 is installed"):
        notice(office)
