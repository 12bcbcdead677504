"""From what was typed to marks, with a column for each part and a row for each student.

`exam` runs the whole. For each question, `reading` turns text into values and `question` gives the
verdicts, in the order of `right_answers` and then `wrong_answers`. `lecturers_word` overrules
them, and `totals` adds them up. Each other module holds the one rule that it is named after.
"""
