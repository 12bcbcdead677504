"""Moodle: a quiz's Responses report, and an assignment's ZIP file of submissions."""

from __future__ import annotations

import re

from generator.tables import Table, heading_key
from grader.intake.columns import ColumnRoles
from grader.intake.layouts._base import SourceLayout, Upload
from grader.intake.rows import RawAttempt, read_rows

# A download is in the language of the account: English, German, French, Spanish or Portuguese.
_RESPONSE = re.compile(r"(?:response|antwort|réponse|respuesta|resposta)(\d{1,3})")
_TIME_HEADINGS = ("beendet", "abgeschlossen", "terminé", "finalizado", "completo", "concluído")
_STATE_HEADINGS = ("état", "statut", "estado", "situação")
_FINISHED = re.compile(r"beendet|terminée?|finalizad[oa]|terminad[oa]s?", re.IGNORECASE)
_CLOZE_PART = re.compile(r"\b(?:teil|partie|parte) (\d{1,3}) ?:", re.IGNORECASE)

_UPLOAD = re.compile(r"(?P<name>.+?)_\d+_assignsubmission_(?:file)?_*(?P<own_name>.*)")


class MoodleLayout(SourceLayout):
    """Moodle numbers the responses, and shows a dash for a blank."""

    def knows_header(self, keys: set[str]) -> bool:
        return any(map(_RESPONSE.fullmatch, keys))

    def plain_heading(self, heading: str) -> str:
        key = heading_key(heading)
        if response := _RESPONSE.fullmatch(key):
            return f"Response {response[1]}"
        if key in _TIME_HEADINGS:
            return "completed"
        return "state" if key in _STATE_HEADINGS else heading

    def read_rows(self, table: Table, columns: ColumnRoles) -> list[RawAttempt]:
        is_english = any(heading_key(heading).startswith("response") for heading in table.header)
        attempts = []
        for raw in read_rows(table, columns):
            state = raw.state
            # Only the words for "finished" are known in the other languages.
            if state and not is_english and not _FINISHED.fullmatch(state):
                state = "unfinished"
            attempts.append(raw._replace(texts=tuple(map(_as_typed, raw.texts)), state=state))
        return attempts

    def read_upload_name(self, name: str) -> Upload | None:
        found = _UPLOAD.match(name)
        return Upload(own_name=found["own_name"], name=found["name"]) if found else None


def _as_typed(text: str) -> str:
    return "" if text == "-" else _CLOZE_PART.sub(r"part \1:", text)


LAYOUT = MoodleLayout()
