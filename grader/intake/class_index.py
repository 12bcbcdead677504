"""Look a student up by id, account, name or paper code."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from generator.roster import file_stem
from generator.tables.identity import loose_id, plain_id
from grader.intake.labels import by_question
from grader.intake.model import Expected
from grader.intake.names import Likeness, likeness, name_key, name_words, run_together
from grader.intake.own_keys import ClassKeys

_Index = dict[str, list[Expected]]
# A shorter id inside an address is as likely a birthday or a lucky number.
_SHORTEST_ID_IN_EMAIL = 5


def only(found: Sequence[Expected] | None) -> Expected | None:
    """Return the student if exactly one was found."""
    return found[0] if found and len(found) == 1 else None


def code_key(code: str) -> str:
    """Return a paper code or an id without its case and punctuation."""
    return "".join(filter(str.isalnum, code)).upper()


class ClassIndex:
    """The students of an exam. Each index is built when it is first needed."""

    def __init__(self, expected: Sequence[Expected]) -> None:
        self._expected = expected
        self.by_id = {entry.student.id: entry for entry in expected}
        self.keys = ClassKeys(entry.paper for entry in expected if entry.paper)
        self.label_sets = {entry.labels for entry in expected}
        self.questions = {number for labels in self.label_sets for number in by_question(labels)}

    def with_id_or_account(self, text: str) -> list[Expected]:
        """Return the students that an id, email or login may stand for: 7 may be 7 or 007."""
        text = plain_id(text)
        return self._by_loose_id.get(loose_id(text)) or self._by_account.get(text.casefold(), [])

    def with_id_in_email(self, email: str) -> Expected | None:
        """Return the student whose id stands before the @, as in asha.23me001@college.example."""
        mailbox, at_sign, _ = email.partition("@")
        if not at_sign:
            return None
        found = {
            entry.student.id: entry
            for word in (mailbox, *re.split(r"[._+-]", mailbox))
            if len(word) >= _SHORTEST_ID_IN_EMAIL
            for entry in self._by_id_letters.get(code_key(word), ())
        }
        return only(list(found.values()))

    def with_similar_id(self, text: str) -> Expected | None:
        """Return the student whose id this is but for punctuation, or ends with this number."""
        found = self._by_id_letters.get(code_key(text))
        if not found and text.isdecimal():
            found = self._by_last_number.get(text.lstrip("0"))
        return only(found)

    def with_code(self, code: str) -> list[Expected]:
        """Return the students who hold the paper with this code."""
        return self._by_code.get(code_key(code), [])

    def with_name(self, name: str) -> Expected | None:
        """Return the one student who has just this name, in any order of its words."""
        return only(self._by_name.get(name_key(name)))

    def with_similar_name(self, name: str) -> list[Expected]:
        """Return the students who have this name, or else a longer or shorter form of it."""
        if same := self._by_name.get(name_key(name)):
            return same
        sharing_a_word = {
            entry.student.id: entry
            for word in name_words(name)
            for entry in self._by_name_word.get(word, ())
        }
        return [
            entry
            for entry in sharing_a_word.values()
            if likeness(name, entry.student.name) >= Likeness.WITHIN
        ]

    def with_run_together_name(self, name: str) -> Expected | None:
        """Return the one student whose name this is without its spaces."""
        return only(self._by_run_together_name.get("".join(name_words(name))))

    def with_canvas_id(self, canvas_id: str) -> Expected | None:
        """Return the student who has this number in Canvas, if the class list came from there."""
        return only(self._by_canvas_id.get(canvas_id))

    def with_file_stem(self, stem: str) -> Expected | None:
        """Return the student whose files kinexam names so."""
        return self.by_id.get(stem) or only(self._by_file_stem.get(stem))

    def has_lookalike(self, entry: Expected) -> bool:
        """Tell whether a spreadsheet could turn a classmate's id into this student's."""
        return len(self._by_loose_id.get(loose_id(entry.student.id), ())) > 1

    def _index(self, keys_of: Callable[[Expected], Iterable[str]]) -> _Index:
        index: _Index = {}
        for entry in self._expected:
            for key in set(keys_of(entry)) - {""}:
                index.setdefault(key, []).append(entry)
        return index

    @cached_property
    def _by_loose_id(self) -> _Index:
        return self._index(lambda entry: [loose_id(entry.student.id)])

    @cached_property
    def _by_id_letters(self) -> _Index:
        return self._index(lambda entry: [code_key(entry.student.id)])

    @cached_property
    def _by_last_number(self) -> _Index:
        def last_number(entry: Expected) -> list[str]:
            return [digits.lstrip("0") for digits in re.findall(r"\d+$", entry.student.id)]

        return self._index(last_number)

    @cached_property
    def _by_account(self) -> _Index:
        def accounts(entry: Expected) -> list[str]:
            return [entry.student.email.casefold(), entry.student.other_id("login").casefold()]

        return self._index(accounts)

    @cached_property
    def _by_code(self) -> _Index:
        return self._index(lambda entry: [code_key(entry.code)])

    @cached_property
    def _by_name(self) -> _Index:
        return self._index(lambda entry: [name_key(entry.student.name)])

    @cached_property
    def _by_name_word(self) -> _Index:
        return self._index(lambda entry: name_words(entry.student.name))

    @cached_property
    def _by_run_together_name(self) -> _Index:
        return self._index(lambda entry: run_together(entry.student.name))

    @cached_property
    def _by_canvas_id(self) -> _Index:
        return self._index(lambda entry: [entry.student.other_id("canvas_id")])

    @cached_property
    def _by_file_stem(self) -> _Index:
        return self._index(lambda entry: [file_stem(entry.student.id)])
