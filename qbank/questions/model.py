"""A template, as it stands once its file has been read."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from qbank.errors import KinexamError
from qbank.formulas.evaluate import Formula
from qbank.kinds import PartKind, QuestionKind, QuestionKinds
from qbank.questions.bands import Band
from qbank.questions.sentences import Sentences
from qbank.text.linear import spans_text
from qbank.text.markup import parse_spans
from qbank.text.model import Maths
from qbank.tomlfile import Section
from qbank.units import Unit

if TYPE_CHECKING:
    from qbank.unknowns.turn import Turn

Value: TypeAlias = float | str
Givens: TypeAlias = Mapping[str, Value]  # as printed: each in its own unit

METHODS = ("calculation", "drawing")
# What the blueprint chose. Wording, figures and conditions may ask; no step's formula may.
SETTING_NAMES = ("by_drawing", "asked")


@dataclass(frozen=True, eq=False)
class Given:
    """A value that the question states, and how it is drawn."""

    name: str
    symbol: Maths
    unit: Unit
    values: tuple[Value, ...]  # what is drawn from; empty if the formula gives it
    formula: Formula | None
    round_to: float
    choices: Mapping[str, str]  # for a word: how each is printed
    is_constant: bool
    whole: bool
    may_be: str  # "positive", "zero" or "negative": the least that `solve` accepts
    in_figure: bool
    symbol_source: str = ""  # as the template spells it
    shown_in: Unit | None = None  # the unit in which a blueprint typed its value, if another


@dataclass(frozen=True, eq=False)
class Mistake:
    """A wrong formula that students often use for a step, and what to tell them."""

    step: str
    formula: Formula
    say: str
    when: Formula | None

    @cached_property
    def plain(self) -> str:
        """What it says, without markup, for a spreadsheet."""
        return spans_text(parse_spans(self.say))


@dataclass(frozen=True, eq=False)
class Step:
    """One line of the working. It is a part of the question if it has an `ask`."""

    name: str
    kind: PartKind
    symbol: Maths
    unit: Unit
    formula: Formula | None
    confirm: Formula | None
    choices: Mapping[str, str]
    why: Sentences
    ask: Sentences
    marks: Fraction
    bands: Mapping[str, Band]  # by method
    mistakes: tuple[Mistake, ...]
    show: Formula | bool
    explains: tuple[str, ...]
    figure: Formula | None
    caption: Sentences
    worked_from: tuple[Step, ...] = ()  # in a turned template: the relations that were rearranged
    plausible: tuple[float, float] | None = None  # of a reading: its least and most, in its unit

    @property
    def full_turn(self) -> float:
        """One turn in the step's unit if it is an angular position, or else zero."""
        if self.kind.wraps:
            return round(self.unit.from_si(math.tau), 12)
        return 0.0


@dataclass(frozen=True, eq=False)
class Refusal:
    """A sign that the values describe an impossible machine, and what to say of it."""

    when: Formula
    say: str


@dataclass(frozen=True, eq=False)
class Assumption:
    """What the wording, figure or working takes for granted, though other machines can exist."""

    that: Formula
    say: str  # to a lecturer whose own numbers break it
    when_asked: tuple[str, ...] = ()  # if it names parts, it holds only where one of them is asked


@dataclass(frozen=True, eq=False)
class WhatIf:
    """A viva question on the student's own numbers, answered by solving again."""

    about: str
    change: Mapping[str, Formula]
    ask: Sentences
    expect: Sentences


