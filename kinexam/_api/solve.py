"""`kinexam.solve`: the answers of a template for your own inputs."""

from __future__ import annotations

from kinexam._api._arguments import Paths
from kinexam._api._banks import open_bank
from qbank.errors import located
from qbank.unknowns.solve import solve_any_way


def solve(template: str, /, *, bank: Paths = (), **inputs: float | str) -> dict[str, float | str]:
    """Return, by name, every answer that follows from the inputs, and any given that was found.

    The inputs are any sufficient set of the template's givens and answers. Numbers are in the
    units that it declares, unless they are text with a unit, such as "0.7 m".
    """
    found = open_bank(bank).template(template)
    with located(template):
        return solve_any_way(found, inputs)
