"""From answer files, in whatever form they come, to what each student typed for each part."""

from grader.intake.gather import read_submissions
from grader.intake.model import Expected, Intake, Options, Origin, Problem, Submission

__all__ = ["Expected", "Intake", "Options", "Origin", "Problem", "Submission", "read_submissions"]
