"""Templates as lecturers mistype them: each slip gives one message, with its cure."""

import pytest

import kinexam
from tests.support.templates import wheel_source

RADIUS = 'radius = { symbol = "r", unit = "mm", from = 100, to = 900, step = 10 }'
RANGE = "from = 100, to = 900, step = 10"
FORMULA = "omega * radius"
SLIPS = [
    ('"A wheel"', "A wheel", 'Write title = "A wheel"'),
    ('"A wheel"', '"A wheel', 'Put " at both ends'),
    ('"A wheel"', 'A wheel"', 'Put " at both ends'),
    ('"mm"', "mm", 'Write unit = "mm"'),
    ('"mm"', '"mm', "a quote is missing"),
    ('"m/s"', "m/s", 'Write unit = "m/s"'),
    ('"omega * radius"', "2 * omega * radius", 'Write formula = "2 * omega * radius"'),
    ("of radius", "of\nradius", "Put three quotes"),
    ('text = "A', 'text = """A', "is never closed"),
    ('"A wheel"', '"A 26" wheel"', 'write \\" inside'),
    ('"ω"\nformula', '"ω" formula', "Start a new line before formula"),
    ("marks = 2", 'mistakes = [{ formula = "omega", say = "No radius." ]', "a { is never closed"),
    ("title =", "title:", "Write title = in its place"),
    ("title =", "Title =", 'small letters: "title"'),
    ("title =", "titel =", 'Did you mean "title"'),
    ("[given]", "[Given]", 'small letters: "given"'),
    ("[given]", "[givens]", 'Did you mean "given"'),
    ("[given]", "[[given]]", "Write [given] once"),
    ("[given]", "given", "line 5: this line is no setting"),
    ("[given]", "", "no [given] heading stands above radius, speed"),
    ("[given]", "[given", "Write [given], on a line"),
    ("speed = {", "[given]\nspeed = {", "or join the two"),
    (RADIUS, 'radius = 200\nunit = "mm"', "Keep each given on one line"),
    (RADIUS, "radius = 200 mm", 'Write "200 mm", with the quotes'),
    (RADIUS, 'radius = "big"', "has no { } round its settings"),
    ("radius = {", "radius {", "= is missing after radius"),
    ("radius = {", "wheel radius = {", "Write wheel_radius"),
    ("radius = {", "wheel-radius = { value = 1 }\nradius = {", "Write wheel_radius"),
    ("radius = {", "lambda = { value = 1 }\nradius = {", "such as lambda_1"),
    ("step = 10 }", "step = 10", "Add } after"),
    ("step = 10 }", "step = 10, }", "Remove that comma"),
    ('"r", unit', '"r" unit', "a comma is missing before unit"),
    ('"mm", from', '"mm",\n  from', "Put them on one line"),
    ('unit = "mm"', 'Unit = "mm"', 'small letters: "unit"'),
    ('unit = "mm"', 'units = "mm"', 'Did you mean "unit"'),
    ("from = 100", "min = 100", 'Did you mean "from"'),
    (", step = 10", "", "such as step = 100"),
    ("from = 100, to = 900", "from = 900, to = 100", "from the smaller to the larger"),
    ("to = 900", "to = 1,000", "Write thousands with no comma"),
    ("step = 10", "step = 2,5", "with a point: 2.5"),
    ("step = 10", "step = .5", "Write 0.5"),
    ("step = 10", "step = 1/2", "write it as a decimal"),
    ("to = 900", "to = 9x10^2", "Write 9e2"),
    (RANGE, "value = 100-900", "Write from = 100, to = 900"),
    (RANGE, "value = 200 mm", 'Write "200 mm", with the quotes'),
    (RANGE, 'value = "200 kg"', "Give it in mm"),
    (RANGE, 'value = "1,200 mm"', "Write thousands with no comma"),
    (RANGE, "values = [1,000, 2,000]", "Write thousands with no comma"),
    (RANGE, "values = [1,200, 1,500]", "every comma in [1,200, 1,500] parts two values"),
    (RANGE, "values = (100, 200)", "Put a list in [ ]"),
    (RANGE, "values = [100; 200]", "Part them with commas"),
    (RANGE, "values = [100 200]", "a comma is missing in the list"),
    (", from = 100, to = 900, step = 10", "", "given.radius: has no value"),
    (RANGE, "choices = [big, small]", 'in quotes: "big"'),
    ("to = 900", "to = 900, to = 800", "to is set twice"),
    ("[step.omega]", "[step omega]", "Write [step.omega]"),
    ("[step.omega]", "[omega]", "Write [step.omega]"),
    ("[step.omega]", "[Step.omega]", 'small letters: "step"'),
    ("[step.rim_speed]", "[Step.rim_speed]", 'small letters: "step"'),
    ("[step.rim_speed]", "[step.omega]", "Give it a name of its own"),
    ("[step.rim_speed]", "", "the [heading] that is missing"),
    ("[step.rim_speed]", "[step.rim speed]", "Write [step.rim_speed]"),
    ("[step.omega]", "[step]", "Head each step like"),
    ('formula = "speed"', 'formula = "rim_speed / radius"', "Move [step.rim_speed] above"),
    ('formula = "speed"', 'equation = "speed"', 'Did you mean "formula"'),
    ('formula = "speed"\n', "", "Add formula ="),
    (FORMULA, "omega * r", 'Write "radius": r is only the symbol'),
    (FORMULA, "omega * Radius", 'Did you mean "radius"'),
    (FORMULA, "rim_speed * 2", "cannot use its own result"),
    (FORMULA, "omega * radius^2", "wrong dimension"),
    ("marks = 2", 'marks = 2\nrequire = ["radius > 0.2 [m]"]', "Move it to the top"),
    ("marks = 2", "marks = 2\nminutes = 5", "Move it to the top"),
    ("marks = 2", "marks = 2 marks", "Write just marks = 2"),
    ("marks = 2", 'marks = "2"', "without quotes"),
    ("marks = 2", "marks = 2\nband = 2%", 'Write band = "2%"'),
    ("marks = 2", "marks = 2\nband = 2", '"2%" or "2 m/s"'),
    (
        "marks = 2",
        'marks = 2\nmass = { unit = "kg", value = 2 }',
        "Put every given under one heading",
    ),
    ("marks = 2", "marks = 2\nCheck this later", "put # before a remark"),
    ('ask = "the speed of the rim"\n', "", '"ask" is missing'),
    ("ask =", "question =", 'Did you mean "ask"'),
    ("marks = 2", 'kind = "numeric"', 'Did you mean "number"'),
    ("{{ radius }}", "{radius}", "write {{ radius }} for {radius}"),
    ("{{ radius }}", "{r}", "write {{ radius }} for {r}"),
    ("{{ radius }}", "{{ r }}", 'Write "radius": r is only the symbol'),
    ("{{ radius }}", "{{ radius }", "Write {{ radius }}"),
    ("{{ radius }}", "{{ radius mm }}", "Its unit is printed for you"),
    ("{{ radius }}", "{{ 2 * radius }}", "in a given with a formula"),
    ("{{ radius }}", "{{ omega }}", '"omega" is a step'),
    ("{{ radius }}", "200 mm", "Put {{ radius }} in the text"),
    ("radius = {", "radus = {", 'Did you mean "radus"'),
    ("{{ radius }}", "{% if radius > 1 %}{{ radius }}", "Add {% endif %}"),
]


