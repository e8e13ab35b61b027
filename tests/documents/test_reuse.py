import pytest

from benchmarks.generated import NOTICE, write_company
from gasnotice.batch.making import make_all
from gasnotice.batch.outcomes import make
from gasnotice.batch.watching import Unwatched
from gasnotice.documents.engine import reuse
from gasnotice.documents.engine.press import Press
from gasnotice.documents.engine.printer import Printer
from gasnotice.documents.papers.handout_pdf import HandoutPdf
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.office.drafts.prepare import plan_prepare
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.workspace import open_workspace


def both_ways(data, month, layout=None):
    documents = [
        NoticePdf(one.notice)
        for one in NoticeSelector(open_workspace(data), Request((), month)).notices(layout)
    ]
    reusing, plain = Press(data, reuse=True), Press(data)
    return [make(reusing, one) for one in documents * 2], [make(plain, one) for one in documents] * 2


@pytest.mark.parametrize("layout", ["estate", "explainer", "release"])
def test_the_bytes_are_the_same_and_work_is_saved(tmp_path, monkeypatch, layout):
    computed, compute = [], reuse._compute_styles
    monkeypatch.setattr(reuse, "_compute_styles", lambda *given: computed.append(given[3]) or compute(*given))
    write_company(tmp_path, 2, pages="-1..0")
    reused, plain = both_ways(tmp_path, NOTICE, layout)
    assert [one.content for one in reused] == [one.content for one in plain]
    assert 0 < sum(isinstance(fonts, reuse.ReusingFonts) for fonts in computed) < len(reused)


@pytest.mark.parametrize(
    "css",
    [
        ".body { display: flex; flex-wrap: wrap }",
        ".topline { display: grid; grid-template-columns: 1fr 1fr }",
        "h2 { width: 9em; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }",
        "p { text-align: justify; letter-spacing: 1px } p::first-letter { text-decoration: underline }",
        "p { display: list-item; list-style: decimal inside } table { border-collapse: collapse }",
        "table { margin: 1em; position: relative; left: 3mm } td { position: relative; top: 1px }",
    ],
)
def test_whatever_a_users_style_asks(office, css):
    office.write("templates/shared/custom.css", css)
    reused, plain = both_ways(office.data, None)
    assert [one.content for one in reused] == [one.content for one in plain]


def test_a_warning_is_given_for_every_document(office):
    office.write("templates/estate/greeting.html.j2", '<p style="colour: red">x</p>')
    assert "0 written, 0 unchanged, 2 failed" in office.run("build").out


def test_a_cover_is_laid_out_once_for_the_notice_and_the_handout(tmp_path, monkeypatch):
    write_company(tmp_path, 2, pages="0", covers=True)
    jobs = plan_prepare(open_workspace(tmp_path), Request((), NOTICE), tmp_path / "output").jobs
    documents = [job.document for job in jobs if isinstance(job.document, NoticePdf | HandoutPdf)]
    laid_out, lay_out = [], Printer.lay_out
    monkeypatch.setattr(Printer, "lay_out", lambda *given: laid_out.append(given[1]) or lay_out(*given))
    plain = Press(tmp_path)
    alone = {index: make(plain, document) for index, document in reversed(list(enumerate(documents)))}
    assert len(set(laid_out)) < len(laid_out)
    distinct = sorted(set(laid_out))
    laid_out.clear()
    assert dict(make_all(tmp_path, documents, 1, Unwatched())) == alone
    assert sorted(laid_out) == distinct
