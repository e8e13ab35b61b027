"""Downloading a backup, and starting an empty desk from one."""

from contextlib import suppress
from datetime import date
from tempfile import TemporaryFile

from flask import Blueprint, request, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.problems import DataError
from gasnotice.desk.forms import attempt, done, page, refusals, refuse
from gasnotice.desk.guards import RESTORE_ADDRESS
from gasnotice.desk.state import current_agenda, current_workspace, is_set_up, the_desk
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office.handover.backups import restore_backup, write_backup
from gasnotice.office.handover.remaking import pass_on

blueprint = Blueprint("backups", __name__)


@blueprint.post("/backup")
def download() -> ResponseReturnValue:
    today, file = date.today(), TemporaryFile()  # noqa: SIM115  The response closes it once it is sent.
    with suppress(DataError):  # data that cannot be read is no reason to withhold the backup
        pass_on(current_workspace(), current_agenda(), the_desk().output)
    with attempt():
        write_backup(the_desk().data, file, today)
    if refusals():
        file.close()
        return page("backup_failed")
    size = file.seek(0, 2)
    file.seek(0)
    name = f"ガス料金のお知らせ_バックアップ_{today}.zip"
    response = send_file(file, "application/zip", as_attachment=True, download_name=name)
    response.content_length = size
    return response


@blueprint.route(RESTORE_ADDRESS, methods=["GET", "POST"])
def restore() -> ResponseReturnValue:
    in_use = is_set_up()
    if request.method == "POST":
        upload = request.files.get("backup")
        if in_use:
            refuse("backup", "この作業フォルダーは使用中のため、何も変えていません。")
        elif not upload:
            refuse("backup", "バックアップのファイルを選んでください。")
        else:
            with attempt():
                day = WESTERN.day(restore_backup(the_desk().data, upload.stream))
                said = (
                    f"{day}のバックアップから戻しました。その日より後に入力や発行をした分は、入っていません。"
                )
                return done(said, url_for("home.show"))
    return page("restore", in_use=in_use)
