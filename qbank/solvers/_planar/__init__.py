"""The planar linkage solver. Points and vectors are complex numbers, x + iy, in SI.

`chain` describes a mechanism, `assembly` solves it, and `parts` and `motion` hold the result.
"""