def faults_of(tmp_path, source, encoding="utf-8"):
    path = tmp_path / "wheel.toml"
    path.write_bytes(source.encode(encoding))
    [report] = kinexam.check(path, draws=2)
    return report.faults


@pytest.mark.parametrize(("old", "new", "cure"), SLIPS)
def test_one_slip_gives_one_message_with_its_cure(tmp_path, old, new, cure):
    source = "least_variants = 1" + wheel_source((old, new))
    [fault] = faults_of(tmp_path, source)
    assert cure in fault


def test_every_error_of_a_file_is_reported_in_one_run(tmp_path):
    source = wheel_source(
        ('"A wheel"', "A wheel"),
        ("{{ speed }}", "{{ sped }} and {r}"),
        ("marks = 2", "Marks = 2"),
        add='[step.area]\nformula = "pi * radius"\nunit = "m^2"\n'
        '[step.volume]\nformula = "area * width * depth"\nunit = "m^3"\n'
        '[step.girth]\nformula = "radius^2"\nunit = "m"\n',
    )
    causes = [
        "line 2: the text has no quotes",
        'unknown key "Marks"',
        'unknown name "width"',
        'unknown name "depth"',
        "step.area: wrong dimension",
        "step.girth: wrong dimension",
        'text: unknown name "sped"',
        "{r} would be printed as typed",
    ]
    for cause, fault in zip(causes, faults_of(tmp_path, source), strict=True):
        assert cause in fault


def test_a_wrong_unit_does_not_make_the_formulas_that_use_it_wrong(tmp_path):
    [fault] = faults_of(tmp_path, wheel_source(('"mm"', '"milimetrez"')))
    assert "given.radius.unit" in fault


def test_a_file_in_a_windows_code_page_is_named_with_its_cure(tmp_path):
    source = wheel_source(("ω", "w"), ("A wheel", "A wheel at 30°"))
    [fault] = faults_of(tmp_path, source, "cp1252")
    assert "line 2" in fault
    assert "Save As" in fault


def test_a_word_document_is_named_as_one(tmp_path):
    [fault] = faults_of(tmp_path, r"{\rtf1\ansi title = 1}")
    assert "is a Word or Excel document" in fault
