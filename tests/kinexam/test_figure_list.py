"""The picture list of the built-in figures."""

import pytest

import kinexam
from kinexam import cli
from qbank.formulas.library import FIGURES, exports_of, topics_in
from tests.support.pdf import bookmarks, pdf_text
from tests.support.web import Lecturer


def test_the_browsers_bank_links_to_a_list_of_every_figure(tmp_path):
    lecturer = Lecturer(tmp_path)
    assert 'href="/bank/figures.pdf"' in lecturer.get("/bank").text
    text = pdf_text(lecturer.get("/bank/figures.pdf").data)
    names = [
        f"{topic}.{name}" for topic in topics_in(FIGURES) for name in exports_of(FIGURES, topic)
    ]
    assert [name for name in names if f"{name}(" not in text] == []


def test_a_figure_is_listed_with_its_call_and_its_arguments(tmp_path, capsys):
    out = tmp_path / "figures.pdf"
    assert cli.main(["catalogue", "--figures", "--topic", "belts", "--out", str(out)]) == 0
    assert f"Wrote {len(exports_of(FIGURES, 'belts'))} figures" in capsys.readouterr().out
    assert bookmarks(out) == [("Belts", 0)]
    text = pdf_text(out)
    assert "belts.drive(large, small, centres, arrangement)" in text
    assert 'figure = "belts.drive(large_diameter, small_diameter, centre_distance,' in text
    assert 'The arrangement is "open" or "crossed".' in text
    assert "centres centre_distance = " in text


@pytest.mark.parametrize(
    ("options", "message"), [({"topic": "belt"}, 'mean "belts"'), ({"unit": "I"}, "--topic alone")]
)
def test_a_filter_that_does_not_fit_figures_is_refused(tmp_path, options, message):
    with pytest.raises(kinexam.KinexamError, match=message):
        kinexam.catalogue(tmp_path / "figures.pdf", figures=True, **options)
    assert not list(tmp_path.iterdir())
