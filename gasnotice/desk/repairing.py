"""After a restore, a sync conflict or damage: what happened, and a button for each mend."""

from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.problems import merged
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import attempt, done, page, seen_versions
from gasnotice.desk.open_items import inspection
from gasnotice.desk.progress import start
from gasnotice.desk.signing import save_acknowledgements
from gasnotice.desk.state import current_workspace, the_desk
from gasnotice.office.entry.copy_choice import choose, conflict_copies
from gasnotice.office.handover.lost_figures import put_back
from gasnotice.office.issuing import acts
from gasnotice.office.issuing.repair import ledger_problems
from gasnotice.office.outdated_files import outdated_files
from gasnotice.office.output import Output

blueprint = Blueprint("repairing", __name__)


@blueprint.route("/repair", methods=["GET", "POST"])
def show() -> ResponseReturnValue:
    workspace, desk = current_workspace(), the_desk()
    problems, copies = merged(ledger_problems(workspace)), conflict_copies(workspace)
    doubts = [problem for problem in problems if problem.doubt]
    inspected = inspection()
    lost = inspected.lost_figures if inspected else []
    if request.method == "POST":
        with attempt():
            if "copy" in request.form:
                named = (found for found in copies if found.copy.name == request.form["copy"])
                use_copy = request.form.get("keep") == "copy"
                choose(workspace, seen_versions(), next(named, None) or abort(400), use_copy=use_copy)
                return done(
                    "1つにしました。使わなかったほうは、backups フォルダーに残してあります。", request.path
                )
            if "put_back" in request.form:
                put_back(workspace, seen_versions(), lost)
                return done(f"数字を{len(lost)}件、表に書き戻しました。", url_for("home.show"))
            if "mend" in request.form:

                def work(task: BackgroundTask, output: Output) -> None:
                    task.begin("記録とPDFを確かめています")
                    task.take_act(acts.repair(desk.data, output))
                    task.result = None if task.interrupted else "点検と修復が終わりました"

                return start("点検と修復", work)
            return save_acknowledgements(doubts)
    return page(
        "repair",
        copies=copies,
        faults=[problem for problem in problems if not problem.doubt],
        doubts=doubts,
        lost=lost,
        outdated=outdated_files(workspace, desk.output),
    )
