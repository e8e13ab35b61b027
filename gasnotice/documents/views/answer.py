"""What a resident is told of a month, as text. The handout, the cover, the site and the messages share it."""

from dataclasses import dataclass

from markupsafe import Markup

from gasnotice.core.bills import bill, subsidy_share
from gasnotice.core.causes import CauseKind
from gasnotice.core.notices import Page
from gasnotice.documents.views.change import CauseView, ChangeView, Move
from gasnotice.documents.views.households import model_label, usual_usage
from gasnotice.documents.views.summary import adjustment_label, headline_figure, unit_price_move
from gasnotice.documents.wording.formats import number, price
from gasnotice.documents.wording.sentences import Sentences
from gasnotice.documents.wording.voice import NOTHING, Voice


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Figures include tax, and come without their 円. Text that does not apply is empty."""

    month: str  # 2026年4月
    label: str  # 標準的なご家庭のガス料金 or, with no tiers, 1㎥あたりの値引き後の調整額
    usage: str  # empty with no tiers
    figure: str
    basis: str  # 税込, or 税込・値引き後
    contained_tax: str
    move: Move | None  # of `figure`; None if there is no last month to compare with
    because: str  # 値引きの終了により, where a subsidy is the main cause
    caveat: Markup  # that others pay more, where `move` is no rise
    previous_month: str
    previous: str  # last month's `figure`
    causes: tuple[CauseView, ...]  # their amounts lead from `previous` to `figure`
    others: tuple[Markup, ...]  # who else is affected
    no_action: Markup  # at a revision: that the customer need do nothing
    subsidies: tuple[Markup, ...]  # those in this month's prices
    ending: Markup  # that these prices end
    unit_price_move: Move | None  # of the price of one m³ at `usage`, after any subsidy


def month_answer(page: Page, account: ChangeView | None, voice: Voice, ending: Markup) -> Answer:
    now, before, notes = page.calculation, page.previous, Sentences(page.calculation, voice)
    if now.prices:
        usage = usual_usage(now)
        made = bill(now, usage)
        label, figure, tax = model_label(now, voice), number(made.total), number(made.contained_tax)
        move, previous = (account.move, account.bill.previous) if account and account.bill else (None, "")
        subsidised = bool(now.subsidy or now.contract_subsidies) and bool(subsidy_share(now, usage))
    else:
        usage, tax, subsidised = None, "", False
        label, figure = f"1㎥あたりの{adjustment_label(page)}", price(headline_figure(now, None))
        move = unit_price_move(page)
        previous = price(headline_figure(before, None)) if before and move else ""
    rises = move is not None and move.sign > 0
    return Answer(
        month=voice.calendar.month(now.month),
        label=label,
        usage=number(usage) if usage else "",
        figure=figure,
        basis="税込・値引き後" if subsidised else "税込",
        contained_tax=tax,
        move=move,
        because=_because(account.causes, move) if account and move else "",
        caveat=voice.say("others_caveat") if account and account.others_pay_more and not rises else NOTHING,
        previous_month=account.month if account else "",
        previous=previous,
        causes=tuple(account.causes) if account else (),
        others=tuple(account.others) if account else (),
        no_action=voice.say("no_action") if account and account.revised else NOTHING,
        subsidies=tuple(filter(None, (notes.subsidy("subsidy_included"), *notes.contract_subsidies))),
        ending=ending,
        unit_price_move=unit_price_move(page),
    )


def _because(causes: list[CauseView], move: Move) -> str:
    """The headline's reason, so that a subsidy's end is not taken for a rise, nor its start for a cut."""
    same_way = [cause for cause in causes if cause.sign == move.sign != 0]
    if not same_way or same_way[0].kind is not CauseKind.SUBSIDY:
        return ""
    alone = sum(cause.sign != 0 for cause in causes) == 1
    return f"{'' if alone else 'おもに'}{same_way[0].name}により"
