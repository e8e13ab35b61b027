"""A notice as a web page."""

import base64
import re
from dataclasses import dataclass

from markupsafe import Markup

from gasnotice.core.notices import Notice
from gasnotice.documents.engine.assets import file_key, media_type, template_key
from gasnotice.documents.engine.press import Press, style_names
from gasnotice.documents.papers.notice_pdf import notice_html
from gasnotice.documents.views.notice_view import logo_name


@dataclass(frozen=True)
class NoticePage:
    """The notice's own templates and styles, as a web page that needs no other file."""

    notice: Notice

    def make(self, press: Press) -> bytes:
        supplier = self.notice.area.supplier
        own = supplier.templates
        names = (*style_names(self.notice.layout.name), "site/account.css", "site/notice.css")
        css = "".join(
            _embed(press, own, press.text(own, name), name.partition("/")[0] + "/") for name in names
        )
        html = notice_html(press, self.notice, {"css": Markup(css.replace("</", "<\\/"))})
        if supplier.logo:
            logo = _data_address(logo_name(supplier), press.read(file_key(supplier.logo)) or b"")
            html = html.replace(f'src="{logo_name(supplier)}"', f'src="{logo}"')
        return _embed(press, own, html, "").encode()


def _data_address(name: str, content: bytes) -> str:
    return f"data:{media_type(name)};base64,{base64.b64encode(content).decode()}"


def _embed(press: Press, own: str | None, text: str, folder: str) -> str:
    """Pictures from a template folder go into the page, since the site has no copy of that folder."""

    def embed(match: re.Match[str]) -> str:
        content = press.read(template_key(own, folder + match["name"]))
        return match[0] if content is None else match["lead"] + _data_address(match["name"], content)

    return re.sub(
        r"""(?P<lead><img [^>]*?src="|url\(["']?)(?P<name>[^"'():]+\.(?:png|jpe?g|svg))""", embed, text
    )
