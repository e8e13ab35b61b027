"""The name of each file in the output folder. docs/reference.md promises them to users' scripts."""

import re
from collections.abc import Sequence

from gasnotice.core.months import Month
from gasnotice.inputs.files import digest

SITE_ZIP = "site.zip"
SITE_LISTS = "price_lists"  # a folder of the site; no area's id has an underscore
SITE_LATEST = "latest.pdf"
SITE_INDEX = "index.html"
SITE_NOTICE = "notice.html"

_LONGEST_ID_LIST = 60
_LONGEST_DETAIL = 40
_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f\\/:*?"<>|]')


def area_pdf(area_id: str, month: Month) -> str:
    return f"{area_id}-{month}.pdf"


def notice(area_id: str, month: Month, layout: str | None = None) -> str:
    """`layout` is given only if it is not the supplier's own."""
    return f"notices/{area_id}/{area_id}-{month}{f'-{layout}' if layout else ''}.pdf"


def handout(area_id: str, month: Month) -> str:
    return f"handouts/{area_id}/{area_pdf(area_id, month)}"


def letter(area_id: str, month: Month) -> str:
    return f"letters/{area_id}/{area_pdf(area_id, month)}"


def list_pdf(list_id: str, month: Month) -> str:
    return f"{list_id}-{month}.pdf"


def price_list(list_id: str, month: Month) -> str:
    return f"pricelists/{list_pdf(list_id, month)}"


def print_room(kind: str, months: Sequence[Month], *, layout: str | None = None, duplex: bool = False) -> str:
    """`kind` is notices or handouts."""
    span = "_".join(map(str, dict.fromkeys((min(months), max(months)))))
    return f"print/{kind}{f'-{layout}' if layout else ''}-{span}{'-duplex' if duplex else ''}.pdf"


def prices(month: Month, ids: Sequence[str], suffix: str) -> str:
    return f"exports/prices-{month}{_of_areas(ids)}.{suffix}"


def messages(month: Month, ids: Sequence[str]) -> str:
    return f"exports/messages-{month}{_of_areas(ids)}.csv"


def web_text(area_id: str, month: Month) -> str:
    return f"exports/web/{area_id}-{month}.html"


def review_sheet(month: Month) -> str:
    return f"exports/review-{month}.pdf"


def check_sheet(area_id: str, month: Month) -> str:
    return f"exports/check-sheets/{area_pdf(area_id, month)}"


def month_zip(month: Month) -> str:
    return f"downloads/{month}.zip"


def site_folder(*, draft: bool) -> str:
    return "site-draft" if draft else "site"


def site_letter(month: Month) -> str:
    return f"letter-{month}.pdf"


def site_plans_page(list_id: str) -> str:
    return f"{list_id}.html"


def put_aside(name: str) -> str:
    """Where an outdated file goes if it cannot simply be deleted, because someone has edited it."""
    return f"outdated/{name}"


def download(month: Month, what: str, detail: str = "", suffix: str = ".pdf") -> str:
    """A file's name as the desk hands it over. `detail` may be users' text, such as an area's name."""
    detail = _NOT_IN_A_NAME.sub("_", detail)[:_LONGEST_DETAIL]
    return f"{month.year}年{month.number}月検針分_{what}{f'（{detail}）' if detail else ''}{suffix}"


def patterns_of(area_id: str, month: Month) -> list[str]:
    """Glob patterns for every file that may print this area's month, going by its name alone."""
    site = site_folder(draft=False)
    on_the_site = (area_pdf(area_id, month), site_letter(month), SITE_LATEST, SITE_INDEX, SITE_NOTICE)
    return [
        *(f"{kind}/{area_id}/{area_id}-{month}*" for kind in ("notices", "handouts", "letters")),
        *(f"{kind}/*{month}*" for kind in ("print", "pricelists", "exports", "downloads")),
        check_sheet(area_id, month),
        web_text(area_id, month),
        *(f"{site}/{area_id}/{name}" for name in on_the_site),
        f"{site}/{SITE_LISTS}/{list_pdf('*', month)}",
        f"{site}/{SITE_LISTS}/{site_plans_page('*')}",
        SITE_ZIP,
    ]


def _of_areas(ids: Sequence[str]) -> str:
    """Named areas get a file of their own, so that it does not replace the whole company's."""
    names = "".join(f"_{area}" for area in sorted(set(ids)) if area.replace("-", "").isalnum())
    return names if len(names) <= _LONGEST_ID_LIST else f"_{digest(names.encode())[:8]}"
