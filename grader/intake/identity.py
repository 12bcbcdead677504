"""Whose answers are these? Every piece of evidence is weighed, and a conflict goes to review."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from generator.roster import set_named
from generator.tables.identity import is_destroyed, plain_id
from grader.intake.class_index import ClassIndex, code_key, only
from grader.intake.model import Claim, Expected, ProblemKind, Trust
from grader.intake.names import Likeness, is_a_name, likeness, name_key, name_words
from grader.intake.senders import Sender

_CHECK = "The answers wait for review. Check whose they are, and correct the file."
_FROM_EMAIL = "Students were known by the ids in their email addresses."
_SWAPPED = "Where the id and the name stood in each other's columns, they were read the right way."
_FROM_NAME = "There is no column of ids, so students were known by their names."
_FROM_ANSWERS = (
    "Where a name is unlike the class list's, answers that fit the paper bore the id out."
)

# Whether the row's answers were plainly worked from this student's own paper.
FitsPaper: TypeAlias = Callable[[Expected], bool]


@dataclass(frozen=True)
class Identity:
    """Whose a row is, how surely, and what to tell the lecturer."""

    students: tuple[Expected, ...]  # several if it may be any of them; none for a stranger
    trust: Trust = Trust.SOUND
    needs_review: bool = False
    kind: ProblemKind | None = None
    cause: str = ""
    remedy: str = ""
    note: str = ""  # on the whole file
    is_vouched_for: bool = False  # by more than a typed id and name


class _Clue(NamedTuple):
    what: str  # "the id", "the email" and so on
    student: Expected
    is_login: bool = False  # the student had to sign in, so it cannot be a slip of typing

    @property
    def weight(self) -> int:
        return 2 if self.is_login else 1


def identify(
    claim: Claim, sender: Sender, index: ClassIndex, fits: FitsPaper, *, has_id_column: bool
) -> Identity:
    """Return whose row this is, from what it claims, who sent its file and what it answers."""
    if named := _id_in_name_box(claim, index):
        if named in index.with_id_or_account(claim.id):
            claim = claim._replace(name="")
        elif not index.with_id_or_account(claim.id):
            swapped = claim._replace(id=claim.name, name=claim.id)
            identity = _weighed(swapped, sender, index, fits, has_id_column=True)
            return replace(identity, note=_SWAPPED)
    return _weighed(claim, sender, index, fits, has_id_column=has_id_column)


def _id_in_name_box(claim: Claim, index: ClassIndex) -> Expected | None:
    """Only an id with a digit counts, since a login may be a classmate's first name."""
    if not any(map(str.isdigit, claim.name)):
        return None
    return only(index.with_id_or_account(claim.name))


def _weighed(
    claim: Claim, sender: Sender, index: ClassIndex, fits: FitsPaper, *, has_id_column: bool
) -> Identity:
    account = _account_clue(claim, sender, index)
    by_id = _student_with_id(claim, account, index)
    clues = [account] if account else []
    if by_id:
        clues.append(_Clue("the id", by_id))
    if not clues:
        identity = _without_id(claim, index, has_id_column=has_id_column)
    else:
        clues += _code_clues(claim, index)
        clues += _name_clues(claim, clues, index)
        if len({clue.student.student.id for clue in clues}) > 1:
            return _in_conflict(clues + _answer_clues(clues, fits))
        identity = _agreed(claim, clues, index, fits)
    return _with_set_checked(identity, claim.set_name)


def bears_anothers_name(identity: Identity, student: Expected, name: str) -> bool:
    """Return whether a row that may be this student's has the name of another whose it may be.

    People mistype their ids far more often than their names.
    """
    if len(identity.students) < 2 or likeness(name, student.student.name) >= Likeness.WITHIN:
        return False
    return any(likeness(name, other.student.name) >= Likeness.WITHIN for other in identity.students)


def _account_clue(claim: Claim, sender: Sender, index: ClassIndex) -> _Clue | None:
    if sender.student and sender.is_vouched_for:
        return _Clue("the upload", sender.student, is_login=True)
    if claim.canvas_id and (student := index.with_canvas_id(claim.canvas_id)):
        return _Clue("the Canvas id", student, is_login=True)
    if claim.email:
        student = only(index.with_id_or_account(claim.email)) or index.with_id_in_email(claim.email)
        if student:
            return _Clue("the email", student, is_login=True)
    if sender.student:
        return _Clue("the file name", sender.student)
    return None


def _student_with_id(claim: Claim, account: _Clue | None, index: ClassIndex) -> Expected | None:
    if not claim.id:
        return None
    possible = index.with_id_or_account(claim.id)
    if len(possible) < 2:
        return index.by_id.get(claim.id) or only(possible)
    # The class has both 7 and 007, and a spreadsheet writes them alike: the other cells decide.
    if account and account.student in possible:
        return account.student
    holders = index.with_code(claim.code)
    return (
        only([entry for entry in possible if entry in holders])
        or only([entry for entry in possible if _has_name(entry, claim.name)])
        or index.by_id.get(plain_id(claim.id))
    )


