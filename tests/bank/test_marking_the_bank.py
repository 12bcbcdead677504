"""Every built-in template, marked: by its own key, by a classmate's, and with one near miss."""

import numpy as np

from qbank.bank import Bank
from tests.support.in_memory import dealt, mark


def exam_on(template_id):
    return dealt(f'[[questions]]\ntemplate = "{template_id}"', 12)


def share_earned(exam, shift):
    """When each student hands in the key of the one `shift` places before."""
    sitting, typed = exam.sitting, {}
    for at, (student, _) in enumerate(sitting):
        keys = sitting[at - shift][1].variants[0].keys
        typed[student.id] = {label: str(key.value) for label, key in keys.items()}
    columns = [column for column in mark(exam, typed).columns if not column.part.is_hand_marked]
    earned = sum(np.nansum(column.marks) for column in columns)
    return earned / float(sum(column.out_of for column in columns) * len(sitting))


def test_a_key_fits_only_its_own_paper():
    copied = []
    for template_id in Bank().template_files:
        exam = exam_on(template_id)
        assert round(share_earned(exam, 0), 9) == 1, template_id
        copied.append(share_earned(exam, 1))
    assert np.mean(copied) < 0.06


def test_nobody_is_accused_against_their_own_exact_answers():
    """Student n has every earlier part exact, and the nth number 1.5 bands too high or low."""
    near = 0
    for template_id in Bank().template_files:
        exam = exam_on(template_id)
        task = exam.plan.slots[0].tasks[0]
        keyed = [part for part in task.parts if not part.is_hand_marked]
        keyed.sort(key=lambda part: list(task.entry.steps).index(part.name))
        typed, missed = {}, {}
        for number, (student, paper) in enumerate(exam.sitting):
            keys, (turn, place) = paper.variants[0].keys, divmod(number, len(keyed))
            if keyed[place].kind.has_band:
                own = {part.label: str(keys[part.label].value) for part in keyed[:place]}
                key = keys[keyed[place].label]
                own[keyed[place].label] = str(
                    key.value + (-1) ** turn * 1.5 * (key.high - key.value)
                )
                typed[student.id], missed[student.id] = own, keyed[: place + 1]
        results = mark(exam, typed)
        for who, (*earlier, part) in missed.items():
            result = results.parts_of(who)[part.label]
            near += result.outcome == "near"
            assert result.outcome == "near" or could_have_made(result, earlier), (template_id, who)
    assert near > 600


def could_have_made(result, earlier_parts):
    """Whether the mistake that was named leaves every earlier part inside its band."""
    values, keys = result.variant.values(), result.variant.keys
    for mistake in values.template.mistakes_of(result.part.name):
        mistaken = mistake.plain == result.mistake and values.with_mistake(mistake)
        if mistaken and all(inside(mistaken.printed(p.name), keys[p.label]) for p in earlier_parts):
            return True
    return False


def inside(value, key):
    return value == key.value or (key.low is not None and key.low <= value <= key.high)
