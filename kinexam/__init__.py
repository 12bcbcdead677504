"""Set and mark Theory of Machines exams."""
