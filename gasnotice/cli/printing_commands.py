"""The commands that write into the output folder."""

from gasnotice.cli.call import Call
from gasnotice.cli.options import clash, refused
from gasnotice.cli.session import Session
from gasnotice.core.problems import Fault
from gasnotice.inputs.template_library import TemplateLibrary
from gasnotice.office import output_names
from gasnotice.office.drafts.export import plan_export
from gasnotice.office.drafts.letters import plan_letters
from gasnotice.office.drafts.notices_and_handouts import PrintRoom, plan_build, plan_handouts
from gasnotice.office.drafts.prepare import plan_prepare
from gasnotice.office.drafts.price_lists import plan_price_lists
from gasnotice.office.output import OutputPlan
from gasnotice.office.site import build_site
from gasnotice.office.workspace import Workspace


def prepare(session: Session) -> int:
    request, folder, room = session.request, session.call.output, _print_room(session.call)
    return session.write(lambda workspace: plan_prepare(workspace, request, folder, print_room=room))


def build(session: Session) -> int:
    call, room = session.call, _print_room(session.call)
    if call.all_months and call.month:
        raise clash("--month", "--all-months")

    def plan(workspace: Workspace) -> OutputPlan:
        if call.layout is not None and not any(area.supplier.templates for area in workspace.data.areas):
            try:
                TemplateLibrary(call.data).layout(call.layout)
            except Fault as fault:
                raise refused("--layout", fault) from None
        return plan_build(
            workspace,
            session.request,
            call.output,
            layout=call.layout,
            all_months=call.all_months,
            print_room=room,
        )

    return session.write(plan)


def handout(session: Session) -> int:
    request, lookup, room = session.request, session.call.lookup, _print_room(session.call)
    return session.write(lambda workspace: plan_handouts(workspace, request, lookup=lookup, print_room=room))


def letter(session: Session) -> int:
    return session.write(lambda workspace: plan_letters(workspace, session.request))


def pricelist(session: Session) -> int:
    return session.write(lambda workspace: plan_price_lists(workspace, session.request))


def export(session: Session) -> int:
    return session.write(lambda workspace: plan_export(workspace, session.request, session.call.encoding))


def site(session: Session) -> int:
    draft = session.call.draft
    index = f"{output_names.site_folder(draft=draft)}/{output_names.SITE_INDEX}"
    return session.files(lambda workspace: build_site(workspace, session.output, draft=draft), only=index)


def _print_room(call: Call) -> PrintRoom:
    if call.duplex:
        return PrintRoom.DUPLEX
    return PrintRoom.COMBINED if call.combine else PrintRoom.NO
