"""Many areas' PDFs as one, for the print room."""

from dataclasses import dataclass
from io import BytesIO
from itertools import groupby
from pathlib import Path

from gasnotice.documents.engine.press import Press


@dataclass(frozen=True)
class Part:
    area: str
    name: str
    path: Path
    digest: str = ""


@dataclass(frozen=True)
class CombinedPdf:
    parts: tuple[Part, ...]
    duplex: bool  # each area starts on a new sheet

    def make(self, press: Press) -> bytes:
        from pypdf import PdfReader, PdfWriter  # slow to import
        from pypdf.generic import NameObject, TextStringObject

        writer = PdfWriter()
        writer.pdf_header = "%PDF-1.7"
        for (_, name), parts in groupby(self.parts, lambda part: (part.area, part.name)):
            bookmark = None
            for part in parts:
                reader, start = PdfReader(part.path), len(writer.pages)
                for page in reader.pages:
                    writer.add_page(page, excluded_keys=("/StructParents",))
                bookmark = bookmark or writer.add_outline_item(title=name, page_number=start, is_open=False)
                for month in reader.outline:
                    if not isinstance(month, list):
                        number = start + (reader.get_destination_page_number(month) or 0)
                        writer.add_outline_item(title=str(month.title), page_number=number, parent=bookmark)
                writer.reset_translation(reader)
            if self.duplex and len(writer.pages) % 2:
                writer.add_blank_page()
        writer.metadata = {"/Title": "ガス料金のお知らせ（印刷用）"}
        writer.root_object[NameObject("/Lang")] = TextStringObject("ja")
        file = BytesIO()
        writer.write(file)
        return file.getvalue()
