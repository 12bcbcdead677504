from tests.support.marking import Desk


def test_the_decimal_option_settles_a_comma_unless_the_student_contradicts_it(tmp_path):
    desk = Desk(tmp_path)
    desk.grade({"s1": {"Q1d": "1,000"}, "s2": {"Q1a": "200,5", "Q1d": "1,000"}}, only="marks")
    assert desk.marks()[3] == ""
    desk.grade(only="marks", decimal="point")
    assert (desk.marks("s1")[3], desk.marks("s2")[3]) == ("2", "")
