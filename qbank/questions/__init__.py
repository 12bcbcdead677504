"""Numerical questions: the template format, and drawing, solving and wording a variant."""
