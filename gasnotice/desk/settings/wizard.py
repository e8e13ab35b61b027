"""Setting a supplier up, one question at a time. Nothing is written before the last."""

from dataclasses import replace
from typing import Any

from flask import abort, current_app, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, done, page, refusals, refuse, save_files
from gasnotice.desk.settings.brought_sheets import READ_AGAIN, is_sheet_posted, take_sheet
from gasnotice.desk.settings.controls import Choice, Text
from gasnotice.desk.settings.routing import blueprint, posted
from gasnotice.desk.settings.unsaved_forms import Draft
from gasnotice.desk.settings.value_forms import Form, Section, Table
from gasnotice.desk.settings.wizard_areas import destination_of, import_plan, triable, wizard_areas
from gasnotice.desk.settings.wizard_steps import (
    TITLES,
    answers_of,
    is_from_a_sheet,
    step_form,
    steps,
    terms_of,
    with_defaults,
)
from gasnotice.desk.settings.wizard_trial import TrialForm, mending
from gasnotice.desk.state import is_set_up, the_desk
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.office.settings.effects import effect_of_terms
from gasnotice.office.settings.sheet_terms import includes_tax
from gasnotice.office.settings.trial import try_terms
from gasnotice.office.settings.written_terms import Written, faults_in

_USE = Choice(
    ("use",),
    "使い方",
    size="radios",
    default="real",
    choices={"real": "本番として使う", "practice": "まず練習する"},
    notes={"practice": "お知らせに「見本」と入ります。「会社情報」から、いつでも本番に切り替えられます"},
)
_SAVED = "設定を保存しました。ロゴや連絡先、国や自治体の支援は、「会社情報」から入力できます。"
_CHECKED_AS_TERMS = ("formula", "rounding", "prices", "area", "bills")
_FROM_THE_SHEET = ("base_price", "tiers")  # may be missing until it is read


def _draft() -> Draft:
    draft: Draft = current_app.extensions.setdefault("wizard", Draft())
    return draft


def _is_open() -> bool:
    """Whether the wizard may run: in an empty folder, or once the clerk has asked to add a supplier."""
    return not is_set_up() or "another" in _draft().typed


def _to(step: str, **query: Any) -> ResponseReturnValue:
    return redirect(url_for(".wizard", step=step, **query), 303)


@blueprint.get("/suppliers/new")
def another_supplier() -> ResponseReturnValue:
    if not _is_open():
        current_app.extensions["wizard"] = Draft({"another": "yes"})
    return _to("company")


@blueprint.route("/wizard", methods=["GET", "POST"])
@blueprint.route("/wizard/<step>", methods=["GET", "POST"])
def wizard(step: str = "company") -> ResponseReturnValue:
    if not _is_open():
        return redirect(url_for("home.show"), 303)
    if step not in TITLES:
        abort(404)
    draft = _draft()
    order = steps(draft.typed)
    if step not in order:
        return _to("method")
    for earlier in order[: order.index(step)]:
        if not _passes(earlier):
            return _to(earlier, refused="1")
    form = _form(step)
    if posted() and (onward := _submitted(step, form)):
        return onward
    if not posted() and "refused" in request.args:
        _passes(step)
    context = {"step": step, "order": order, "titles": TITLES, "form": _offering(form), "draft": draft}
    context |= {"typed": with_defaults(form, draft.typed), "another": is_set_up()}
    if step == "areas":
        return page("settings/wizard_areas", **context, plan=import_plan(draft), triable=triable(draft))
    if step == "trial":
        context["tried"] = wizard_areas(draft).tried
    return _summary(context) if step == "summary" else page("settings/wizard", **context)


def _submitted(step: str, form: Form) -> ResponseReturnValue | None:
    """Keeps what was posted, and goes on. None if this step is to answer, as when something is refused."""
    draft, posted_form = _draft(), request.form
    is_as_shown = posted_form.get("sent", type=int) == draft.sent
    table, order = draft.submit(form), steps(draft.typed)
    if "back" in posted_form:
        return _to(order[max(order.index(step) - 1, 0)])
    if "to_sheet" in posted_form:
        draft.typed["entry"] = "sheet"
        return _to("bills")
    if step == "sheet" and (is_sheet_posted() or not draft.subject):
        with_tax = includes_tax(terms_of(draft.typed))
        draft.subject = take_sheet(draft.subject, with_tax=with_tax) or draft.subject
    elif step == "areas":
        shown, draft.subject = draft.subject, draft.subject.as_posted(with_tax=import_plan(draft).with_tax)
        draft.typed["tried"] = posted_form.get("tried", "")
        if not ("onward" in posted_form and is_as_shown and shown is draft.subject):
            return done(READ_AGAIN if "onward" in posted_form else "", url_for(".wizard", step=step))
    elif step == "trial":
        draft.typed["skipped"] = posted_form.get("skip", "")
    if refusals() or step == "summary":
        return None
    return _to(step, _anchor=table) if table else _to(order[order.index(step) + 1])


