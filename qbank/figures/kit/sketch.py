"""The whole vocabulary on one object."""

from qbank.figures.kit.annotations import Annotations
from qbank.figures.kit.parts import Parts


class Sketch(Parts, Annotations):
    """Place things in world coordinates, then call `finish`."""
