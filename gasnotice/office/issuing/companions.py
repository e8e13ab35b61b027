"""What is kept beside the notices that go out: a revision's letter, and each price list that is now whole."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from gasnotice.checks.published_figures import standing
from gasnotice.core.months import Month
from gasnotice.core.notices import Correction, Notice
from gasnotice.core.problems import DataError, Need
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.papers.letter_pdf import LetterPdf
from gasnotice.documents.papers.price_list_pdf import PriceListPdf
from gasnotice.ledger.kept_files import Form, short_digest
from gasnotice.ledger.records import Record
from gasnotice.ledger.snapshots import is_of_the_tariff
from gasnotice.office.books import Books
from gasnotice.office.drafts.built import Built
from gasnotice.office.drafts.letters import letter_claim, letter_document, letter_name
from gasnotice.office.drafts.price_lists import PriceList, price_lists
from gasnotice.office.issuing.originals import issued_notice
from gasnotice.office.issuing.postings import Original, Posting


def with_companions(
    books: Books, postings: Sequence[Posting], built: Built | None = None
) -> tuple[Posting, ...]:
    """One that was built is kept as it is. One that cannot be made never holds up a notice."""
    return (*(_with_letters(books, one, built) for one in postings), *_lists(books, postings, built))


def list_edition(month: Month, records: Iterable[Record]) -> str:
    """It changes with the areas on the list, and with the edition of any."""
    issues = ((record.area, record.issues[month]) for record in records)
    return short_digest(repr(sorted((area, one.edition, one.sample) for area, one in issues)).encode())


def list_posting(books: Books, listed: PriceList, month: Month, edition: str, pdf: Document) -> Posting:
    original = Original(books.ledger.list_shelf(listed.id), month, edition, Form.PDF, pdf)
    return Posting(Need("", listed.id, month), (original,))


def _with_letters(books: Books, posting: Posting, built: Built | None) -> Posting:
    letters = []
    for notice in (one for one in posting.originals if one.form is Form.PDF):
        with suppress(DataError):
            if letter := _letter(books, posting, notice, built):
                letters.append(replace(notice, form=Form.LETTER, document=letter))
    return replace(posting, originals=(*posting.originals, *letters))


def _letter(books: Books, posting: Posting, notice: Original, built: Built | None) -> Document | None:
    """A new edition keeps the letter that went out. If it amends the tariff, it gets a marked one."""
    area, month = books.data.area(posting.need.area), notice.month
    letter = letter_document(books, area, month)
    if letter is None:
        return None
    if not (posting.amended and posting.before and posting.after):
        drawn = built.claimed(letter_name(area, month), letter_claim(letter)) if built else None
        return drawn or letter
    before, now = (_to_the_tariff(record, month) for record in (posting.before, posting.after))
    sent = notice.shelf.find(month, posting.before.issues[month].edition, Form.LETTER)
    if sent and len(before) == len(now):
        return KeptCopy(sent)
    return LetterPdf(replace(letter.letter, corrections=now))


def _to_the_tariff(record: Record, month: Month) -> tuple[Correction, ...]:
    corrections = record.corrections_of_summary(month)
    return tuple(one for one in corrections if any(map(is_of_the_tariff, one.differences)))


def _lists(books: Books, postings: Sequence[Posting], built: Built | None) -> Iterator[Posting]:
    new = {(notice.area.id, notice.month): notice for one in postings for notice in one.notices}
    after = {one.after.area: one.after for one in postings if one.after}
    for listed in price_lists(books.data):
        ids = {area.id for area in listed.areas}
        for month in sorted({month for area_id, month in new if area_id in ids}):
            with suppress(DataError):
                records = {
                    area.id: after.get(area.id) or books.ledger.record(area) for area in listed.on(month)
                }
                published = (area_id for area_id, record in records.items() if month in record.issues)
                if listed.is_for_the_site(month) and not listed.lacks(month, published):
                    pdf = PriceListPdf(tuple(_notices(books, listed, month, records, new)))
                    kept = built.or_drawn(listed.output_name(month), pdf) if built else pdf
                    yield list_posting(books, listed, month, list_edition(month, records.values()), kept)


def _notices(
    books: Books,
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
        held = standing(books.planner, area, records[area.id])
        if held.errors:
            raise DataError(*held.errors)
        yield issued_notice(books, area, month, held)
