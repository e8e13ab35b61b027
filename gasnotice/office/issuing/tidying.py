"""Bringing an area's record and kept files back into agreement, without losing anything that went out.

Call these under the ledger's lock.
"""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from gasnotice.batch.manifest import Manifest
from gasnotice.batch.safe_files import move, write_whole, writing
from gasnotice.core.problems import DataError
from gasnotice.inputs.files import read_bytes
from gasnotice.ledger.kept_files import KeptFile, short_digest
from gasnotice.ledger.published_folder import Ledger
from gasnotice.ledger.records import Record
from gasnotice.ledger.survey import Survey, survey


def tidy(ledger: Ledger, found: Survey) -> None:
    """Each step can be killed and run again: no file goes before those that it explains."""
    for path in found.leftovers:
        with writing(path):
            path.unlink(missing_ok=True)
    if found.later:
        write_whole(ledger.path(found.area), read_bytes(found.later.path))
    if found.later or found.lacks_spare:
        keep_spare_copy(ledger, found.area)
    for path in (*found.unexplained, *(copy.path for copy in found.diverged)):
        move(path, ledger.set_aside_folder(found.area) / path.name)
    spare = ledger.spare_copy(found.area, found.latest.stamp)
    for path in (*found.needless, *([found.later.path] if found.later else [])):
        if path.parent != spare.parent:
            put_out_of_the_way(ledger, path)
        elif path != spare:
            with writing(path):
                path.unlink(missing_ok=True)


def keep_spare_copy(ledger: Ledger, area_id: str) -> None:
    """Copies a record. The write need not be atomic: if it is cut short, the next act does it again."""
    if ledger.path(area_id).exists():
        content = read_bytes(ledger.path(area_id))
        spare = ledger.spare_copy(area_id, short_digest(content))
        with writing(spare):
            if not spare.exists() or spare.stat().st_size != len(content):
                spare.parent.mkdir(parents=True, exist_ok=True)
                spare.write_bytes(content)


def put_out_of_the_way(ledger: Ledger, path: Path) -> None:
    move(path, ledger.replaced_folder / path.name)


def replace_damaged_record(ledger: Ledger, area_id: str) -> None:
    """Replaces a damaged record by its spare copy, if it has one. A record that can be read is left alone."""
    with suppress(DataError):
        ledger.stored(area_id)
        return
    found = survey(ledger, area_id, Record(area_id))
    if found.later:
        put_out_of_the_way(ledger, ledger.path(area_id))
        tidy(ledger, found)


def recover(ledger: Ledger, area_id: str, spoiled: Iterable[KeptFile], output: Manifest) -> None:
    """Puts back the very bytes of each lost or damaged file, if a copy is set aside or in the output folder.

    A damaged file is moved away in any case, so that it can be drawn again.
    """
    for kept in spoiled:
        if kept.path.exists():
            put_out_of_the_way(ledger, kept.path)
        aside = KeptFile(ledger.set_aside_folder(area_id), kept.name)
        if content := aside.content() or output.content_with(kept.digest):
            write_whole(kept.path, content)
