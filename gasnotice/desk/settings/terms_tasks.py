"""What the form of terms is for: a revision, mending a slip or an error, and a new area."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import partial

from flask import abort

from gasnotice.core.months import Month
from gasnotice.core.problems import Problem
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Terms
from gasnotice.desk.settings.controls import Choice, Text
from gasnotice.desk.settings.routing import find_area, find_entry, find_supplier
from gasnotice.desk.settings.terms_fields import control
from gasnotice.desk.settings.value_forms import Section, Typed
from gasnotice.desk.state import current_workspace
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.office.settings import area_edits, one_new_area
from gasnotice.office.settings.misshapen_terms import Reshaping
from gasnotice.office.settings.new_areas import NewIds
from gasnotice.office.settings.repairs import Repair
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.settings.written_terms import Values, Written

START = replace(control("from"), required=True)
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
_KANA = Text(("area", "kana"), "ふりがな", "サイトの検索に使います。なくても構いません", check=parse_name)
_ABOUT_THE_REVISION = Section("改定の年月と理由", (control("revised"), control("reason")), folded=True)
_OWN_PRICES = {"base_price", "cap", "basic_charge", "basic_charges", "base_unit_price"}


class TermsTask(ABC):
    """What a form of terms is for. It outlives a request, so it holds ids and looks them up each time."""

    area_id: str  # of the area that it starts from. Empty if there is none
    title = ""
    saved = ""
    old, new = "", ""  # what the values are called, if they are shown side by side
    has_letter = False
    has_guesses = False  # its summary shows every key, since the clerk has not typed them all

    @abstractmethod
    def lead(self) -> str: ...

    @abstractmethod
    def sections(self) -> list[Section]:
        """The sections of the form other than the prices and the method."""

    @abstractmethod
    def written(self) -> Written:
        """What the form's changes are made to."""

    @abstractmethod
    def files(self, changes: Values, typed: Typed) -> Files: ...

    def changed(self, changes: Values, typed: Typed) -> Written:
        return self.written().changed(changes)

    def prefilled(self, typed: Typed) -> Typed:
        return typed

    def target(self, typed: Typed) -> str:
        """The id of the area that is saved."""
        return self.area_id

    def old_terms(self) -> Terms | None:
        """What the summary compares the new terms with. With None it shows them whole."""
        return None

    def errors(self) -> tuple[list[Problem], Reshaping]:
        """What is wrong with the area now, and what the form has done about misspelt keys."""
        return [], Reshaping()


@dataclass(frozen=True)
class Revise(TermsTask):
    area_id: str

    title, saved = "料金を改定する", "改定を保存しました。"
    old, new = "改定前", "改定後"
    has_letter = True

    def lead(self) -> str:
        name = find_area(self.area_id).name
        return f"{name}のいちばん新しい料金を写してあります。変わるところだけ書き換えてください。"

    def sections(self) -> list[Section]:
        check = partial(area_edits.revision_month, find_area(self.area_id))
        start = replace(START, label="新しい料金の最初の検針月", hint="例：2026年4月", check=check)
        return [Section("", (start, replace(control("reason"), required=True)))]

    def written(self) -> Written:
        return _newest(find_area(self.area_id))

    def files(self, changes: Values, typed: Typed) -> Files:
        return area_edits.revise(current_workspace(), find_area(self.area_id), changes)

    def old_terms(self) -> Terms:
        return find_area(self.area_id).terms[-1]


@dataclass(frozen=True)
class Mend(TermsTask):
    area_id: str
    start: Month

    title, saved = "入力の誤りを直す", "料金の条件を直しました。"
    old, new = "直す前", "直した後"

    def lead(self) -> str:
        return (
            f"{find_area(self.area_id).name}の、{WESTERN.month(self.start)}検針分からの料金を、"
            "さかのぼって書き換えます。途中の月から変わるときは「料金を改定する」を使います。"
        )

    def sections(self) -> list[Section]:
        area = find_area(self.area_id)
        start = replace(START, check=partial(area_edits.mended_start, area, self.start))
        until = replace(control("until"), check=partial(area_edits.mended_end, area, self.start))
        users = area_edits.editor_of(current_workspace(), area).users_of_rule(self.written())
        return [Section("", (start, until, *_scope(users))), _ABOUT_THE_REVISION]

    def written(self) -> Written:
        area = find_area(self.area_id)
        return area_edits.editor_of(current_workspace(), area).revision(area.id, self.old_terms().start)

    def files(self, changes: Values, typed: Typed) -> Files:
        area, everywhere = find_area(self.area_id), typed.get("scope") == "all"
        return area_edits.mend(current_workspace(), area, self.start, changes, everywhere=everywhere)

    def old_terms(self) -> Terms:
        return next((t for t in find_area(self.area_id).terms if t.start == self.start), None) or abort(404)


