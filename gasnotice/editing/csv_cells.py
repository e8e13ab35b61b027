"""Changing cells of a CSV file, and leaving every other byte as it is."""

import re

from gasnotice.core.problems import Fault, msg
from gasnotice.editing.cell_changes import Change
from gasnotice.inputs.files import LINE_END, encoding_of
from gasnotice.inputs.spellings.numbers import is_figure
from gasnotice.inputs.tables.sheets import Place, Sheet

Span = tuple[int, int]


def edit_csv(content: bytes, sheet: Sheet, change: Change, delimiter: str) -> bytes:
    encoding = encoding_of(content, sheet.file)
    text = content.decode(encoding)
    rows = _spans(text, delimiter)
    all_quoted = all(text[start:end][:1] in ('"', "") for row in rows for start, end in row)
    written: dict[int, dict[int, str]] = {}
    for place, value in change.values.items():
        written.setdefault(place.line, {})[place.column] = _cell(value.text, delimiter, quoted=all_quoted)
    splices: list[tuple[Span, str]] = []
    new_rows: list[tuple[Span, str]] = []  # they follow any cell that is added to the row above
    if (gap := change.gap) and not gap.column:
        above = rows[gap.at - 2]
        line_end = found[0] if (found := LINE_END.match(text, rows[0][-1][1])) else "\r\n"
        for line in range(gap.at, gap.at + gap.rows):
            cells = written.pop(line)
            columns = range(max(len(above), max(cells) + 1))
            new_rows.append((_end(above), line_end + delimiter.join(cells.get(n, "") for n in columns)))
    for line, spans in enumerate(rows, 1):
        cells = written.get(change.moved(Place(line, 0)).line, {})
        if gap and gap.column and len(spans) >= max(gap.at, 2):
            splices.append((_end(spans[: gap.at]), delimiter + cells.pop(gap.at, "")))
        splices += [(spans[n], new) for n, new in cells.items() if n < len(spans)]
        if beyond := range(len(spans), max(cells, default=0) + 1):
            splices.append((_end(spans), "".join(delimiter + cells.get(n, "") for n in beyond)))
    # Shift_JIS has two codes for some characters, so the old text is never encoded back.
    pieces, done, offset = [], 0, 0
    for (start, end), new in sorted([*splices, *new_rows], key=lambda splice: splice[0][0]):
        kept = len(text[done:start].encode(encoding))
        pieces += [content[offset : offset + kept], _encoded(new, encoding)]
        done, offset = end, offset + kept + len(text[start:end].encode(encoding))
    return b"".join([*pieces, content[offset:]])


def _end(spans: list[Span]) -> Span:
    return spans[-1][1], spans[-1][1]


def _spans(text: str, delimiter: str) -> list[list[Span]]:
    """Where each cell of each row starts and ends."""
    mark = re.escape(delimiter)
    cell = re.compile(rf'\ufeff*((?: *"(?:[^"]|"")*+")?[^{mark}\r\n\x1a]*)({mark}|{LINE_END.pattern}|\x1a*)')
    rows: list[list[Span]] = [[]]
    for match in cell.finditer(text):
        rows[-1].append(match.span(1))
        if match[2] != delimiter:
            if match.end() == len(text):
                break
            rows.append([])
    return rows


def _cell(text: str, delimiter: str, *, quoted: bool) -> str:
    if text.startswith(("=", "+", "-", "@", "'")) and text != "-" and not is_figure(text):
        text = f"'{text}"  # or Excel would take it for a formula
    if quoted or re.search(rf'["\r\n{re.escape(delimiter)}]', text):
        return '"' + text.replace('"', '""') + '"'
    return text


def _encoded(text: str, encoding: str) -> bytes:
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as failure:
        message = msg(
            'The file\'s encoding cannot hold "{text}", so it needs saving as CSV UTF-8.',
            text=text[failure.start : failure.end],
        )
        raise Fault(message) from None
