"""Where documents are made: templates, fonts and styles, each prepared once in a process."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from gasnotice.core.problems import DataError, Location
from gasnotice.core.suppliers import PrintedArea, Supplier
from gasnotice.documents.engine.assets import Assets, file_key, template_key
from gasnotice.documents.engine.fitting import Fitting, fitted
from gasnotice.documents.engine.font_coverage import FontCoverage, font_keys
from gasnotice.documents.engine.pango import ONE_AT_A_TIME, printer_module
from gasnotice.documents.engine.templating import Templates
from gasnotice.documents.views.notice_view import logo_name
from gasnotice.inputs.files import decode

if TYPE_CHECKING:
    from gasnotice.documents.engine.printer import Printer

Cover = tuple[str, Mapping[str, object]]  # a template and its context
_Layouts = dict[object, tuple[Any, set[str]]]  # each with the keys of the assets that it read


class Document(Protocol):
    """Something to make: a frozen value that holds all the data that its bytes depend on."""

    def make(self, press: "Press") -> bytes: ...


def style_names(folder: str) -> tuple[str, ...]:
    return ("shared/base.css", "shared/account.css", f"{folder}/style.css", "shared/custom.css")


class Press:
    def __init__(self, data: Path, *, reuse: bool = False) -> None:
        """With `reuse`, each PDF takes over what it can from those before it."""
        self._reuse = reuse
        self.assets = Assets(data)
        self.used: set[str] = set()  # the keys of the assets read since this was last cleared
        self._templates: dict[str | None, Templates] = {}
        self._font_coverages: dict[object, FontCoverage] = {}
        self._printers: dict[object, Printer] = {}
        self._styles: dict[object, tuple[list[Any], set[str]]] = {}
        self._last_cover: _Layouts = {}  # the next document is often the same page, as a handout

    def read(self, key: str) -> bytes | None:
        self.used.add(key)
        return self.assets.read(key)

    def text(self, own: str | None, name: str) -> str:
        """A style or script from the template folders; empty if there is none."""
        key = template_key(own, name)
        return decode(self.read(key) or b"", str(self.assets.path(key)))

    def html(self, own: str | None, name: str, context: Mapping[str, object]) -> str:
        if own not in self._templates:
            self._templates[own] = Templates(self.assets, own)
        html = self._templates[own].fill(name, context)
        self.used |= self._templates[own].used_by(name) | {
            template_key(None, f"{folder}/wording.yaml") for folder in ("shared", name.partition("/")[0])
        }
        return html

    def font_coverage(self, supplier: Supplier) -> FontCoverage:
        if supplier.fonts not in self._font_coverages:
            self._font_coverages[supplier.fonts] = FontCoverage(self.assets, supplier)
        return self._font_coverages[supplier.fonts]

    def pdf(
        self, area: PrintedArea, name: str, context: Mapping[str, object], cover: Cover | None = None
    ) -> bytes:
        """The template `name`, with the styles of its folder. A `cover` is another, set before it."""
        with ONE_AT_A_TIME:
            return self._pdf(area, name, context, cover)

    def _pdf(self, area: PrintedArea, name: str, context: Mapping[str, object], cover: Cover | None) -> bytes:
        supplier, pdf = area.supplier, printer_module()
        self.font_coverage(supplier)  # refuses a font that cannot be embedded
        fonts = [self.read(key) or b"" for key in font_keys(supplier)]
        if supplier.fonts not in self._printers:
            with pdf.strictly(supplier.where):
                self._printers[supplier.fonts] = pdf.Printer(fonts, reuse=self._reuse)
        printer = self._printers[supplier.fonts]
        last_cover, self._last_cover = self._last_cover, {}
        try:
            with pdf.strictly(supplier.where):
                document = self._fitted(printer, area, name, context, last_cover)
                front = self._fitted(printer, area, *cover, self._last_cover) if cover else None
                with self._noting_assets() as painted:  # an SVG picture may hold another
                    content = printer.write(document, supplier.where, front)
        except DataError:
            self._last_cover = {}
            printer.forget()
            raise
        for _, used in self._last_cover.values():
            used |= painted
        return content

    def _fitted(
        self, printer: "Printer", area: PrintedArea, name: str, context: Mapping[str, object], known: _Layouts
    ) -> Any:
        """Takes from `known` what has been laid out already, and adds the rest to it."""
        supplier = area.supplier
        styles = self._stylesheets(printer, supplier, name.partition("/")[0])

        def fill(fitting: Fitting) -> str:
            html = self.html(supplier.templates, name, {**context, "fit": fitting})
            self.font_coverage(supplier).require(html, area.where)
            return html

        def lay_out(html: str) -> Any:
            key = (html, supplier.logo, *styles)
            if key not in known:
                with self._noting_assets() as used:
                    read = partial(self._asset, supplier)
                    known[key] = printer.lay_out(html, styles, read, supplier.where), used
            document, used = known[key]
            self.used |= used
            return document

        return fitted(fill, lay_out)

    @contextmanager
    def _noting_assets(self) -> Iterator[set[str]]:
        """The keys of those read within the block, for work that later documents take over."""
        outer, self.used = self.used, set()
        try:
            yield self.used
        finally:
            self.used = outer | self.used

    def _asset(self, supplier: Supplier, name: str) -> bytes | None:
        if supplier.logo and name == logo_name(supplier):
            return self.read(file_key(supplier.logo))
        return self.read(template_key(supplier.templates, name))

    def _stylesheets(self, printer: "Printer", supplier: Supplier, folder: str) -> list[Any]:
        key = (supplier.fonts, supplier.templates, folder)
        if key not in self._styles:
            sheets = []
            with self._noting_assets() as used:
                for name in style_names(folder):
                    text = self.text(supplier.templates, name)
                    where = Location(str(self.assets.path(template_key(supplier.templates, name))))
                    with printer_module().strictly(where):
                        sheets.append(printer.stylesheet(name, text, partial(self._asset, supplier)))
            self._styles[key] = sheets, used
        sheets, used = self._styles[key]
        self.used |= used
        return sheets
