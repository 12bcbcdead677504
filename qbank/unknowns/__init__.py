"""Run a template in any direction: state an answer, and find a given.

`solve` does it for one set of values. `turning` makes a new template for a blueprint, whose steps
are rearranged by `algebra` where they can be, and solved by `roots` where they cannot.
"""
