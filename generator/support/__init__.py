"""Tools that know nothing of exams, and that the grader uses too."""
