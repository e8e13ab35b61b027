"""Setting a supplier up in an empty folder, one question at a time. Nothing is written before the last."""

from dataclasses import replace
from typing import Any

from flask import abort, current_app, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, done, page, refusals, refuse, save_files
from gasnotice.desk.settings.controls import Choice, Text
from gasnotice.desk.settings.routing import blueprint, posted
from gasnotice.desk.settings.unsaved_forms import Draft
from gasnotice.desk.settings.value_forms import Form, Section, Table
from gasnotice.desk.settings.wizard_steps import TITLES, answers_of, step_form, steps, terms_of, with_defaults
from gasnotice.desk.settings.wizard_trial import TrialForm, mending
from gasnotice.desk.state import is_set_up, the_desk
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.office.settings.effects import effect_of_terms
from gasnotice.office.settings.first_supplier import first_supplier
from gasnotice.office.settings.trial import try_terms
from gasnotice.office.settings.written_terms import Written, faults_in
from gasnotice.office.workspace import open_workspace

_USE = Choice(
    ("use",),
    "使い方",
    size="radios",
    default="real",
    choices={"real": "本番として使う", "practice": "まず練習する"},
    notes={"practice": "お知らせに「見本」と入ります。「会社情報」から、いつでも本番に切り替えられます"},
)
_SAVED = "設定を保存しました。ほかの地区は「地区と料金」、ロゴや連絡先は「会社情報」から入力できます。"
_LAST_STEPS = ("trial", "summary")


def _draft() -> Draft:
    draft: Draft = current_app.extensions.setdefault("wizard", Draft())
    return draft


def _to(step: str, **query: Any) -> ResponseReturnValue:
    return redirect(url_for(".wizard", step=step, **query), 303)


@blueprint.route("/wizard", methods=["GET", "POST"])
@blueprint.route("/wizard/<step>", methods=["GET", "POST"])
def wizard(step: str = "company") -> ResponseReturnValue:
    if is_set_up():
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
    if posted():
        table = draft.submit(form)
        if "back" in request.form:
            return _to(order[max(order.index(step) - 1, 0)])
        if table and not refusals():
            return _to(step, _anchor=table)
        if step == "trial":
            draft.typed["skipped"] = request.form.get("skip", "")
        if step != "summary" and not refusals():
            order = steps(draft.typed)
            return _to(order[order.index(step) + 1])
    elif "refused" in request.args:
        _passes(step)
    context = {"step": step, "order": order, "titles": TITLES, "form": _offering(form), "draft": draft}
    context["typed"] = with_defaults(form, draft.typed)
    return _summary(context) if step == "summary" else page("settings/wizard", **context)


@blueprint.post("/wizard/<step>/typing")
def typing(step: str) -> ResponseReturnValue:
    """Keeps what is being typed, which the browser's own Back button would not send."""
    draft = _draft()
    if not is_set_up() and step in TITLES and request.form.get("sent", type=int) == draft.sent:
        order = steps(draft.typed)
        if step in order and all(map(_passes, order[: order.index(step)])):
            draft.take(_form(step))
    return ""


def _form(step: str) -> Form:
    typed = _draft().typed
    if step == "summary":
        return Form((Section("", (_USE,)),))
    return TrialForm(answers_of(typed)).form if step == "trial" else step_form(step, typed)


def _offering(form: Form) -> Form:
    """With a suggested value among its field's choices, but not chosen."""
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
    draft, form = _draft(), _form(step)
    if step == "trial" and draft.typed.get("skipped"):
        return True
    typed = with_defaults(form, draft.typed)
    form.check(typed)
    if step == "trial" and not refusals():
        trial = TrialForm(answers_of(draft.typed))
        if trial.printed and not trial.results(typed):
            refuse(next(iter(trial.printed.values())).name, "計算の結果を、一つ以上入力してください。")
    elif step in ("formula", "rounding", "prices", "area"):
        market = MarketFolder(the_desk().data / "market")
        form.refuse(typed, faults_in(Written(terms_of(draft.typed), {}), market), elsewhere=step == "area")
    return not refusals()


def _summary(context: dict[str, object]) -> ResponseReturnValue:
    data, typed = the_desk().data, _draft().typed
    answers, trial, effect = answers_of(typed), None, None
    trial_form = TrialForm(answers)
    with attempt():
        files = first_supplier(data, answers, {} if typed.get("skipped") else trial_form.market(typed))
        workspace = open_workspace(data, files)
        area = workspace.data.area(answers.area_id)
        if not typed.get("skipped"):
            trial = try_terms(workspace, area, answers.start, trial_form.results(typed))
        effect = effect_of_terms(None, workspace, area.id, answers.start)
        if posted():
            save_files(files)
            current_app.extensions.pop("wizard")
            return done(_SAVED, url_for("home.show"))
    forms = {step: step_form(step, typed) for step in steps(typed) if step not in _LAST_STEPS}
    return page(
        "settings/wizard_summary",
        **context,
        forms={step: (form, with_defaults(form, typed)) for step, form in forms.items()},
        trial=trial,
        effect=effect,
        printed=trial_form.printed,
        mendings=[
            [mending(edit, typed) for edit in suggestion.edits]
            for suggestion in (trial.suggestions if trial else ())
        ],
    )
