import pytest

from generator.samples import draw_sample, sample_text
from qbank.checks.conversions import conversion_faults
from qbank.checks.examples import example_faults
from qbank.checks.formulas import check_formulas
from qbank.errors import KinexamError
from qbank.questions.model import Question
from qbank.questions.quantities import read_quantity
from qbank.questions.read import read_template
from qbank.units import parse_unit
from tests.support.templates import one_step


@pytest.mark.parametrize(
    ("givens", "formula", "unit", "line"),
    [
        ("f = 50 Hz; L = 0.2 H", "f * L / 1 [rad]", "ohm", "2πfL = 2π × 50 × 0.2 = 62.83"),
        ("P = 3 kW; N = 300 rpm", "P / N", "N*m", "(60P)/(2πN) = (60 × 3000)/(2π × 300) = 95.49"),
        (
            "d = 40 mm; N = 600 rpm",
            "pi * d * N / 1 [rev]",
            "m/min",
            "(πdN)/60 = (π × 0.04 × 600)/60 = 1.257 m/s = 75.4 m/min",
        ),
        ("N = 600 rpm; n = 200 rpm", "N / n", "", "N/n = 600/200 = 3"),
    ],
)
def test_rpm_and_hertz_are_worked_as_in_a_textbook(givens, formula, unit, line):
    question = Question(one_step(givens, formula, unit), ("answer",), "calculation")
    assert line in " ".join(sample_text(draw_sample(question, "1")).split())


def test_nobody_is_advised_to_keep_the_two_pi_of_a_frequency():
    [fault] = conversion_faults(one_step("f = 50 Hz; L = 0.2 H", "2 * pi * f * L", "ohm"))
    assert "[pure]" not in fault.remedy


def test_a_standard_size_is_exact():
    step = one_step("d = 39.3 mm", "next_size(d, [35, 40, 45] [mm])", "mm").steps["answer"]
    band = step.bands["calculation"]
    assert band.gap(40.0, 40.0) <= 1 < band.gap(39.9, 40.0)


def test_a_word_with_no_choices_is_told_its_cure():
    with pytest.raises(KinexamError, match="choices = "):
        check_formulas(one_step("a = 1", "IF(a > 2, 'Yes', 'No')", ""))


def test_a_power_of_ten_may_be_typed_as_in_a_book():
    assert read_quantity("2 x 10^5 N/mm2").in_unit(parse_unit("GPa")) == 200


@pytest.mark.parametrize(("answer", "faults"), [("2.54e5", 0), ("2.53e5", 1)])
def test_an_example_with_an_exponent_claims_only_its_figures(answer, faults):
    source = one_step("a = 253633", "a", "").source + f"\n[[example]]\nanswer.answer = {answer}"
    assert len(list(example_faults(read_template("test.a", source, "a.toml")))) == faults
