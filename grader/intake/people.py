"""Whose answers are these? From the id, email, name and paper code, and the file's own name."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from generator.roster import file_stem, set_named
from generator.tables.identity import is_destroyed, loose_id, plain_id
from grader.intake.labels import by_question
from grader.intake.model import Expected, ProblemKind

_MOODLE = re.compile(r"(.+?)_\d+_assignsubmission_")
_CANVAS = re.compile(r"([^_]*)_(late_)?(\d+)_\d+_(.*)", re.IGNORECASE)
_SHEET_WORDS = re.compile(r"[\s_.-]*answers?(?:[\s_-]?sheet)?[\s_.-]*|\s*\(\d+\)$", re.IGNORECASE)
_CHECK = "Check whose answers these are, and correct the file."

Index = dict[str, list[Expected]]


class Claim(NamedTuple):
    """Who a row says it is from."""

    id: str = ""
    email: str = ""
    name: str = ""
    code: str = ""
    set_name: str = ""


class Owner(NamedTuple):
    """The student whose own file this is, going by its name or folder."""

    expected: Expected | None = None
    by_lms: bool = False  # the LMS named the file, so it is one student's upload
    late: bool = False


class Match(NamedTuple):
    expected: Expected | None
    kind: ProblemKind | None = None
    cause: str = ""
    remedy: str = ""
    is_doubtful: bool = False


class People:
    def __init__(self, expected: Sequence[Expected]) -> None:
        self.expected = expected
        self.by_id = {one.student.id: one for one in expected}
        self.label_sets = {one.labels for one in expected}
        self.questions = {number for labels in self.label_sets for number in by_question(labels)}

    def _index(self, keys: Callable[[Expected], Iterable[str]]) -> Index:
        index: Index = {}
        for one in self.expected:
            for key in set(keys(one)) - {""}:
                index.setdefault(key, []).append(one)
        return index

    @cached_property
    def _by_loose_id(self) -> Index:
        return self._index(lambda one: [loose_id(one.student.id)])

    @cached_property
    def _by_account(self) -> Index:
        def accounts(one: Expected) -> list[str]:
            student = one.student
            return [text.casefold() for text in (student.email, student.other_id("login"))]

        return self._index(accounts)

    @cached_property
    def _by_code(self) -> Index:
        return self._index(lambda one: [_code_key(one.code)])

    @cached_property
    def _by_name(self) -> Index:
        return self._index(lambda one: [_name_key(one.student.name)])

    @cached_property
    def _by_canvas_id(self) -> Index:
        return self._index(lambda one: [one.student.other_id("canvas_id")])

    @cached_property
    def _by_canvas_name(self) -> Index:
        def run_together(one: Expected) -> list[str]:
            words = _words(one.student.name)
            return ["".join(words[at:] + words[:at]) for at in range(len(words))]

        return self._index(run_together)

    @cached_property
    def _by_stem(self) -> Index:
        return self._index(lambda one: [file_stem(one.student.id)])

    def named_by(self, text: str) -> list[Expected]:
        """The students that an id, email or login may stand for."""
        text = plain_id(text)
        return self._by_loose_id.get(loose_id(text)) or self._by_account.get(text.casefold(), [])

    def has_lookalike(self, one: Expected) -> bool:
        return len(self._by_loose_id.get(loose_id(one.student.id), [])) > 1

    def owner(self, trail: tuple[str, ...]) -> Owner:
        for part in trail:
            moodle = _MOODLE.match(part)
            if moodle and (found := self._with_name(moodle[1])):
                return Owner(found, by_lms=True)
            if canvas := _CANVAS.match(part):
                found = _only(self._by_canvas_id.get(canvas[3]))
                found = found or _only(self._by_canvas_name.get("".join(_words(canvas[1]))))
                if found or canvas[2]:
                    return Owner(found, by_lms=True, late=bool(canvas[2]))
        names = [trail[-1].rsplit(".", 1)[0], *reversed(trail[:-1])]
        return Owner(next(filter(None, map(self._named_in, names)), None))

    def _with_name(self, name: str) -> Expected | None:
        return _only(self._by_name.get(_name_key(name)))

    def _named_in(self, text: str) -> Expected | None:
        """The student for whom a file or folder is named."""
        if "_assignsubmission_" in text:  # its number is Moodle's own, not a roll number
            text = text.partition("_assignsubmission_")[2].removeprefix("file").strip("_")
        bare = _SHEET_WORDS.sub("", text)
        # A short number after other words is more often "answers 2" than a roll number.
        if len(bare) > 2 or text.startswith(bare):
            found = self.by_id.get(bare) or _only(self._by_stem.get(bare))
            found = found or self._with_name(bare) or self._with_name(text.rpartition(" - ")[2])
            if found:
                return found
        words = re.split(r"[\s_()-]+", text)
        ids = [word for word in words if len(word) > 4 or (len(word) > 2 and word in self.by_id)]
        hits = {one.student.id: one for word in ids for one in self.named_by(word)}
        return _only(list(hits.values()))

    def match(self, claim: Claim, owner: Expected | None) -> Match:
        match = self._match(claim, owner)
        found, typed = match.expected, claim.set_name and set_named(claim.set_name)
        if not (typed and found and found.set_name) or typed == found.set_name or match.is_doubtful:
            return match
        cause = f'{_told(found)} has set {found.set_name}, but the answers are for "{typed[:20]}"'
        remedy = "Check which set was handed out. If the file is wrong, correct it."
        return Match(found, "wrong_code", cause, remedy, is_doubtful=True)

    def _match(self, claim: Claim, owner: Expected | None) -> Match:
        exact = self.by_id.get(claim.id)
        is_plain = exact and not claim.email and owner in (None, exact)
        if exact and is_plain and claim.code in ("", exact.code):
            return Match(exact)
        holders = self._by_code.get(_code_key(claim.code), [])
        account = owner or (_only(self.named_by(claim.email)) if claim.email else None)
        typed = self._typed(claim, holders, account)
        if account and typed and typed is not account:
            known_by = "the file is named for" if owner else "the email is that of"
            cause = f"{known_by} {_told(account)}, but the answers claim to be {_told(typed)}"
            return Match(account, "wrong_student", cause, _CHECK, is_doubtful=True)
        found = typed or account
        if found is None:
            return self._without_id(claim, holders)
        faulty = self._code_fault(found, claim.code, holders)
        if faulty or typed or not claim.id:
            return faulty or Match(found)
        return _matched(claim, found, "file name" if owner else "email")

    def _typed(
        self, claim: Claim, holders: list[Expected], account: Expected | None
    ) -> Expected | None:
        """The student whom the id names. Where 7 may be 007, the other cells decide."""
        named = self.named_by(claim.id) if claim.id else []
        if len(named) < 2:
            return self.by_id.get(claim.id) or _only(named)
        if account in named:
            return account
        return (
            _only([one for one in named if one in holders])
            or _only([one for one in named if _name_key(one.student.name) == _name_key(claim.name)])
            or self.by_id.get(plain_id(claim.id))
        )

    def _without_id(self, claim: Claim, holders: list[Expected]) -> Match:
        is_lost = not claim.id or is_destroyed(claim.id)
        named = self._with_name(claim.name)
        coded = _only(holders)
        if coded and (named is coded or (is_lost and named is None)):
            return _matched(claim, coded, "paper code")
        if coded:
            cause = (
                f"{_shown(claim)} does not match the paper code, which is that of {_told(coded)}"
            )
            return Match(coded, "wrong_student", cause, _CHECK, is_doubtful=True)
        if named and is_lost:
            return self._code_fault(named, claim.code, holders) or _matched(claim, named, "name")
        if is_destroyed(claim.id):
            cause = f'a spreadsheet has turned the id into "{claim.id}", so it names nobody'
            return Match(None, "destroyed_id", cause, "Format the cell as Text and type it again.")
        cause = f"{_shown(claim)} is not on the roster"
        if len(self.named_by(claim.id)) > 1:
            cause = f"{_shown(claim)} could be {' or '.join(map(_told, self.named_by(claim.id)))}"
        elif not any(claim):
            cause = "nothing says whose answers these are"
        hint = f"Is it {_told(named)}? " if named else ""
        remedy = f"{hint}Correct the id in the file, or add the student to the exam."
        return Match(None, "unknown_student", f"{cause}; the answers were not marked", remedy)

    def _code_fault(self, found: Expected, code: str, holders: list[Expected]) -> Match | None:
        typed, own = _code_key(code), _code_key(found.code)
        if not typed or typed == own:
            return None
        cause = f'{_told(found)} has paper {found.code}, but the answers are for "{code[:20]}"'
        if holders:
            whose = _told(holders[0]) if len(holders) == 1 else "other students"
            return Match(found, "wrong_code", f"{cause}, the paper of {whose}", _CHECK, True)
        if len(typed) == len(own) and sum(a != b for a, b in zip(typed, own, strict=True)) == 1:
            remedy = "It was taken as a slip of typing, and the answers were marked."
            return Match(found, "wrong_code", cause, remedy)
        remedy = "Check that the answers are for this exam, and correct the code in the file."
        return Match(found, "wrong_code", f"{cause}, which is no paper of this exam", remedy, True)


def _matched(claim: Claim, found: Expected, by: str) -> Match:
    taken = f"taken as {_told(found)}, from the {by}"
    remedy = "If that is wrong, correct the id in the file."
    if is_destroyed(claim.id):
        cause = f'a spreadsheet has turned the id into "{claim.id}"; {taken}'
        return Match(found, "destroyed_id", cause, remedy)
    lack = f'the id "{claim.id[:40]}" is not on the roster' if claim.id else "there is no known id"
    return Match(found, "matched_otherwise", f"{lack}; {taken}", remedy)


def _only(found: list[Expected] | None) -> Expected | None:
    return found[0] if found and len(found) == 1 else None


def _told(one: Expected) -> str:
    return f"{one.student.id} ({one.student.name})" if one.student.name else one.student.id


def _shown(claim: Claim) -> str:
    return '"' + ", ".join(text[:60] for text in claim[:3] if text) + '"'


def _code_key(code: str) -> str:
    return "".join(filter(str.isalnum, code)).upper()


def _words(name: str) -> list[str]:
    plain = re.sub("[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", name).casefold())
    return re.findall(r"[^\s.,_-]+", plain)


def _name_key(name: str) -> str:
    """The same for "Velankar, Tara" and "TARA VELANKAR"."""
    return " ".join(sorted(_words(name)))