@dataclass(frozen=True, eq=False)
class Template:
    """A numerical question with its givens still to be drawn."""

    id: str
    file: str
    source: str
    title: str
    bloom: str
    minutes: float
    unit: str
    outcome: str
    exercise: str
    methods: tuple[str, ...]
    text: Sentences
    figure: Formula | None
    givens: Mapping[str, Given]
    solvers: Mapping[str, Formula]
    steps: Mapping[str, Step]
    conditions: tuple[Formula, ...]
    refusals: tuple[Refusal, ...]
    default_parts: tuple[str, ...]
    what_ifs: tuple[WhatIf, ...]
    least_variants: int
    assumptions: tuple[Assumption, ...] = ()
    forms: Mapping[str, Section] = field(default_factory=dict)  # each is a blueprint's choices
    examples: tuple[Section, ...] = ()  # worked by hand, for `check`
    # These come from a blueprint.
    pinned: tuple[str, ...] = ()  # the givens whose values it chose
    listed: tuple[str, ...] = ()  # of those, the ones whose every value it named
    must_solve: tuple[str, ...] = ()  # the parts that it asks, if it has left the usual ranges
    turn: Turn | None = None  # if it asks for givens

    @property
    def topic(self) -> str:
        return self.id.partition(".")[0]

    @property
    def kinds(self) -> tuple[QuestionKind, ...]:
        return (QuestionKinds.NUMERIC,)

    @cached_property
    def marks(self) -> Fraction:
        return sum((self.steps[name].marks for name in self.default_parts), Fraction())

    @cached_property
    def parts(self) -> tuple[str, ...]:
        """Every step that can be asked."""
        return tuple(name for name, step in self.steps.items() if step.ask)

    @cached_property
    def answers(self) -> tuple[str, ...]:
        """The parts that have a value."""
        return tuple(name for name in self.parts if self.steps[name].formula)

    @cached_property
    def formulas(self) -> Mapping[str, Formula]:
        steps = {name: step.formula for name, step in self.steps.items() if step.formula}
        return {**self.solvers, **steps}

    @cached_property
    def depends_on(self) -> Mapping[str, frozenset[str]]:
        """For each step and solver result, every name that its value can depend on."""
        found: dict[str, frozenset[str]] = {}

        def visit(name: str) -> frozenset[str]:
            if name in self.formulas and name not in found:
                direct = self.formulas[name].names
                found[name] = frozenset(direct).union(*map(visit, direct))
            return found.get(name, frozenset())

        return {name: visit(name) for name in self.formulas}

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The givens that the answers depend on; the others only help to draw or word them."""
        used = frozenset().union(*(self.depends_on[name] for name in self.answers))
        return tuple(name for name in self.givens if name in used) or tuple(self.givens)

    @property
    def is_fixed(self) -> bool:
        """Whether every student has the same answers, since each input can take just one value."""
        fixed: set[str] = set()
        for name, given in self.givens.items():
            if given.formula is None:
                is_fixed = len(given.values) == 1
            else:
                is_fixed = fixed.issuperset(given.formula.names)
            if is_fixed:
                fixed.add(name)
        return fixed.issuperset(self.inputs)

    def printable(self, name: str) -> Given | Step:
        """Return the given or step of this name. A solver's result has no symbol or unit."""
        if name in self.solvers:
            raise KinexamError(f'"{name}" cannot be printed', "Give its value a step of its own.")
        return self.givens.get(name) or self.steps[name]

    def mistakes_of(self, part: str) -> tuple[Mistake, ...]:
        """Return the known mistakes that can reach a part: its own, then earlier steps'."""
        reaching = self.depends_on.get(part, frozenset()) | {part}
        steps = (step for step in reversed(list(self.steps.values())) if step.name in reaching)
        mistakes = (mistake for step in steps for mistake in step.mistakes)
        # One that is mistyped, as "f * d / 1,000" is, gives no number to compare an answer with.
        return tuple(mistake for mistake in mistakes if not mistake.formula.slip)


@dataclass(frozen=True, eq=False)
class Question:
    """A template as a blueprint sets it: which parts are asked, and by which method."""

    template: Template
    parts: tuple[str, ...]
    method: str
    warnings: tuple[str, ...] = ()  # about the blueprint's choices

    @classmethod
    def default(cls, template: Template) -> Question:
        """Return the question that a blueprint gets if it makes no choices."""
        return cls(template, template.default_parts, template.methods[0])

    @cached_property
    def setting(self) -> Mapping[str, object]:
        # A text that states a value only when some part is asked must do so when it is stated too.
        stated = self.template.turn.stated if self.template.turn else ()
        return {"by_drawing": self.method == "drawing", "asked": (*self.parts, *stated)}


def as_given(step: Step) -> Given:
    """Return a step as a given that is still to get its values."""
    return Given(
        name=step.name,
        symbol=step.symbol,
        unit=step.unit,
        values=(),
        formula=None,
        round_to=0,
        choices=step.choices,
        is_constant=False,
        whole=step.kind.is_whole,
        may_be="negative",
        in_figure=False,
    )