@blueprint.post("/wizard/<step>/typing")
def typing(step: str) -> ResponseReturnValue:
    """Keeps what is being typed, which the browser's own Back button would not send."""
    draft = _draft()
    if _is_open() and step in TITLES and request.form.get("sent", type=int) == draft.sent:
        order = steps(draft.typed)
        if step in order and all(map(_passes, order[: order.index(step)])):
            draft.take(_form(step))
    return ""


def _form(step: str) -> Form:
    if step == "summary":
        return Form((Section("", (_USE,)),))
    return _trial_form().form if step == "trial" else step_form(step, _draft().typed)


def _trial_form() -> TrialForm:
    return TrialForm(answers_of(_draft().typed), wizard_areas(_draft()).tried)


def _offering(form: Form) -> Form:
    """The form with a suggested value among its field's choices, but not chosen."""
    sections = (
        replace(
            section,
            parts=tuple(map(_offered, section.parts)),
            folded=section.folded and not section.holds_any(request.args),
        )
        for section in form.sections
    )
    return Form(tuple(sections))


def _offered(part: Text | Table) -> Text | Table:
    text = request.args.get(part.name)
    if text is None or not isinstance(part, Choice):
        return part
    return replace(part, choices={**part.choices, text: f"{part.words(text)}【答え合わせの候補】"})


def _passes(step: str) -> bool:
    """Refuses what is wrong at this step."""
    draft = _draft()
    if step == "sheet":
        return draft.subject is not None
    if step == "areas":
        return import_plan(draft).files is not None
    if step == "trial" and draft.typed.get("skipped"):
        return True
    form = _form(step)
    typed = with_defaults(form, draft.typed)
    form.check(typed)
    if step == "trial" and not refusals():
        trial = _trial_form()
        if trial.printed and not trial.results(typed):
            refuse(next(iter(trial.printed.values())).name, "計算の結果を、一つ以上入力してください。")
    elif step in _CHECKED_AS_TERMS:
        terms = terms_of(draft.typed)
        faults = faults_in(Written(terms, {}), MarketFolder(the_desk().data / "market"))
        for key in _FROM_THE_SHEET:
            if is_from_a_sheet(draft.typed) and key not in terms:
                faults.pop((key,), None)
        form.refuse(typed, faults, elsewhere=step in ("area", "bills"))
    return not refusals()


def _summary(context: dict[str, object]) -> ResponseReturnValue:
    typed, new = _draft().typed, wizard_areas(_draft())
    answers, trial_form, is_tried = answers_of(typed), _trial_form(), not typed.get("skipped")
    trial, effect = None, None
    with attempt():
        if is_tried:
            answers = replace(answers, subsidy=trial_form.subsidy(typed))
        destination = destination_of(answers, trial_form.market(typed) if is_tried else {})
        files, workspace = destination.opened(new.areas, new.groups)
        area = workspace.data.area(new.tried.id)
        if is_tried:
            trial = try_terms(workspace, area, answers.start, trial_form.results(typed))
        effect = effect_of_terms(None, workspace, area.id, area.terms[0].start)
        if posted():
            save_files(files)
            current_app.extensions.pop("wizard")
            return done(_SAVED, url_for("home.show"))
    forms = {step: step_form(step, typed) for step in steps(typed)}
    return page(
        "settings/wizard_summary",
        **context,
        forms={step: (form, with_defaults(form, typed)) for step, form in forms.items() if form.parts},
        new=new,
        trial=trial,
        effect=effect,
        printed=trial_form.printed,
        mendings=[
            [mending(edit, typed) for edit in suggestion.edits]
            for suggestion in (trial.suggestions if trial else ())
        ],
    )
