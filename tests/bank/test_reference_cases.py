"""The built-in templates against worked cases from a separate implementation, and printed keys."""

import json
from pathlib import Path

import pytest

import kinexam
from qbank.bank import Bank

FAMILIES = [
    family
    for path in sorted((Path(__file__).parents[1] / "reference").glob("*.json"))
    for family in json.loads(path.read_text(encoding="utf-8"))
]
BANK = Bank()
METHODS = {"calculated": "calculation", "drawn": "drawing"}

each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family["id"])


def gap(first, second, wraps):
    return abs((first - second + 180) % 360 - 180 if wraps else first - second)


@each_family
def test_names_units_and_choices_are_the_promised_ones(family):
    template = BANK.template(family["id"])
    inputs = {name for name in template.inputs if not template.givens[name].is_constant}
    assert inputs <= set(family["inputs"]) <= set(template.givens)
    assert set(template.answers) == set(family["answers"])
    for ours, promised in ((template.givens, "inputs"), (template.steps, "answers")):
        for name, spec in family[promised].items():
            assert ours[name].unit.name == spec["unit"], name
            assert set(ours[name].choices) == set(spec.get("choices", ())), name
    for name, spec in family["answers"].items():
        assert (template.steps[name].kind.wraps) == spec.get("wraps", False), name


@each_family
def test_solve_gives_the_exact_values(family):
    for case in family["cases"]:
        answers = kinexam.solve(family["id"], **case["inputs"])
        expected = {
            name: exact if isinstance(exact, str) else pytest.approx(exact, rel=1e-5, abs=1e-9)
            for name, exact in case["exact"].items()
        }
        assert answers == expected, case["inputs"]


def published(family):
    for case in family["cases"]:
        for name, printed in case.get("published", {}).items():
            yield name, printed, case["exact"][name]


def is_in_band(family, name, printed, exact):
    if isinstance(exact, str):
        return printed["value"] == exact
    template = BANK.template(family["id"])
    method = METHODS[printed["method"]]
    assert method in template.methods, f"{name} was published by {method}"
    half_width = template.steps[name].bands[method].half_width(exact)
    return gap(printed["value"], exact, family["answers"][name].get("wraps")) <= half_width


@pytest.mark.parametrize(
    "family",
    [family for family in FAMILIES if any(published(family))],
    ids=lambda family: family["id"],
)
def test_bands_admit_right_printed_answers_and_shut_out_wrong_calculations(family):
    for name, printed, exact in published(family):
        if printed["verdict"] == "agrees":
            assert is_in_band(family, name, printed, exact), (name, printed)
        elif printed["method"] == "calculated":
            assert not is_in_band(family, name, printed, exact), (name, printed)
