"""A month's revision once it is saved: all its letters in one PDF, and taking it back."""

from dataclasses import dataclass, replace
from io import BytesIO

from flask import abort, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.batch.watching import Unwatched
from gasnotice.core.months import Month
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import attempt, page, refuse
from gasnotice.desk.settings.routing import blueprint, finish, posted
from gasnotice.desk.state import current_workspace, end_turn, remembered, the_desk
from gasnotice.office import output_names
from gasnotice.office.deliveries import keep_options, usual_options
from gasnotice.office.settings.bulk_revision import cancel_revisions, revised_in
from gasnotice.office.settings.revision_letters import joined_letters, plan_joined_letters

_TITLE = "料金改定のお知らせ"


@dataclass
class _Letters:
    """The letters that were last asked for. They are forgotten when any file changes, so are never stale."""

    duplex: bool
    task: BackgroundTask | None = None
    content: bytes | None = None


@blueprint.route("/revisions/<month:start>", methods=["GET", "POST"])
def revision(start: Month) -> ResponseReturnValue:
    areas = revised_in(current_workspace(), start)
    if not areas:
        return redirect(url_for(".areas"), 303)
    if posted() and "make" in request.form:
        with attempt():
            _start_making(start, duplex="duplex" in request.form)
            return redirect(url_for(".revision", start=start), 303)
    elif posted() and (chosen := request.form.getlist("areas")):
        with attempt():
            files = cancel_revisions(current_workspace(), start, chosen)
            return finish(files, f"{len(chosen)}地区の改定を取り消しました。", url_for(".areas"))
    elif posted():
        refuse("areas", "改定を取り消す地区を選んでください。")
    return page("settings/revision", start=start, areas=areas, letters=_letters(start))


@blueprint.get("/revisions/<month:start>/letters")
def letters(start: Month) -> ResponseReturnValue:
    """Sends the letters that are ready. For a link that comes straight here, it makes them now."""
    made = _letters(start)
    content = made.content
    if content is None:
        workspace = current_workspace()
        plan = plan_joined_letters(workspace, start, duplex=made.duplex)
        end_turn()  # other screens stay usable meanwhile
        content = joined_letters(workspace, plan, Unwatched()) or abort(404)
    name = output_names.download(start, _TITLE, "両面印刷用" if made.duplex else "")
    return send_file(BytesIO(content), as_attachment=True, download_name=name)


def _letters(start: Month) -> _Letters:
    return remembered(
        ("letters", start), lambda: _Letters(usual_options(current_workspace().data.path).duplex)
    )


def _start_making(start: Month, *, duplex: bool) -> None:
    workspace, made, background = current_workspace(), _letters(start), the_desk().background
    plan = plan_joined_letters(workspace, start, duplex=duplex)
    data = workspace.data.path
    keep_options(data, replace(usual_options(data), duplex=duplex))

    def work(task: BackgroundTask) -> None:
        task.begin(f"{_TITLE}を作っています")
        made.content = joined_letters(workspace, plan, task)
        task.interrupted = made.content is None
        if made.content:
            task.result = f"{_TITLE}ができました。「地区と料金」からダウンロードできます"

    made.duplex, made.content = duplex, None
    background.start(f"{_TITLE}の作成", work)
    made.task = background.last