def _has_name(entry: Expected, name: str) -> bool:
    return name_key(entry.student.name) == name_key(name)


def _code_clues(claim: Claim, index: ClassIndex) -> list[_Clue]:
    """A code that a whole set shares points to no one student."""
    if claim.code and (holder := only(index.with_code(claim.code))):
        return [_Clue("the paper code", holder)]
    return []


def _name_clues(claim: Claim, clues: list[_Clue], index: ClassIndex) -> list[_Clue]:
    if not claim.name:
        return []
    if named := _id_in_name_box(claim, index):
        return [_Clue("the id typed as the name", named)]
    likenesses = [likeness(claim.name, clue.student.student.name) for clue in clues]
    best = max(likenesses)
    if best >= Likeness.WITHIN:
        return [_Clue("the name", clues[likenesses.index(best)].student)]
    # One word may be a pet name that a classmate happens to bear.
    is_vague = len(name_words(claim.name)) < 2
    if not is_a_name(claim.name) or (is_vague and (len(clues) > 1 or best > Likeness.UNLIKE)):
        return []
    namesakes = index.with_similar_name(claim.name)
    if is_vague and len(namesakes) > 1:
        return []
    return [_Clue("the name", namesake) for namesake in namesakes[:5]]


def _answer_clues(clues: list[_Clue], fits: FitsPaper) -> list[_Clue]:
    students = {clue.student.student.id: clue.student for clue in clues}
    return [_Clue("the paper answered", student) for student in students.values() if fits(student)]


def _in_conflict(clues: list[_Clue]) -> Identity:
    """The row waits under whomever the evidence favours, so that nobody is absent by mistake."""
    students = {clue.student.student.id: clue.student for clue in clues}
    weights: Counter[str] = Counter()
    for clue in clues:
        weights[clue.student.student.id] += clue.weight
    signed_in = [clue.student.student.id for clue in clues if clue.is_login]
    heaviest = max(weights.values())
    favoured = [student_id for student_id in students if weights[student_id] == heaviest]
    candidates = list(dict.fromkeys(signed_in + favoured))

    pointing = [f"{clue.what} is that of {clue.student}" for clue in clues]
    against = {clue.what for clue in clues if clue.student is not clues[0].student}
    trust = Trust.DISPUTED
    if candidates == signed_in:
        trust = Trust.UNCONFIRMED
    kind: ProblemKind = "wrong_student"
    if against == {"the paper code"}:
        kind = "wrong_code"
    return Identity(
        students=tuple(students[student_id] for student_id in candidates),
        trust=trust,
        needs_review=True,
        kind=kind,
        cause=f"it is not clear whose answers these are: {'; '.join(pointing)}",
        remedy=_CHECK,
    )


def _agreed(claim: Claim, clues: list[_Clue], index: ClassIndex, fits: FitsPaper) -> Identity:
    """All the clues point to one student, but some of the row may point to nobody."""
    student = clues[0].student
    if (faulty := _with_wrong_code(student, claim.code, index)) and faulty.needs_review:
        return faulty
    name_fit = likeness(claim.name, student.student.name)
    rests_on_typing = not any(clue.is_login or clue.what == "the paper code" for clue in clues)
    is_name_in_doubt = rests_on_typing and name_fit == Likeness.UNLIKE
    if is_name_in_doubt and not fits(student):
        cause = f'{clues[0].what} is that of {student}, but the name is "{claim.name[:60]}"'
        return _disputed(student, "wrong_student", cause)

    has_id = any(clue.what == "the id" for clue in clues)
    if faulty:
        identity = faulty
    elif claim.id and not has_id:
        identity = _matched_otherwise(claim, student, clues[0].what)
    elif not has_id and clues[0].what == "the email" and not index.with_id_or_account(claim.email):
        identity = Identity((student,), note=_FROM_EMAIL)
    elif is_name_in_doubt:
        identity = Identity((student,), note=_FROM_ANSWERS)
    else:
        identity = Identity((student,))
    if not rests_on_typing:
        return replace(identity, is_vouched_for=True)
    if _may_be_anothers(student, claim.name, name_fit, index) and not fits(student):
        return replace(identity, trust=Trust.UNCONFIRMED)
    return identity


def _may_be_anothers(student: Expected, name: str, name_fit: Likeness, index: ClassIndex) -> bool:
    if name_fit == Likeness.SAME:
        return False
    if name_fit == Likeness.PARTLY or index.has_lookalike(student):
        return True
    # "Asha Rao" fits Asha Rao Kumar, but it fits a classmate called Asha Rao better.
    return name_fit == Likeness.WITHIN and index.with_name(name) is not None