@dataclass(frozen=True)
class MendError(TermsTask):
    """The task of mending an area that cannot be read, one revision at a time."""

    area_id: str
    path: KeyPath  # of the revision
    rule: str | None = None  # in place of the one that it names

    title, saved = "読めないところを直す", "料金の条件を直しました。"

    def repair(self) -> Repair:
        return Repair.at(current_workspace(), find_entry(self.area_id), self.path, self.rule) or abort(404)

    def lead(self) -> str:
        name = find_entry(self.area_id).name or self.area_id
        return f"{name}のお知らせは、読めないところを直すまで作れません。"

    def sections(self) -> list[Section]:
        repair = self.repair()
        groups = {"": "なし", **repair.entry.supplier.groups}
        group = Choice(("area", "group"), "料金一覧のグループ", choices=groups)
        scope = _scope(repair.users_of_rule, "all" if repair.rule_is_wrong else "here")
        fields = (AREA_NAME, START, control("until"), *([group] if repair.group else []), *scope)
        return [Section("", fields), _ABOUT_THE_REVISION]

    def written(self) -> Written:
        return self.repair().written

    def prefilled(self, typed: Typed) -> Typed:
        repair = self.repair()
        return {**typed, AREA_NAME.name: repair.entry.name or "", "area.group": repair.group}

    def changed(self, changes: Values, typed: Typed) -> Written:
        return self.repair().mended(changes, everywhere=typed.get("scope") == "all")

    def files(self, changes: Values, typed: Typed) -> Files:
        names = {"name": parse_name(typed[AREA_NAME.name]), "group": typed["area.group"]}
        return self.repair().files(self.changed(changes, typed), names)

    def errors(self) -> tuple[list[Problem], Reshaping]:
        repair = self.repair()
        return repair.entry.problems, repair.reshaping


class _Add(TermsTask):
    title, saved = "地区を追加する", "地区を追加しました。"

    def sections(self) -> list[Section]:
        area_id = replace(AREA_ID, check=partial(area_edits.new_id, current_workspace()))
        start = replace(START, label="最初の検針月", hint="例：2026年4月")
        return [Section("", (AREA_NAME, _KANA, start)), Section("地区ID", (area_id,), folded=True)]

    def prefilled(self, typed: Typed) -> Typed:
        return {**typed, AREA_ID.name: NewIds(current_workspace()).numbered()}

    def target(self, typed: Typed) -> str:
        return area_edits.new_id(current_workspace(), typed[AREA_ID.name])


@dataclass(frozen=True)
class AddLike(_Add):
    area_id: str

    def lead(self) -> str:
        name = find_area(self.area_id).name
        return f"算定方法や支援は、{name}と同じになります。この地区の料金を入力してください。"

    def written(self) -> Written:
        return _newest(find_area(self.area_id))

    def prefilled(self, typed: Typed) -> Typed:
        """The other area's own prices are left out, so that none is copied by oversight."""
        own = self.written().own
        copied = [name for name in typed if name.split(".")[0] in own and _OWN_PRICES & set(name.split("."))]
        return super().prefilled({**typed, **dict.fromkeys(copied, "")})

    def files(self, changes: Values, typed: Typed) -> Files:
        like = find_area(self.area_id)
        return one_new_area.add_area_like(
            current_workspace(), like, typed[AREA_ID.name], _names(typed), changes
        )


@dataclass(frozen=True)
class AddUsual(_Add):
    supplier_id: str
    terms: Values  # a usual formula, and what goes with it
    new_kind: one_new_area.NewKind | None

    area_id = ""
    has_guesses = True

    def lead(self) -> str:
        return (
            "よく使われる決まりを入れてあります。端数処理や「算定式と、使う数字」は、約款と見比べてください。"
        )

    def written(self) -> Written:
        return Written(self.terms, {})

    def files(self, changes: Values, typed: Typed) -> Files:
        supplier, terms = find_supplier(self.supplier_id), self.changed(changes, typed).own
        area_id = typed[AREA_ID.name]
        return one_new_area.add_area(
            current_workspace(), supplier, area_id, _names(typed), terms, self.new_kind
        )


def _newest(area: Area) -> Written:
    return area_edits.editor_of(current_workspace(), area).revisions(area.id)[-1].copied()


def _names(typed: Typed) -> Values:
    return {key: parse_name(typed[f"area.{key}"]) for key in ("name", "kana")}


def _scope(users: int, default: str = "here") -> list[Choice]:
    """The question, if other revisions share the rule."""
    if users < 2:
        return []
    label = "共通の決まり（算定式や端数処理など）を直すときの範囲"
    choices = {"here": "この料金だけを直す", "all": f"同じ決まりを使う{users}件の料金をすべて直す"}
    return [Choice(("scope",), label, size="radios", default=default, choices=choices)]
