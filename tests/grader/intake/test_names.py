import pytest

from grader.intake.names import Likeness, likeness


@pytest.mark.parametrize(
    ("typed", "listed", "expected"),
    [
        ("RAO, Asha", "Asha Rao", "SAME"),
        ("Kum. Zoe D'Souza", "Zoë Dsouza", "SAME"),
        ("Raoasha", "Asha Rao", "SAME"),
        ("Asha Rao", "RAO ASHA SURESH", "WITHIN"),
        ("Asha Suresh Rao", "Asha Rao", "WITHIN"),
        ("A. S. Rao", "Rao Asha Suresh", "WITHIN"),
        ("Ravi Kumar", "Ravi K", "WITHIN"),
        ("Ravi Kumar", "Ravi M", "PARTLY"),
        ("Asha Rao", "Anil Rao", "PARTLY"),
        ("Ram Ram", "Ram Sen", "PARTLY"),
        ("A A Rao", "Asha Bai Rao", "PARTLY"),
        ("A R", "Asha Rao", "PARTLY"),
        ("Student 1", "Student 12", "PARTLY"),
        ("Abhi", "Abhishek Sen", "PARTLY"),
        ("Chithra", "Chitra Nair", "PARTLY"),
        ("Bimal Sen", "Asha Rao", "UNLIKE"),
        ("Sunil", "Anita Rao", "UNLIKE"),
        ("आशा राव", "Asha Rao", "UNKNOWN"),
        ("बिमल सेन", "आशा राव", "UNLIKE"),
        ("N/A", "Asha Rao", "UNKNOWN"),
        ("Asha Rao", "", "UNKNOWN"),
    ],
)
def test_likeness(typed, listed, expected):
    assert likeness(typed, listed) == Likeness[expected]
