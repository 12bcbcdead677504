"""The figures that questions call as `topic.name(...)`: each module's `__all__` lists its own.

Each takes SI values and returns a finished `Figure`. Angles are in radians, and speeds of rotation
in rad/s. Both are anticlockwise if positive, unless a figure says otherwise.
"""
