"""The same notices in the forms that the peers take: workbooks for LibreOffice, HTML for `weasyprint`."""

import shutil
from pathlib import Path
from xml.etree.ElementTree import Element

import tinyhtml5
from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from benchmarks.generated import NOTICE
from gasnotice.core.notices import Notice
from gasnotice.documents.engine.assets import STANDARD_FONTS
from gasnotice.documents.engine.press import Press, style_names
from gasnotice.documents.engine.signs_font import signs_font
from gasnotice.documents.papers.notice_pdf import notice_html
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.workspace import open_workspace

_COLUMNS = 8
_FONT = "Noto Sans JP"
_LINE = Side(style="thin")


def _notices(data: Path, *areas: str) -> list[Notice]:
    return [
        chosen.notice for chosen in NoticeSelector(open_workspace(data), Request(areas, NOTICE)).notices()
    ]


def write_workbooks(data: Path, folder: Path, profile: Path) -> list[Path]:
    """A workbook for each notice, with a sheet for each page. LibreOffice's profile gets the same font."""
    press = Press(data)
    (profile / "user/fonts").mkdir(parents=True)
    for key in STANDARD_FONTS:
        shutil.copy(str(press.assets.path(key)), profile / "user/fonts")
    folder.mkdir()
    for notice in _notices(data):
        book = Workbook()
        book.remove(book.worksheets[0])
        for section in tinyhtml5.parse(notice_html(press, notice), namespace_html_elements=False).iter(
            "section"
        ):
            _fill(book.create_sheet(), section)
        book.save(folder / f"{notice.area.id}.xlsx")
    return sorted(folder.iterdir())


def _fill(sheet: Worksheet, section: Element) -> None:
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    rows = (element for element in section.iter() if element.tag in ("h1", "h2", "h3", "p", "tr"))
    for line, element in enumerate(rows, 1):
        is_row = element.tag == "tr"
        cells = list(element) if is_row else [element]
        span = _COLUMNS // len(cells)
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
    [notice] = _notices(data, area)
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