def _without_id(claim: Claim, index: ClassIndex, *, has_id_column: bool) -> Identity:
    """No id, account or file name is known, which leaves the paper code and the name."""
    is_id_lost = not claim.id or is_destroyed(claim.id)
    by_name = index.with_name(claim.name) if is_a_name(claim.name) else None
    by_code = only(index.with_code(claim.code))
    if by_code and by_name and by_name is not by_code:
        return _in_conflict([_Clue("the paper code", by_code), _Clue("the name", by_name)])
    if by_code:
        is_unlike = likeness(claim.name, by_code.student.name) == Likeness.UNLIKE
        if by_name or (is_id_lost and not is_unlike):
            return _matched_otherwise(claim, by_code, "the paper code")
        cause = f"{_quoted(claim)} does not match the paper code, which is that of {by_code}"
        return _disputed(by_code, "wrong_student", cause)
    if by_name and is_id_lost:
        if faulty := _with_wrong_code(by_name, claim.code, index):
            return faulty
        if not has_id_column:
            return Identity((by_name,), note=_FROM_NAME)
        return _matched_otherwise(claim, by_name, "the name")
    return _guessed(claim, index)


def _guessed(claim: Claim, index: ClassIndex) -> Identity:
    """A near miss waits for review, since the student would otherwise be absent."""
    possible = index.with_id_or_account(claim.id)
    is_id_legible = claim.id and not is_destroyed(claim.id)
    if not possible and is_id_legible and (similar := index.with_similar_id(claim.id)):
        possible = [similar]
    namesakes = index.with_similar_name(claim.name) if is_a_name(claim.name) else []
    if len(namesakes) == 1 or len(name_words(claim.name)) > 1:
        possible = possible + namesakes[:5]
    candidates = {entry.student.id: entry for entry in possible}
    if not candidates:
        return _stranger(claim)
    guesses = " or ".join(map(str, candidates.values()))
    return Identity(
        students=tuple(candidates.values()),
        trust=Trust.DISPUTED,
        needs_review=True,
        kind="unknown_student",
        cause=f"{_quoted(claim)} is not on the roster, but may be {guesses}",
        remedy=_CHECK,
    )


def _stranger(claim: Claim) -> Identity:
    if is_destroyed(claim.id):
        cause = f'a spreadsheet has turned the id into "{claim.id}", so it names nobody'
        remedy = "Format the cell as Text and type it again."
        return Identity((), kind="destroyed_id", cause=cause, remedy=remedy)
    cause = f"{_quoted(claim)} is not on the roster"
    if not any(claim):
        cause = "nothing says whose answers these are"
    return Identity(
        students=(),
        kind="unknown_student",
        cause=f"{cause}; the answers were not marked",
        remedy="Correct the id in the file, or add the student to the exam.",
    )


def _with_wrong_code(student: Expected, code: str, index: ClassIndex) -> Identity | None:
    """Return None if the code is the student's own, or was left out."""
    typed, own = code_key(code), code_key(student.code)
    if not typed or typed == own:
        return None
    cause = f'{student} has paper {student.code}, but the answers are for "{code[:20]}"'
    if index.with_code(code):
        return _disputed(student, "wrong_code", f"{cause}, the paper of other students")
    if _differs_in_one_character(typed, own):
        remedy = "It was taken as a slip of typing, and the answers were marked."
        return Identity((student,), kind="wrong_code", cause=cause, remedy=remedy)
    remedy = "Check that the answers are for this exam, and correct the code in the file."
    return _disputed(student, "wrong_code", f"{cause}, which is no paper of this exam", remedy)


def _differs_in_one_character(typed: str, own: str) -> bool:
    if len(typed) != len(own):
        return False
    differences = [pair for pair in zip(typed, own, strict=True) if pair[0] != pair[1]]
    return len(differences) == 1


def _with_set_checked(identity: Identity, typed_set: str) -> Identity:
    if not typed_set or not identity.students or identity.needs_review:
        return identity
    student, set_name = identity.students[0], set_named(typed_set)
    if not set_name or student.set_name in ("", set_name):
        return identity
    cause = f'{student} has set {student.set_name}, but the answers are for "{set_name[:20]}"'
    remedy = "Check which set was handed out. If the file is wrong, correct it."
    return _disputed(student, "wrong_code", cause, remedy)


def _matched_otherwise(claim: Claim, student: Expected, what: str) -> Identity:
    kind: ProblemKind = "matched_otherwise"
    if is_destroyed(claim.id):
        kind, fault = "destroyed_id", f'a spreadsheet has turned the id into "{claim.id}"'
    elif claim.id:
        fault = f'the id "{claim.id[:40]}" is not on the roster'
    else:
        fault = "there is no known id"
    return Identity(
        students=(student,),
        kind=kind,
        cause=f"{fault}; taken as {student}, from {what}",
        remedy="If that is wrong, correct the id in the file.",
    )


def _disputed(student: Expected, kind: ProblemKind, cause: str, remedy: str = _CHECK) -> Identity:
    return Identity(
        (student,), trust=Trust.DISPUTED, needs_review=True, kind=kind, cause=cause, remedy=remedy
    )


def _quoted(claim: Claim) -> str:
    cells = (claim.id, claim.email, claim.name)
    return '"' + ", ".join(text[:60] for text in cells if text) + '"'
