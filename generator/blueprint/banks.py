"""A bank that takes sheets of questions as well as folders."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from generator.blueprint.sheets import is_sheet, read_sheet
from qbank.bank import Bank, Entry
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, did_you_mean
from qbank.phrases import list_some


class SheetBank(Bank):
    """The questions of a `Bank`, and those of any workbooks or CSV files among its `paths`."""

    def __init__(self, paths: Iterable[str | Path] = (), *, built_in: bool = True) -> None:
        every_path = list(dict.fromkeys(map(Path, paths)))
        super().__init__([path for path in every_path if not is_sheet(path)], built_in=built_in)
        self.sheets = {path: read_sheet(path) for path in every_path if is_sheet(path)}
        self._in_sheets: dict[str, Concept] = {}
        file_of: dict[str, Path] = {}
        for path, concepts in self.sheets.items():
            for concept in concepts:
                if file_of.setdefault(concept.id, path) != path:
                    cause = f"gives its questions the same ids as {file_of[concept.id]}"
                    raise KinexamError(cause, "Rename one.", file=path)
                self._in_sheets[concept.id] = concept

    @property
    def concepts(self) -> Mapping[str, Concept]:
        return {**super().concepts, **self._in_sheets}

    def entry(self, entry_id: str) -> Entry:
        if entry_id in self._in_sheets:
            return self._in_sheets[entry_id]
        prefix = f"{entry_id.partition('.')[0]}."
        rows = [known for known in self._in_sheets if known.startswith(prefix)]
        if rows and "row-" in entry_id:
            remedy = f"Its sheet has {list_some(rows, at_most=3)}."
            raise KinexamError(f'there is no question "{entry_id}"', remedy)
        return super().entry(entry_id)

    def ids_in(self, file: str) -> set[str]:
        """Return the ids of the questions in the sheet whose file has this name."""
        name = file.replace("\\", "/").rpartition("/")[2].casefold()
        for path, concepts in self.sheets.items():
            if name in (path.name.casefold(), path.stem.casefold()):
                return {concept.id for concept in concepts}
        remedy = f'Add banks = ["{file}"] under the title.'
        if self.sheets:
            remedy = did_you_mean(name, [path.name for path in self.sheets])
        raise KinexamError(f'"{file}" is not a sheet that "banks" lists', remedy)
