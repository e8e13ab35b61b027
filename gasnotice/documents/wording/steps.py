"""A worked formula as lines of a page: in names, in figures, and its result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from markupsafe import Markup, escape

from gasnotice.core.figures import ONE, Figure, percent
from gasnotice.core.formulas import Name, Negation, Node, Operation, Rounded, Step, evaluate, walk, work
from gasnotice.documents.wording.formats import is_cut, number, rounding_words, width

TAX_FACTORS = (Operation("+", ONE, Name("tax")), Operation("+", Name("tax"), ONE))

_SIGNS = {"+": "＋", "-": "-", "*": "×", "/": "÷"}
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2}
_CHOICES = {"min": "小さい方", "max": "大きい方"}
_LETTERS = [chr(code) for code in range(ord("㋐"), ord("㋾"))]


@dataclass(frozen=True)
class Term:
    """How a name in a formula is shown."""

    name: str
    label: str
    unit: str = ""


class StepView:
    """A rounding inside the formula becomes a lettered step of its own, listed in `parts`."""

    def __init__(
        self,
        step: Step,
        terms: Mapping[str, Term],
        unit: str,
        places: int = 0,
        letters: dict[Node, str] | None = None,
    ) -> None:
        self._step, self._terms = step, terms
        self.parts: list[StepView] = []
        self.letter = ""
        self._letters = self._letter_parts() if letters is None else letters
        self.unit = unit
        self.operates = not isinstance(step.tree, Name)
        self.rounded = step.value != step.exact
        self.value = number(step.value, places)
        # Where there are decimals to round, two more show what the rounding took away.
        extra = step.rounding.step.places
        self.exact = number(
            step.exact,
            extra + 2 if extra and self.rounded else 0 if self.rounded else max(places, step.value.places),
        )
        self.rounding = rounding_words(step.rounding, step.exact, unit.partition("/")[0])
        self.cut_short: bool = any(map(is_cut, (step.exact, *step.values.values()))) or any(
            p.cut_short for p in self.parts
        )

    def _letter_parts(self) -> dict[Node, str]:
        letters: dict[Node, str] = {}
        for node in _innermost_first(self._step.tree):
            if node not in letters:
                count = len(letters)
                letters[node] = _LETTERS[count] if count < len(_LETTERS) else f"式{count + 1}"
                part = StepView(
                    work(node.operand, self._step.values, node.rounding), self._terms, "", 0, letters
                )
                part.letter = letters[node]
                self.parts.append(part)
        return letters

    def in_names(self, labels: bool = False, **names: str) -> Markup:
        """Inputs go by their short names, or by their labels. `names` renames any."""

        def leaf(node: Node) -> Markup | None:
            if isinstance(node, Name):
                term = self._terms[node.name]
                return _whole(names.get(node.name) or (term.label if labels else term.name))
            return escape(self._letters[node]) if isinstance(node, Rounded) else None

        return _Writer(leaf).write(self._step.tree)

    def in_figures(self, style: str = "plain") -> Markup:
        """`plain`, `stacked` (fractions), `units` (after each figure) or `captions` (under each)."""

        def leaf(node: Node) -> Markup | None:
            if isinstance(node, Name):
                term = self._terms[node.name]
            elif isinstance(node, Rounded):
                term = Term("", self._letters[node])
            elif node in TAX_FACTORS and "change" in self._terms:
                factor = evaluate(node, self._step.values)
                return _shown(
                    percent(factor) if style == "stacked" else number(factor, 2),
                    Term("", "1＋消費税率"),
                    style,
                )
            else:
                return None
            return _shown(number(evaluate(node, self._step.values)), term, style)

        return _Writer(leaf, stacked=style == "stacked").write(self._step.tree)


def _innermost_first(tree: Node) -> list[Rounded]:
    found: list[Rounded] = []
    for node in walk(tree):
        if isinstance(node, Rounded) and node not in found:
            found += [*(inner for inner in _innermost_first(node.operand) if inner not in found), node]
    return found


def _whole(text: str) -> Markup:
    """Kept on one line, unless it is too long for one."""
    return (
        escape(text)
        if text.isascii() or width(text) > 20
        else Markup('<span class="nb">{}</span>').format(text)
    )


def _shown(figure: str, term: Term, style: str) -> Markup:
    text = f"{figure}\u00a0{term.unit}" if term.unit and style in ("units", "captions") else figure
    if figure.startswith("-"):
        text = f"({text})"
    if style == "captions":
        return Markup('<span class="captioned">{}<small>{}</small></span>').format(text, term.label)
    return _whole(text) if text != figure and style == "units" else escape(text)


@dataclass(frozen=True)
class _Writer:
    leaf: Callable[[Node], Markup | None]
    stacked: bool = False

    def write(self, node: Node, binding: int = 0) -> Markup:
        """A part of the formula, in brackets if its operator binds less tightly than `binding`."""
        if (shown := self.leaf(node)) is not None:
            return shown
        if isinstance(node, Figure):
            return escape(number(node))
        if isinstance(node, Negation):
            return Markup("(-{})").format(self.write(node.operand, 3))
        assert isinstance(node, Operation)
        if node.operator in _CHOICES:
            return Markup("({} と {} の{})").format(
                self.write(node.left), self.write(node.right), _CHOICES[node.operator]
            )
        if node.operator == "/" and self.stacked:
            return self._fraction(node)
        own = _BINDING[node.operator]
        right = self.write(node.right, own + (node.operator in "-/"))
        text = Markup("{} {} {}").format(self.write(node.left, own), _SIGNS[node.operator], right)
        return Markup("({})").format(text) if own < binding else text

    def _fraction(self, node: Operation) -> Markup:
        top: Node = node.left
        bottom: Node = node.right
        while isinstance(top, Operation) and top.operator == "/":
            bottom = Operation("*", top.right, bottom)
            top = top.left
        flat = _Writer(self.leaf)
        return Markup('<span class="fraction"><span>{}</span><span class="under">{}</span></span>').format(
            flat.write(top), flat.write(bottom)
        )


def formula_words(tree: Node, names: Mapping[str, str]) -> str:
    """A formula on one line of plain text, with each rounding in place. `names` renames any."""

    def leaf(node: Node) -> Markup | None:
        if isinstance(node, Rounded):
            words = rounding_words(node.rounding, ONE, "")
            return Markup("({})［{}］").format(writer.write(node.operand), words)
        if isinstance(node, Figure):
            return escape(number(Figure(node.value)))
        return escape(names.get(node.name, node.name)) if isinstance(node, Name) else None

    writer = _Writer(leaf)
    return writer.write(tree).unescape()
