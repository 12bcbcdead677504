"""`kinexam.solve`: the answers of a template for your own inputs."""

from __future__ import annotations

from kinexam._api._arguments import Paths
from kinexam._api._banks import open_bank
from qbank.errors import located
from qbank.questions import solving


def solve(template: str, /, *, bank: Paths = (), **inputs: float | str) -> dict[str, float | str]:
    """Every answer of a template, by name. Numbers are in the units that it declares."""
    found = open_bank(bank).template(template)
    with located(template):
        return solving.solve(found, inputs)
