"""The shipped concept questions: enough of them, on the whole syllabus, and fair."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest

from qbank.concepts.entries import check_markup, read_concepts
from qbank.kinds import QuestionKinds
from qbank.resources import TEMPLATES
from qbank.syllabus import EXERCISES, TOPICS, UNITS
from qbank.text.linear import blocks_text
from qbank.text.markup import parse_blocks

BANK = [
    concept
    for topic in TOPICS
    for concept in read_concepts(TEMPLATES / "concepts" / f"{topic}.toml")
]
WRITTEN, CHOICE, VIVA = (
    [concept for concept in BANK if kind in concept.kinds]
    for kind in (QuestionKinds.WRITTEN, QuestionKinds.CHOICE, QuestionKinds.VIVA)
)
SYLLABUS = {
    "mechanisms": """kinematics, kinetics, statics, rigid body, resistant body, kinds of link,
        machine, structure, relative motion, by contact, by closure, completely, incompletely,
        successfully, kinematic chain, locked, unconstrained, Kutzbach, Grübler, Grashof,
        beam engine, coupled wheels, Watt's indicator, pendulum pump, oscillating cylinder,
        rotary engine, slotted lever, Whitworth, trammel, Scotch yoke, Oldham, pantograph,
        Peaucellier, Ackermann, Davis""",
    "linkages": """instantaneous centre, how many such centres, kinds of instantaneous centre,
        Kennedy, centrode, velocity image, acceleration image, rubbing velocity, radial,
        tangential, Coriolis, Klein's construction, modified Klein, Ritterhaus, complex numbers,
        Freudenstein, function generation""",
    "cams": """kinds of cam, kinds of follower, uses of cams, base circle, prime circle,
        pitch circle, trace point, pressure angle, offset, four standard motions,
        acceleration diagrams, simple harmonic, cycloidal, tangent cam, circular-arc cam""",
    "gears": """kinds of gear, terms, law of gearing, involute, interchangeable, non-standard,
        path of contact, interference, undercutting, remedies""",
    "trains": "simple train, compound train, reverted train, epicyclic, gearbox, differential",
    "friction": """sliding friction, rolling friction, friction angle, screw, self-locking,
        bearing, lubrication, propulsion, braking""",
    "clutches": """plate clutch, cone clutch, centrifugal clutch, diaphragm clutch, uniform wear,
        uniform pressure""",
    "belts": "slip, creep, centrifugal tension, initial tension, rope",
    "brakes": """block brake, band brake, band-and-block, internal expanding, self-energising,
        self-locking""",
    "dynamometers": "absorption, transmission",
    "forces": """applied forces, constraint forces, free-body, two-force, three-force, four-force,
        superposition, D'Alembert""",
    "flywheels": "turning-moment diagram, fluctuation of energy, fluctuation of speed",
    "governors": "Porter, Hartnell",
    "balancing": """effects of unbalance, static and dynamic balance, balancing machine, primary,
        secondary, partial balance, hammer blow, swaying couple, direct and reverse cranks""",
    "vibration": "free vibration, damped, forced vibration, torsional, whirling, isolation",
    "gyroscope": "gyroscopic couple",
}


def printed(text):
    return blocks_text(parse_blocks(text))


@pytest.mark.parametrize("topic", TOPICS)
def test_every_syllabus_item_is_asked_in_words(topic):
    asked = " ".join(
        f"{concept.title} {concept.text} {concept.spoken}"
        for concept in WRITTEN + VIVA
        if concept.topic == topic
    )
    items = [item.strip() for item in SYLLABUS[topic].split(",")]
    assert [item for item in items if item.casefold() not in asked.casefold()] == []


def test_the_bank_is_large_enough():
    assert len(WRITTEN) >= 130
    assert len(CHOICE) >= 90
    assert len(VIVA) >= 220


@pytest.mark.parametrize("unit", UNITS)
def test_every_unit_can_fill_a_paper(unit):
    found = Counter(concept.marks for concept in WRITTEN if concept.unit == unit)
    assert set(found) == {2, 4, 6, 8}
    assert found >= Counter({2: 8, 4: 8, 6: 4, 8: 3})


@pytest.mark.parametrize("level", [1, 2, 3])
def test_every_viva_level_serves_every_topic_and_exercise(level):
    found = [concept for concept in VIVA if concept.level == level]
    assert len(found) / len(VIVA) == pytest.approx(1 / 3, abs=0.03)
    assert Counter(concept.topic for concept in found) >= Counter(dict.fromkeys(TOPICS, 3))
    assert Counter(concept.exercise for concept in found) >= Counter(dict.fromkeys(EXERCISES, 5))


def test_no_viva_question_is_answered_by_yes_or_no():
    closed = re.compile(r"(^|[.?] )(Is|Are|Do|Does|Can|Will|Would|Should|Has|Must) [^.?]*\?")
    assert [
        concept.id for concept in VIVA if closed.search(f"{concept.spoken} {concept.follow_up.ask}")
    ] == []


@pytest.mark.parametrize("extreme", [min, max])
def test_picking_an_option_by_its_length_does_no_better_than_chance(extreme):
    score = 0
    for concept in CHOICE:
        lengths = [len(printed(option)) for option in concept.options.texts]
        if lengths[0] == extreme(lengths):
            score += 1 / lengths.count(lengths[0])
    assert score / len(CHOICE) == pytest.approx(0.25, abs=0.05)


def test_options_can_be_shuffled():
    options = [option for concept in CHOICE for option in concept.options.texts]
    assert [option for option in options if re.search("of the above|of these", option)] == []


def test_a_question_has_a_sketch_exactly_when_it_asks_for_one():
    asking = {concept.id for concept in BANK if "sketch" in concept.text.casefold()}
    assert asking == {
        concept.id
        for concept in BANK
        if concept.sketch and re.fullmatch(r"sketches\.\w+\(\)", concept.sketch.source)
    }


def test_nothing_is_asked_twice():
    assert [
        text for text, times in Counter(concept.text for concept in BANK).items() if times > 1
    ] == []


def test_no_name_is_taken_from_a_numerical_question():
    files = (Path(__file__).parents[2] / "reference").glob("*.json")
    taken = {family["id"] for file in files for family in json.loads(file.read_bytes())}
    assert "belts.length" in taken
    assert taken.isdisjoint(concept.id for concept in BANK)


def test_all_markup_is_understood():
    for concept in BANK:
        check_markup(concept)
        texts = [concept.text, concept.spoken, concept.answer]
        if concept.options:
            texts += concept.options.texts
        texts += [point.say for point in concept.points]
        texts += [concept.follow_up.ask, concept.follow_up.expect] if concept.follow_up else []
        assert not re.search(r"[$*{}|]|frac\b|sqrt", printed("\n\n".join(texts))), concept.id
