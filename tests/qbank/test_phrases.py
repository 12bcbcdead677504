import pytest

from qbank.phrases import counted_noun, list_some


@pytest.mark.parametrize(
    ("items", "phrase"), [("", ""), ("ab", "a, b"), ("abc", "a, b and 1 more")]
)
def test_a_long_list_is_cut_and_the_rest_counted(items, phrase):
    assert list_some(items, at_most=2) == phrase


def test_only_a_count_of_one_is_singular():
    assert [counted_noun(count, "day") for count in (0, 1, 2)] == ["0 days", "1 day", "2 days"]
