"""The three things that the form of terms is for: a revision, mending a slip, and a new area."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import partial

from gasnotice.core.months import Month
from gasnotice.core.suppliers import Area
from gasnotice.desk.settings.controls import Choice, Text
from gasnotice.desk.settings.terms_form import DATES, REASON, REVISED, START, UNTIL
from gasnotice.desk.settings.value_forms import Section, Typed
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.office.settings import area_edits
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.settings.written_terms import Values, Written
from gasnotice.office.workspace import Workspace

AREA_NAME = Text(
    ("area", "name"),
    "地区の名前",
    "団地や料金プランの名前。お知らせに載ります",
    required=True,
    check=parse_name,
)
AREA_ID = Text(
    ("area", "id"),
    "地区ID",
    "半角の英小文字・数字・「-」。ファイル名やサイトのアドレスになり、あとから変えられません",
    size="short",
    required=True,
)


@dataclass(frozen=True)
class TermsTask(ABC):
    area_id: str  # of the area whose terms the form starts from
    start: Month  # of those terms

    title = ""
    saved = ""
    old, new = "", ""  # what the values are called, if they are shown side by side
    has_letter = False

    def written(self, workspace: Workspace, area: Area) -> Written:
        """What the form's changes are made to."""
        return area_edits.editor_of(workspace, area).revisions(area.id)[-1].copied()

    def prefilled(self, workspace: Workspace, area: Area, typed: Typed) -> Typed:
        return typed

    def target(self, workspace: Workspace, typed: Typed) -> str:
        return self.area_id

    @abstractmethod
    def lead(self, area: Area) -> str: ...

    @abstractmethod
    def first_section(self, workspace: Workspace, area: Area) -> Section: ...

    @abstractmethod
    def files(self, workspace: Workspace, area: Area, changes: Values, typed: Typed) -> Files: ...


class Revise(TermsTask):
    title, saved = "料金を改定する", "改定を保存しました。"
    old, new = "改定前", "改定後"
    has_letter = True

    def lead(self, area: Area) -> str:
        return f"{area.name}のいちばん新しい料金を写してあります。変わるところだけ書き換えてください。"

    def first_section(self, workspace: Workspace, area: Area) -> Section:
        start = replace(
            START, label="新しい料金の最初の検針月", check=partial(area_edits.revision_month, area)
        )
        return Section("時期と理由", (start, replace(REASON, required=True)))

    def files(self, workspace: Workspace, area: Area, changes: Values, typed: Typed) -> Files:
        return area_edits.revise(workspace, area, changes)


class Mend(TermsTask):
    title, saved = "入力の誤りを直す", "料金の条件を直しました。"
    old, new = "直す前", "直した後"

    def lead(self, area: Area) -> str:
        return (
            f"{area.name}の、{WESTERN.month(self.start)}検針分からの料金を、さかのぼって書き換えます。"
            "途中の月から変わるときは「料金を改定する」を使います。"
        )

    def written(self, workspace: Workspace, area: Area) -> Written:
        return area_edits.editor_of(workspace, area).revision(area.id, self.start)

    def first_section(self, workspace: Workspace, area: Area) -> Section:
        editor = area_edits.editor_of(workspace, area)
        users = editor.users_of_rule(editor.revision(area.id, self.start))
        start = replace(START, check=partial(area_edits.mended_start, area, self.start))
        until = replace(UNTIL, check=partial(area_edits.mended_end, area, self.start))
        dates = replace(DATES, parts=(start, until, REVISED, REASON))
        if users < 2:
            return dates
        scope = Choice(
            ("scope",),
            "共通の決まり（算定式や端数処理など）を直すときの範囲",
            size="radios",
            default="here",
            choices={"here": "この料金だけを直す", "all": f"同じ決まりを使う{users}件の料金をすべて直す"},
        )
        return replace(dates, parts=(*dates.parts, scope))

    def files(self, workspace: Workspace, area: Area, changes: Values, typed: Typed) -> Files:
        return area_edits.mend(workspace, area, self.start, changes, everywhere=typed.get("scope") == "all")


class Add(TermsTask):
    title, saved = "地区を追加する", "地区を追加しました。"

    def lead(self, area: Area) -> str:
        return (
            f"算定方法などは、{area.name}から写してあります。"
            "ほかの地区から写すときは、その地区の画面から追加してください。"
        )

    def prefilled(self, workspace: Workspace, area: Area, typed: Typed) -> Typed:
        """The other area's own prices are left out, so that none is copied by oversight."""
        own, prices = (
            self.written(workspace, area).own,
            ("base_price", "cap", "basic_charge", "base_unit_price"),
        )
        copied = [name for name in typed if name.split(".")[0] in own and set(name.split(".")) & set(prices)]
        return {**typed, **dict.fromkeys(copied, ""), AREA_ID.name: area_edits.free_id(workspace)}

    def target(self, workspace: Workspace, typed: Typed) -> str:
        return area_edits.new_id(workspace, typed[AREA_ID.name])

    def first_section(self, workspace: Workspace, area: Area) -> Section:
        kana = Text(
            ("area", "kana"),
            "ふりがな",
            "サイトの検索と並び順に使います。なくても構いません",
            check=parse_name,
        )
        area_id = replace(AREA_ID, check=partial(area_edits.new_id, workspace))
        return Section("新しい地区", (AREA_NAME, kana, area_id, START))

    def files(self, workspace: Workspace, area: Area, changes: Values, typed: Typed) -> Files:
        names = {key: parse_name(typed[f"area.{key}"]) for key in ("name", "kana")}
        return area_edits.add_area(workspace, area, typed[AREA_ID.name], names, changes)
