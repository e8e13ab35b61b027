"""Changing cells of a CSV file, and leaving every other byte as it is."""

import re
from collections.abc import Mapping

from gasnotice.core.problems import Location, error, msg
from gasnotice.inputs.files import LINE_END, encoding_of

Cells = Mapping[int, str]  # text by column


def edit_csv(
    content: bytes, file: str, delimiter: str, changed: Mapping[int, Cells], added: Mapping[int, list[Cells]]
) -> bytes:
    """`changed` is by the line that a row starts on, and `added` by the line of the row that they follow."""
    encoding = encoding_of(content, file)
    text = content.decode(encoding)
    rows = _spans(text, delimiter)
    line_end = found[0] if (found := LINE_END.search(text)) else "\r\n"
    splices = []
    for line, cells in changed.items():
        spans = rows[line]
        splices += [(*spans[n], _quoted(new, delimiter)) for n, new in cells.items() if n < len(spans)]
        extra = range(len(spans), max(cells) + 1)
        tail = "".join(delimiter + _quoted(cells.get(n, ""), delimiter) for n in extra)
        splices.append((spans[-1][1], spans[-1][1], tail))
    for line, new_rows in added.items():
        for cells in new_rows:
            columns = range(max(len(rows[line]), max(cells) + 1))
            row = delimiter.join(_quoted(cells.get(n, ""), delimiter) for n in columns)
            splices.append((rows[line][-1][1], rows[line][-1][1], line_end + row))
    pieces, done = [], 0
    for start, end, new in sorted(splices, key=lambda splice: splice[0]):
        pieces += [content[done : len(text[:start].encode(encoding))], _encoded(new, encoding, file)]
        done = len(text[:end].encode(encoding))
    return b"".join([*pieces, content[done:]])


def _spans(text: str, delimiter: str) -> dict[int, list[tuple[int, int]]]:
    """Where each cell starts and ends, by the line that its row starts on."""
    mark = re.escape(delimiter)
    cell = re.compile(rf'(\ufeff*)((?: *"(?:[^"]|"")*")?[^{mark}\r\n\x1a]*)({mark}|{LINE_END.pattern}|\x1a*)')
    rows: dict[int, list[tuple[int, int]]] = {}
    line = first = 1
    for match in cell.finditer(text):
        rows.setdefault(first, []).append(match.span(2))
        line += len(LINE_END.findall(match[0]))
        if match[3] != delimiter:
            first = line
            if match.end() == len(text):
                break
    return rows


def _quoted(text: str, delimiter: str) -> str:
    if re.search(rf'["\r\n{re.escape(delimiter)}]', text):
        return '"' + text.replace('"', '""') + '"'
    return text


def _encoded(text: str, encoding: str, file: str) -> bytes:
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as failure:
        message = msg(
            'The file is in Shift_JIS, which cannot hold "{text}". Save it from Excel as CSV UTF-8 first.',
            text=text[failure.start : failure.end],
        )
        raise error(Location(file), message) from None
