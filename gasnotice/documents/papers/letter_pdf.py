"""The letter that announces a revision."""

from dataclasses import dataclass

from gasnotice.documents.engine.press import Press
from gasnotice.documents.views.letter_view import Letter, LetterView

TEMPLATE = "letter/letter.html.j2"


@dataclass(frozen=True)
class LetterPdf:
    letter: Letter

    def make(self, press: Press) -> bytes:
        return press.pdf(self.letter.area, TEMPLATE, {"letter": LetterView(self.letter)})
