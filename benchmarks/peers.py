"""The same documents in the forms that the peers take: workbooks for LibreOffice, HTML for `weasyprint`."""

import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from xml.etree.ElementTree import Element

import tinyhtml5
from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from benchmarks.generated import NOTICE
from benchmarks.measuring import Measured, measure, total
from gasnotice.core.suppliers import PrintedArea
from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets
from gasnotice.documents.engine.fitting import Fitting
from gasnotice.documents.engine.press import Cover, Press, style_names
from gasnotice.documents.engine.signs_font import signs_font
from gasnotice.documents.papers.notice_pdf import NoticePdf, notice_html
from gasnotice.office.drafts.prepare import plan_prepare
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.workspace import open_workspace

_FILES_A_CALL = 200  # keeps a command line short; the extra start-ups are taken off its time
_COLUMNS = 8
_FONT = "Noto Sans JP"
_LINE = Side(style="thin")


class _HtmlPress(Press):
    """Gives a document's HTML in place of its PDF."""

    def pdf(
        self, area: PrintedArea, name: str, context: Mapping[str, object], cover: Cover | None = None
    ) -> bytes:
        parts = [*([cover] if cover else []), (name, context)]
        return "".join(self.html(None, part, {**given, "fit": Fitting()}) for part, given in parts).encode()


def write_workbooks(folder: Path, *, whole_month: bool) -> list[Path]:
    """A workbook for each notice or, for a whole month, for each PDF that `prepare` makes."""
    data, press = folder / "data", _HtmlPress(folder / "data")
    jobs = plan_prepare(open_workspace(data), Request((), NOTICE), folder / "output").jobs
    documents = [
        job.document
        for job in jobs
        if isinstance(job.document, NoticePdf) or (whole_month and job.names[0].endswith(".pdf"))
    ]
    (folder / "books").mkdir()
    for number, document in enumerate(documents):
        root = tinyhtml5.parse(document.make(press).decode(), namespace_html_elements=False)
        pages = [section for section in root.iter("section") if "sheet" in section.get("class", "")]
        book = Workbook()
        book.remove(book.worksheets[0])
        for part in pages or [root]:
            _fill(book.create_sheet(), part, one_page=bool(pages))
        book.save(folder / f"books/{number}.xlsx")
    return sorted((folder / "books").iterdir())


def libreoffice(folder: Path, workbooks: list[Path]) -> Measured:
    """One process converts them all, with the same font, and a profile that is set up beforehand."""
    shutil.rmtree(folder / "converted", ignore_errors=True)
    (fonts := folder / "profile/user/fonts").mkdir(parents=True, exist_ok=True)
    for key in STANDARD_FONTS:
        shutil.copy(str(Assets(folder).path(key)), fonts)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder / "converted")
    measure(*convert, workbooks[0])  # sets its profile up
    start_up = measure(*convert, workbooks[0])
    calls = [workbooks[n : n + _FILES_A_CALL] for n in range(0, len(workbooks), _FILES_A_CALL)]
    spent, extra = total([measure(*convert, *call) for call in calls]), len(calls) - 1
    if len(list((folder / "converted").iterdir())) != len(workbooks):
        sys.exit("LibreOffice did not convert every workbook.")
    return spent._replace(
        seconds=spent.seconds - extra * start_up.seconds,
        cpu_seconds=spent.cpu_seconds - extra * start_up.cpu_seconds,
    )


def _fill(sheet: Worksheet, section: Element, *, one_page: bool) -> None:
    sheet.page_setup.fitToHeight = 1 if one_page else 0
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    rows = (element for element in section.iter() if element.tag in ("h1", "h2", "h3", "p", "tr"))
    for line, element in enumerate(rows, 1):
        is_row = element.tag == "tr"
        cells = list(element) if is_row else [element]
        span = max(1, _COLUMNS // len(cells))
        for index, source in enumerate(cells):
            column = index * span + 1
            cell = sheet.cell(line, column, "".join(source.itertext()))
            cell.font = Font(name=_FONT, size=14 if element.tag == "h1" else 9, bold=element.tag[0] == "h")
            if is_row:
                cell.border = Border(_LINE, _LINE, _LINE, _LINE)
                cell.alignment = Alignment(horizontal="center", shrink_to_fit=True)
            if is_row and span > 1:
                sheet.merge_cells(
                    start_row=line, end_row=line, start_column=column, end_column=column + span - 1
                )
    for letter in "ABCDEFGH":
        sheet.column_dimensions[letter].width = 9


def write_html(data: Path, area: str, folder: Path) -> Path:
    """One notice's HTML, standing alone with its styles and fonts."""
    press = Press(data)
    notice = NoticeSelector(open_workspace(data), Request((area,), NOTICE)).notices()[0].notice
    folder.mkdir()
    css = "".join(press.text(None, name) for name in style_names(notice.layout.name))
    for weight, key in zip((400, 700), STANDARD_FONTS, strict=True):
        for family, content in (("text", press.read(key) or b""), ("signs", signs_font(bold=weight == 700))):
            (folder / f"{family}{weight}.ttf").write_bytes(content)
            face = f"font-family:gasnotice-{family};font-weight:{weight};src:url({family}{weight}.ttf)"
            css += f"@font-face{{{face}}}"
    path = folder / "notice.html"
    path.write_text(notice_html(press, notice).replace("</head>", f"<style>{css}</style></head>"), "utf-8")
    return path
