"""Fitting a document to its pages, and where its lines break."""

import io
from xml.etree.ElementTree import fromstring, tostring

import pytest
from pypdf import PdfReader

from gasnotice import load, render
from gasnotice.documents.engine.phrases import JOINER, join_phrases
from tests.pdfs import pdf_chars, pdf_lines, pdf_pages

# A page holds ten lines when normal, and twelve when tight.
STYLE = """
@page { size: 400px 250px; margin: 0 0 10px; @bottom-center { margin: 0; font-size: 5pt } }
.sheet { font-size: 12pt; line-height: 24px; orphans: 1; widows: 1 }
.tight { font-size: 10pt; line-height: 20px }
.tightest { font-size: 8pt; line-height: 10px }
"""


def drawn(office, body):
    office.write("templates/own/style.css", STYLE)
    office.write("templates/own/notice.html.j2", f'<html lang="ja"><title>題</title>{body}</html>')
    return render(load(office.data), "east", "2026-02", layout="own")


def sheet(lines, more="", limits='last="tight"'):
    return f"<section {{{{ fit.sheet({limits}) }}}}>{'<p>行</p>' * lines}{more}</section>"


def sizes(content):
    return [{round(char.size) for char in page if char.text == "行"} for page in pdf_chars(content)]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (sheet(2) + sheet(10), [12, 12]),
        (sheet(2) + sheet(11), [10, 10]),
        (sheet(2) + sheet(2, limits="5, tight=5"), [10, 10]),
        (sheet(2) + sheet(13), [12, 12, 12]),  # it takes two pages either way
        (sheet(2) + sheet(21), [10, 10, 10]),
    ],
    ids=["fits", "tightens", "guessed", "flows", "flows on fewer pages"],
)
def test_pages_share_one_size_which_stops_at_the_templates_floor(office, body, expected):
    assert sizes(drawn(office, body)) == [{size} for size in expected]


@pytest.mark.parametrize(
    ("lines", "pages"),
    [(10, ["表図"]), (11, ["表"]), (12, [""]), (13, ["", "表図"])],
)
def test_the_least_important_block_goes_first_and_only_to_save_a_page(office, lines, pages):
    blocks = "{% if fit.keeps(5) %}<p>表</p>{% endif %}{% if fit.keeps(2) %}<p>図</p>{% endif %}"
    found = pdf_pages(drawn(office, sheet(lines, blocks)))
    assert ["".join(c for c in page if c in "表図") for page in found] == pages


def test_a_notice_that_flows_on_counts_its_pages(office):
    pages = pdf_pages(drawn(office, sheet(2, "<p>全{{ fit.pages or 2 }}枚</p>") + sheet(13)))
    assert "全3枚" in pages[0]
    assert [page[-3:] for page in pages] == ["1/3", "2/3", "3/3"]


SENTENCE = "<span>2026年3月検針分は、改定により、前月より<b>1,234</b>円高くなります。</span>"
WHOLE = ("2026年3月検針分", "改定により", "前月より", "1,234円", "なります。")


def test_lines_break_between_phrases_at_every_width_and_the_text_stays_clean(office):
    widths = range(12, 33)
    body = "".join(f'<p style="width:{width}em;font-size:8px">{SENTENCE}</p>' for width in widths)
    content = drawn(office, f'<h4 style="bookmark-level:1">見出しです</h4>{body}')
    lines = [line.replace(" ", "") for page in pdf_lines(content) for line in page]
    assert len(lines) > 1.5 * len(widths)
    for phrase in WHOLE:
        assert sum(phrase in line for line in lines) == len(widths), phrase
    reader = PdfReader(io.BytesIO(content))
    assert reader.outline[0].title == "見出しです"
    assert JOINER not in "".join([*lines, *(page.extract_text() for page in reader.pages)])


@pytest.mark.parametrize(
    "words",
    [
        ("一般", "ガス", "小売供給約款料金算定規則に"),
        ("霞ケ丘", "グリーンヒルズ", "住宅団地第三管理組合の"),
    ],
)
def test_a_long_name_breaks_only_between_its_words(words):
    join_phrases(root := fromstring(f"<p>{''.join(words)}</p>"))
    assert root.text == "".join(JOINER.join(word) for word in words)


def test_a_word_that_a_template_keeps_whole_stays_whole_at_every_width(office):
    word = "（料金は全て税込の3か月分）"
    body = "".join(
        f'<p style="width:{width}em;font-size:8px">東団地の料金表<span class="nb">{word}</span>です。</p>'
        for width in range(17, 22)
    )
    lines = [line.replace(" ", "") for page in pdf_lines(drawn(office, body)) for line in page]
    assert sum(word in line for line in lines) == 5 < len(lines)


@pytest.mark.parametrize(
    ("html", "spans"),
    [
        ('<p>前月より<span class="nb">104円</span>、<b>高く</b><span class="nb">3月</span>から</p>', 0),
        ('<p>前月より<span class="nb">-104円</span></p>', 1),
        ('<p class="headline">前月より<span class="nb">104円</span></p>', 1),
    ],
)
def test_only_a_span_that_does_nothing_but_keep_a_word_whole_is_dropped(html, spans):
    join_phrases(root := fromstring(html))
    assert len(root.findall("span")) == spans
    assert "".join(root.itertext()).replace(JOINER, "") == "".join(fromstring(html).itertext())


def test_a_phrase_wider_than_its_box_still_breaks(office):
    (page,) = pdf_chars(drawn(office, '<p style="width:40px;font-size:10px">ありがとうございます。</p>'))
    assert max(char.right for char in page if not char.text.isascii()) <= 30.01  # 40px


@pytest.mark.parametrize(
    "html",
    ["<p>葛\U000e0100</p>", "<p>gas@example.jp です</p>", "<div><style>/*料金*/</style><p>あ</p>い</div>"],
)
def test_variants_latin_text_and_styles_get_no_joiner_inside(html):
    join_phrases(root := fromstring(html))
    assert tostring(root, "unicode").replace(f"で{JOINER}す", "です") == html
