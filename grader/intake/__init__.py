"""From answer files, in whatever form they come, to what each student typed for each part.

`gather` leads the way: `sources` opens the files, `layouts`, `headers` and `columns` make sense of
a table, `rows` cuts it into attempts, `identity` says whose each is, and `placing` puts its answers
under that student's labels. `corrected_copies` drops the rows that were given again, and
`resubmissions` settles the attempts into one submission a student.
"""

from grader.intake.gather import read_attempts
from grader.intake.model import Attempt, Expected, Options, Origin, Problem, Submission
from grader.intake.received import Received

__all__ = [
    "Attempt",
    "Expected",
    "Options",
    "Origin",
    "Problem",
    "Received",
    "Submission",
    "read_attempts",
]
