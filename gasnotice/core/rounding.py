"""The ways that supply terms round."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from gasnotice.core.figures import ONE, Figure


class Mode(StrEnum):
    NONE = "none"
    DOWN = "down"  # toward zero
    UP = "up"  # away from zero
    HALF_UP = "half-up"  # ties away from zero
    FLOOR = "floor"  # toward minus infinity


@dataclass(frozen=True)
class Rounding:
    mode: Mode
    step: Figure = ONE

    def mode_for(self, figure: Figure) -> Mode:
        """What this does to the figure's size: `floor` is `down` above zero and `up` below it."""
        if self.mode is Mode.FLOOR:
            return Mode.UP if figure.sign < 0 else Mode.DOWN
        return self.mode

    def apply(self, figure: Figure) -> Figure:
        mode = self.mode_for(figure)
        if mode is Mode.NONE:
            return figure
        value, step = figure.value, self.step.value
        divisor = value.denominator * step.numerator
        steps, rest = divmod(abs(value.numerator) * step.denominator, divisor)
        if (mode is Mode.UP and rest) or (mode is Mode.HALF_UP and 2 * rest >= divisor):
            steps += 1
        return Figure(Fraction(figure.sign * steps * step.numerator, step.denominator), self.step.places)

    def __str__(self) -> str:
        return "none" if self.mode is Mode.NONE else f"{self.mode} {self.step}"


NO_ROUNDING = Rounding(Mode.NONE)
DOWN_TO_YEN = Rounding(Mode.DOWN)
