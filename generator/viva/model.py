"""What a viva is made of."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from generator.exam.papers import Variant
from generator.exam.plan import Heading
from generator.roster import Student
from qbank.concepts.entries import VIVA_LEVELS, Concept
from qbank.concepts.printed import figure_of
from qbank.figures.shapes import Figure
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Blocks, Bullets


@dataclass(frozen=True)
class VivaQuestion:
    """Holds one question to ask aloud, with what the examiner should expect to hear."""

    id: str
    topic: str
    level: str
    question: Blocks
    expected: Blocks
    follow_up: Blocks = ()
    follow_up_expected: Blocks = ()
    note: str = ""  # why it is asked, for the examiner alone
    slot: str = ""  # the question of the student's own paper that it is about
    figure: Figure | None = None

    @classmethod
    def of(cls, concept: Concept, note: str = "") -> VivaQuestion:
        """Return a viva question of the concept bank, with a note on why it is asked."""
        assert concept.follow_up
        return cls(
            id=concept.id,
            topic=concept.topic,
            level=VIVA_LEVELS[concept.level],
            question=parse_blocks(concept.spoken),
            expected=(Bullets(tuple(parse_spans(point.say) for point in concept.points)),),
            follow_up=parse_blocks(concept.follow_up.ask),
            follow_up_expected=parse_blocks(concept.follow_up.expect),
            note=note,
            figure=figure_of(concept),
        )


@dataclass(frozen=True)
class VivaSet:
    """Holds the questions for one student. `stem` is the name of the card's file."""

    student: Student  # of a set without a name, the id is "Set-3"
    stem: str
    questions: tuple[VivaQuestion, ...]
    own_paper: tuple[tuple[str, Variant], ...] = ()  # the questions referred to, by label

    @property
    def title(self) -> str:
        """The student's id and name, as they head a page."""
        return f"{self.student.id}  {self.student.name}".strip()


@dataclass(frozen=True)
class Viva:
    """Holds all the sets of one viva, with its heading and the marks for each question."""

    heading: Heading
    sets: tuple[VivaSet, ...]
    marks_each: Fraction
