"""What a tariff's kind and a formula's shape let a sentence say about it."""

from dataclasses import dataclass

from gasnotice.core.figures import HUNDRED, ONE, ZERO, Figure, percent
from gasnotice.core.formulas import Name, Node, Operation, Rounded, names_in, operands, walk
from gasnotice.core.months import Month, Window
from gasnotice.core.terms import FuelRule, Input, Terms
from gasnotice.documents.wording.steps import TAX_FACTORS


def is_cost_plus(terms: Terms) -> bool:
    """Whether the adjustment is the whole unit price, since there is no base to add it to."""
    return bool(terms.fuel and terms.fuel.cost_plus)


def tariff_kinds(terms: Terms) -> list[str]:
    """The variants of a sentence that suit the terms, the closest first."""
    kinds = {
        "cost": is_cost_plus(terms),
        "rolling": terms.fuel and terms.fuel.rolling,
        "given": terms.given,
        "fixed": terms.fixed,
        "plain": not terms.fuel,
    }
    return [kind for kind, holds in kinds.items() if holds]


def adjustment_name(terms: Terms) -> str:
    return "算定単価" if is_cost_plus(terms) else "調整額"


def per_hundred(rule: FuelRule) -> tuple[Figure, bool] | None:
    """The coefficient and whether tax is put on it, if 「100円につき」 is true of the adjustment."""
    above, below = _fraction(rule.adjustment.tree)
    rest = [node for node in above if node not in TAX_FACTORS]
    taxes = len(above) - len(rest)
    if rule.cost_plus or below != [HUNDRED] or len(rest) != 2 or taxes > 1 or Name("change") not in rest:
        return None
    rest.remove(Name("change"))
    coefficient = rule.coefficient if rest[0] == Name("coefficient") else rest[0]
    return (
        (coefficient, bool(taxes))
        if isinstance(coefficient, Figure) and rule.price_unit.startswith("円")
        else None
    )


def _fraction(node: Node) -> tuple[list[Node], list[Node]]:
    """The factors above and below the line."""
    if not isinstance(node, Operation) or node.operator not in ("*", "/"):
        return [node], []
    (above, below), right = _fraction(node.left), _fraction(node.right)
    more_above, more_below = right if node.operator == "*" else right[::-1]
    return above + more_above, below + more_below


def shares(rule: FuelRule) -> str:
    """「中東産原料を7割、米国産原料を3割」, if the average is a blend whose weights come to one."""
    inputs = {source.name: source for source in rule.inputs}
    tree = rule.average.tree
    for blend in (tree, *(node.operand for node in walk(tree) if isinstance(node, Rounded))):
        weighted = [found for term in operands(blend, "+") if (found := _weighted(term))]
        common = set.intersection(*(set(names) for names, _ in weighted)) if weighted else set()
        own = [[name for name in names if name not in common] for names, _ in weighted]
        weights = [weight for _, weight in weighted]
        if len(weights) > 1 and sum(weights, ZERO) == ONE and all(own):
            tenths = [weight * Figure.of(10) for weight in weights]
            in_tenths = all(tenth.value.denominator == 1 for tenth in tenths)
            words = [f"{tenth}割" for tenth in tenths] if in_tenths else [percent(w) for w in weights]
            return "、".join(
                f"{_material(inputs[names[0]])}を{word}" for names, word in zip(own, words, strict=True)
            )
    return ""


def _weighted(term: Node) -> tuple[list[str], Figure] | None:
    constants = [factor for factor in operands(term, "*") if isinstance(factor, Figure)]
    return (names_in(term), constants[0]) if len(constants) == 1 and ZERO < constants[0] < ONE else None


def _material(source: Input) -> str:
    return (source.label or "").removesuffix("価格").removesuffix("平均") or source.name


def window_words(window: Window) -> str:
    """5か月前から3か月前まで."""
    first, last = ("当月" if offset == 0 else f"{-offset}か月前" for offset in window)
    return first if window.first == window.last else f"{first}から{last}まで"


@dataclass(frozen=True)
class ScheduleRule:
    number: str
    period: str
    months: str


def schedule(terms: Terms) -> list[ScheduleRule]:
    """Which period sets which reading month, through a year. Empty if the inputs' windows differ."""
    windows = {source.window for source in terms.inputs}
    if not terms.fuel or len(windows) > 1:
        return []
    window = windows.pop()
    year = 2000  # any year will do
    starts = [Month(year, number).shift(-window.first) for number in range(1, 13)]
    runs = [terms.run(month) for month in starts if terms.run(month).first == month]

    def words(first: Month, last: Month) -> str:
        years = ("", "翌年", "翌々年", "3年後の")
        start = f"{years[first.year - year]}{first.number}月"
        if first == last:
            return start
        return f"{start}～{'' if last.year == first.year else years[last.year - year]}{last.number}月"

    return [
        ScheduleRule(chr(ord("①") + n), words(*window.at(run.first)), words(*run))
        for n, run in enumerate(runs)
    ]
