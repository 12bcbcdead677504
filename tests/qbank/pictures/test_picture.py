"""A question's own picture: held in its source, and labelled with each student's values."""

import pickle
import tomllib

import pytest

from qbank.errors import KinexamError
from qbank.figures.faults import layout_faults
from qbank.figures.metrics import measure
from qbank.figures.shapes import Label
from qbank.pictures.inline import with_pictures_as_printed, with_pictures_inlined
from qbank.pictures.read import read_figure
from qbank.questions.solving import Values
from qbank.questions.wording import Wording
from qbank.text.linear import spans_text
from qbank.tomlfile import parse_toml
from tests.support.pictures import FLAG, flag, quarters, saved
from tests.support.templates import wheel

TABLE = '[figure]\nfile = "wheel.png"  # my drawing\nwidth = "4 in"\n'


@pytest.fixture
def path(tmp_path):
    (tmp_path / "wheel.png").write_bytes(saved(flag()))
    return tmp_path / "wheel.toml"


def picture(source, path):
    top = parse_toml(with_pictures_inlined(source, path), "wheel.toml")
    return read_figure(top, "figure", ("radius", "speed", "omega"), ("radius", "speed"))


def values(radius=250):
    return Values(wheel(), {"radius": radius, "speed": 300})


def labels(figure):
    return [shape for shape in figure.shapes if isinstance(shape, Label)]


def test_a_label_carries_each_students_value_to_its_point(path):
    read = picture(TABLE + 'labels = [{ text = "$r$ = {{ radius }}", at = [25, 10] }]', path)
    for radius in (250, 900):
        figure = pickle.loads(pickle.dumps(read))(values(radius))
        [label] = labels(figure)
        assert spans_text(label.spans).split() == ["r", "=", str(radius), "mm"]
        assert (figure.width, figure.height) == pytest.approx((288, 144))
        assert label.at[0] + measure(label.spans, label.size).width / 2 == pytest.approx(72)
        assert label.at[1] < 0.9 * 144 < label.at[1] + label.size / 2
    assert read.names == ("radius",)


def test_a_label_states_only_the_values_that_it_prints(path):
    text = "{% if speed > 500 %}{{ speed }}{% endif %}"
    listed = f'[{{ text = "{text}", at = [5, 5] }}, {{ text = "{{{{ radius }}}}", at = [50, 50] }}]'
    read = picture(f"{TABLE}labels = {listed}", path)
    wording = Wording(values())
    read.label_texts(wording)
    assert wording.stated == {"radius"}
    assert len(labels(read(values()))) == 1


def test_the_frame_grows_for_a_label_at_the_edge(path):
    label = '{ text = "Support", at = [0, 100], align = "right" }'
    figure = picture(f"{TABLE}labels = [{label}]", path)({})
    assert layout_faults(figure) == []
    [label] = labels(figure)
    right_end = label.at[0] + measure(label.spans, label.size).width
    assert figure.shapes[0].lower_left[0] == pytest.approx(right_end)


def test_the_grid_is_numbered_and_is_a_fault(path):
    figure = picture(TABLE + "grid = true", path)({})
    assert [spans_text(label.spans) for label in labels(figure)].count("70") == 2
    [fault] = layout_faults(figure)
    assert "remove grid = true" in fault


@pytest.mark.parametrize(
    "source",
    [
        'figure = "wheel.png"',
        "figure = '''wheel.png'''",
        'figure = { file = "wheel.png" }',
        'figure.grid = false\ntitle = "A"\nfigure.file = "wheel.png"',
        '[figure]\nfile = "wheel.png"\n[given]\n[[figure.labels]]\ntext = "A"\nat = [50, 50]',
    ],
)
def test_the_source_holds_the_picture_however_it_is_written(path, source):
    inlined = with_pictures_inlined(source, path)
    path.with_name("wheel.png").unlink()
    figure = picture(inlined, path)({})
    assert quarters(figure.shapes[0].data) == FLAG
    assert figure.width == pytest.approx(100 / 25.4 * 72)


def test_pictures_are_found_at_any_depth_and_nothing_else_changes(path):
    source = """
        figure = "belts.drive(a, b, 1.5 [m], c)"
        text = "wheel.png"
        step.a = { figure = "wheel.png", why = "Because." }
        [question.b]
        sketch = "wheel.png"
        [[more]]
        [[more]]
        figure = "wheel.png"
    """
    found, typed = tomllib.loads(with_pictures_inlined(source, path)), tomllib.loads(source)
    for table, key in (
        (found["step"]["a"], "figure"),
        (found["question"]["b"], "sketch"),
        (found["more"][1], "figure"),
    ):
        table[key] = table[key]["file"]["name"]
    assert found == typed


def test_a_corrected_template_gets_the_picture_that_was_printed(path):
    printed = with_pictures_inlined(TABLE, path)
    path.with_name("wheel.png").unlink()
    corrected = with_pictures_as_printed('figure = "wheel.png"', "new.toml", printed)
    assert quarters(picture(corrected, path).data) == FLAG
    with pytest.raises(KinexamError, match=r'"other\.png" is not among'):
        with_pictures_as_printed('figure = "other.png"', "new.toml", printed)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('figure = "weel.png"', r'toml, figure: "weel.png" is not in .* mean "wheel.png"'),
        ('figure = "wheel.emf"', "Save as Picture"),
        ('[figure]\nwidth = "9 cm"', '"file" is missing'),
        ('figure = { file = "wheel.png", width = 90 }', 'figure.width: "90" will not do'),
        ('figure = { file = "wheel.png", width = "90 cm" }', "from 10 to 170 mm"),
        ('figure.file = { name = "a", data = "AAAA" }', "holds no picture"),
        (TABLE + 'parts = ["a"]', r"belongs above \[figure\]"),
        (TABLE + 'labels = [{ text = "A", at = [50, 101] }]', r"labels\[1\].at: .* off the"),
        (TABLE + 'labels = [{ text = "A", at = [50] }]', "is not two numbers"),
        (TABLE + 'labels = [{ text = "{{ omega }}", at = [5, 5] }]', "cannot be printed here"),
    ],
)
def test_a_slip_is_named_with_its_cure(path, source, message):
    with pytest.raises(KinexamError, match=message):
        picture(source, path)
