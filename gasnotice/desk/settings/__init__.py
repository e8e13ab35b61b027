"""The screens that set a supplier up, and edit it."""

from flask import Blueprint, abort
from flask.typing import ResponseReturnValue

blueprint = Blueprint("settings", __name__, url_prefix="/settings")


@blueprint.get("/wizard", endpoint="wizard")
@blueprint.get("/areas", endpoint="areas")
@blueprint.get("/areas/<area_id>", endpoint="area")
@blueprint.get("/company", endpoint="company")
def _absent(area_id: str = "") -> ResponseReturnValue:
    abort(404)
