"""What is kept beside the notices that go out: a revision's letter, and each price list that is now whole."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from gasnotice.checks.published_figures import check_record
from gasnotice.core.months import Month
from gasnotice.core.notices import Correction, Notice
from gasnotice.core.problems import AffectedArea, DataError
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.papers.letter_pdf import LetterPdf
from gasnotice.documents.papers.price_list_pdf import PriceListPdf
from gasnotice.ledger.kept_files import KeptKind, short_digest
from gasnotice.ledger.records import Record
from gasnotice.ledger.snapshots import is_of_the_tariff
from gasnotice.office import output_names
from gasnotice.office.drafts.built_files import BuiltFiles
from gasnotice.office.drafts.letters import letter_claim, letter_document
from gasnotice.office.drafts.price_lists import PriceList, price_lists
from gasnotice.office.issuing.kept_notices import issued_notice
from gasnotice.office.issuing.postings import DocumentToKeep, Posting
from gasnotice.office.workspace import Workspace


def with_letters_and_lists(
    workspace: Workspace, postings: Sequence[Posting], built: BuiltFiles | None = None
) -> tuple[Posting, ...]:
    """The postings, with the letters and price lists to keep beside them.

    One that was built is kept as it is, and one that cannot be made holds up no notice.
    """
    return (
        *(_with_letters(workspace, posting, built) for posting in postings),
        *_lists(workspace, postings, built),
    )


def list_edition(month: Month, records: Iterable[Record]) -> str:
    """A price list's edition: a digest of the areas on it, and of each one's edition."""
    issues = ((record.area, record.issues[month]) for record in records)
    return short_digest(repr(sorted((area, issue.edition, issue.sample) for area, issue in issues)).encode())


def list_posting(
    workspace: Workspace, listed: PriceList, month: Month, edition: str, pdf: Document
) -> Posting:
    original = DocumentToKeep(workspace.ledger.kept_list_folder(listed.id), month, edition, KeptKind.PDF, pdf)
    return Posting(AffectedArea("", listed.id, month), (original,))


def _with_letters(workspace: Workspace, posting: Posting, built: BuiltFiles | None) -> Posting:
    if posting.after is None:
        return posting
    letters = []
    for notice in (original for original in posting.originals if original.kind is KeptKind.PDF):
        with suppress(DataError):
            if letter := _letter(workspace, posting, notice, built):
                letters.append(replace(notice, kind=KeptKind.LETTER, document=letter))
    return replace(posting, originals=(*posting.originals, *letters))


def _letter(
    workspace: Workspace, posting: Posting, notice: DocumentToKeep, built: BuiltFiles | None
) -> Document | None:
    """A new edition keeps the letter that went out. If it amends the tariff, it gets a marked one."""
    area, month = workspace.data.area(posting.need.area), notice.month
    letter = letter_document(workspace, area, month)
    if letter is None:
        return None
    if not (posting.amended and posting.before and posting.after):
        drawn = built.claimed(output_names.letter(area.id, month), letter_claim(letter)) if built else None
        return drawn or letter
    before, now = (_to_the_tariff(record, month) for record in (posting.before, posting.after))
    sent = notice.kept_folder.find(month, posting.before.issues[month].edition, KeptKind.LETTER)
    if sent and len(before) == len(now):
        return KeptCopy(sent)
    return LetterPdf(replace(letter.letter, corrections=now))


def _to_the_tariff(record: Record, month: Month) -> tuple[Correction, ...]:
    corrections = record.corrections_of_summary(month)
    return tuple(
        correction for correction in corrections if any(map(is_of_the_tariff, correction.differences))
    )


def _lists(workspace: Workspace, postings: Sequence[Posting], built: BuiltFiles | None) -> Iterator[Posting]:
    new = {(notice.area.id, notice.month): notice for posting in postings for notice in posting.notices}
    after = {posting.after.area: posting.after for posting in postings if posting.after}
    for listed in price_lists(workspace.data):
        ids = {area.id for area in listed.areas}
        for month in sorted({month for area_id, month in new if area_id in ids}):
            with suppress(DataError):
                records = {
                    area.id: after.get(area.id) or workspace.ledger.record(area) for area in listed.on(month)
                }
                published = (area_id for area_id, record in records.items() if month in record.issues)
                if listed.is_for_the_site(month) and not listed.lacks(month, published):
                    pdf = PriceListPdf(tuple(_notices(workspace, listed, month, records, new)))
                    kept = built.or_drawn(output_names.price_list(listed.id, month), pdf) if built else pdf
                    yield list_posting(workspace, listed, month, list_edition(month, records.values()), kept)


def _notices(
    workspace: Workspace,
    listed: PriceList,
    month: Month,
    records: Mapping[str, Record],
    new: Mapping[tuple[str, Month], Notice],
) -> Iterator[Notice]:
    """Raises DataError if an area's published figures are no longer the data's."""
    for area in listed.on(month):
        if (area.id, month) in new:
            yield new[area.id, month]
            continue
        record_check = check_record(workspace.planner, area, records[area.id])
        if record_check.errors:
            raise DataError(*record_check.errors)
        yield issued_notice(workspace, area, month, record_check)
