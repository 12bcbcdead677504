"""A mechanism solved at one crank angle."""

from __future__ import annotations

from dataclasses import dataclass

from qbank.errors import ImpossibleError, KinexamError, did_you_mean
from qbank.solvers._planar.chain import Chain
from qbank.solvers._planar.parts import FRAME, Centre, Link, Point, Slide
from qbank.solvers._si import Angle, AngularVelocity

# Relative to the crank's own motion, anything smaller is rounding error.
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True, slots=True)
class Motion:
    """A linkage at one instant, to be read with the functions of `linkages`.

    `links` are in the order a textbook numbers them: frame, crank, and on along the chain.
    `transmission_angles` has an acute angle for each pinned pair and each rod with its slider.
    """

    chain: Chain
    crank_angle: Angle
    crank_speed: AngularVelocity
    points: tuple[Point, ...]
    links: tuple[Link, ...]
    slides: tuple[Slide, ...]
    transmission_angles: tuple[Angle, ...]

    @property
    def pivots(self) -> tuple[Point, ...]:
        """Return the points fixed to the frame."""
        return tuple(self.point(name) for name, _ in self.chain.pivots)

    @property
    def guides(self) -> tuple[Slide, ...]:
        """Return the sliders on fixed guides."""
        return tuple(slide for slide in self.slides if slide.link == FRAME)

    @property
    def slots(self) -> tuple[Slide, ...]:
        """Return the blocks in turning slots."""
        return tuple(slide for slide in self.slides if slide.link != FRAME)

    def point(self, name: str) -> Point:
        """Return the point "B", or the point "B'" that lies under a block at B."""
        points = self._every_point()
        if name not in points:
            raise KinexamError(f'the linkage has no point "{name}"', did_you_mean(name, points))
        return points[name]

    def ends(self, line: str) -> tuple[Point, Point]:
        """Return the two points of a line such as "AB"."""
        points = self._every_point()
        for cut in range(1, len(line)):
            start, end = line[:cut], line[cut:]
            if start != end and start in points and end in points:
                return points[start], points[end]
        raise KinexamError(
            f'"{line}" does not name two points of the linkage',
            f"Join two of: {', '.join(points)}.",
        )

    def link(self, name: str) -> Link:
        """Return the "frame", a block by its pin ("B"), or a bar by two of its points ("BA")."""
        for link in self.links:
            if link.name == name:
                return link
        for link in self.links:
            under_blocks = [
                slide.coincident.name for slide in self.slides if slide.link == link.name
            ]
            held = [*link.points, *under_blocks]
            if any(name == start + end for start in held for end in held if start != end):
                return link
        raise KinexamError(
            f'the linkage has no link "{name}"',
            f"Use one of: {', '.join(link.name for link in self.links)}.",
        )

    def slide(self, pin: str) -> Slide:
        """Return the sliding pair of the slider or block at `pin`."""
        for slide in self.slides:
            if slide.pin == pin:
                return slide
        remedy = "This linkage has only pin joints."
        if self.slides:
            remedy = f"Use one of: {', '.join(slide.pin for slide in self.slides)}."
        raise KinexamError(f'nothing slides at "{pin}"', remedy)

    def centre(self, first: str, second: str = FRAME) -> Centre:
        """Return the instantaneous centre of two links, each named as for `link`."""
        link, other = self.link(first), self.link(second)
        if link is other:
            raise KinexamError(f'"{first}" and "{second}" are one link', "Name two links.")
        for name in link.points:
            if name in other.points:
                return Centre(self.point(name).position)
        for slide in self.slides:
            if {slide.pin, slide.link} == {link.name, other.name}:
                return Centre(position=None, direction=1j * slide.direction)
        return self._centre_of_unjoined(link, other)

    def _centre_of_unjoined(self, link: Link, other: Link) -> Centre:
        here = self.point(link.points[0])
        under = other.carry(self.point(other.points[0]), "", here.position)
        by_velocity = (
            here.velocity - under.velocity,
            link.angular_velocity - other.angular_velocity,
            abs(self.crank_speed),
        )
        # Links at rest on each other for an instant are about to move as they accelerate.
        by_acceleration = (
            here.acceleration - under.acceleration,
            link.angular_acceleration - other.angular_acceleration,
            self.crank_speed**2,
        )
        for linear, angular, scale in (by_velocity, by_acceleration):
            if abs(angular) > _NEGLIGIBLE * scale:
                return Centre(here.position + 1j * linear / angular)
            if abs(linear) > _NEGLIGIBLE * scale * self.chain.crank.length:
                return Centre(position=None, direction=1j * linear / abs(linear))
        raise ImpossibleError(
            f"{link.name} does not move relative to {other.name}, so their centre cannot be found"
        )

    def _every_point(self) -> dict[str, Point]:
        coincident = (slide.coincident for slide in self.slides)
        return {point.name: point for point in (*self.points, *coincident)}
