"""Which areas, months and editions a file in the output folder holds, as the manifest keeps them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gasnotice.batch.fingerprint import fingerprint
from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month
from gasnotice.core.suppliers import Area, PrintedArea
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.ledger.kept_files import short_digest
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import Record
from gasnotice.ledger.snapshots import snapshot


class Holding(NamedTuple):
    """One area's part of a file. Months are text, as JSON gives them back."""

    area: str
    editions: Mapping[str, int]  # by month: the edition that stood, or that the notice would have become
    figures: Mapping[str, str]  # by month: a digest of its figures, as a record would hold them
    sample: bool
    kept: str = ""  # the name of the kept document, if the file is a copy of one
    terms: str = ""  # for a letter, which has no month's figures: the fingerprint of the terms it announces

    def contradicts(self, record: Record) -> bool:
        """Whether the record now has another edition of one of its notices, or other figures."""
        if any(record.edition(_month(text)) != edition for text, edition in self.editions.items()):
            return True
        recorded = ((record.months.get(_month(text)), held) for text, held in self.figures.items())
        return any(figures and _digest(figures) != held for figures, held in recorded)

    def announces_other_terms(self, area: Area, record: Record) -> bool:
        """Whether it is a letter whose month was then published under other terms."""
        months = (month for month in map(_month, self.editions) if self.terms and month in record.months)
        return any(fingerprint(area.terms_for(month)) != self.terms for month in months)


def holding(
    area: PrintedArea, record: Record, notices: Iterable[Month], printed: Iterable[Calculation] = ()
) -> Holding:
    """What a file holds, if it belongs to the `notices` of these months and prints the `printed` ones."""
    return Holding(
        area.id,
        {str(month): record.edition(month) for month in notices},
        {
            str(calculation.month): _digest(
                record.months.get(calculation.month) or RecordedMonth.of(snapshot(calculation))
            )
            for calculation in printed
        },
        area.supplier.sample,
    )


def of_document(held: Holding, document: Document) -> Holding:
    return held._replace(kept=document.kept.name) if isinstance(document, KeptCopy) else held


def _digest(figures: RecordedMonth) -> str:
    return short_digest(figures.text.encode("utf-8", "backslashreplace"))


def _month(text: str) -> Month:
    return Month(int(text[:4]), int(text[5:]))
