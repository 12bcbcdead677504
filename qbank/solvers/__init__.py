"""Reference solvers, a module for each topic: `from qbank.solvers import belts`.

Every function is pure and works in SI, with angles in radians and anticlockwise positive.
The type of each argument and result names its unit: see `qbank.solvers._si`.
An impossible machine raises `kinexam.ImpossibleError`, a `ValueError` that says why.
"""
