"""The whole vocabulary on one object."""

from qbank.figures.kit.annotations import Annotations
from qbank.figures.kit.parts import Parts


class Sketch(Parts, Annotations):
    """A drawing in the making: place things in world coordinates, then call `finish`."""
