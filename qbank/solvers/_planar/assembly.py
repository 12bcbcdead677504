"""Solve a chain in closed form, one group after another."""

from __future__ import annotations

import cmath
import math

from qbank.solvers._planar.chain import (
    BlockAndLever,
    Chain,
    PinnedPair,
    PointOnLink,
    RodAndSlider,
)
from qbank.solvers._planar.motion import Motion
from qbank.solvers._planar.parts import FRAME, Link, Point, Slide, cross, direction_of, dot
from qbank.solvers._si import Angle, AngularVelocity, Length, require

CANNOT_CLOSE = "the chain cannot close at this crank angle"
_DEAD_CENTRE = "the chain is at a dead centre at this crank angle, so the crank cannot drive it"
# Rounding error in a ratio of lengths, or in the squared sine of a transmission angle.
ROUNDING = 1e-12


def solve(chain: Chain, crank_angle: Angle, crank_speed: AngularVelocity) -> Motion:
    """Return the motion of a chain whose crank turns steadily at `crank_speed` (rad/s).

    `crank_angle` (rad) is measured from +x, and anticlockwise is positive for both. A chain that
    cannot close there, or is at a dead centre, raises `ImpossibleError`.
    """
    require(math.isfinite(crank_angle), "the crank angle must be a finite number")
    require(math.isfinite(crank_speed), "the crank speed must be a finite number")
    built = _Assembly(chain, crank_angle, crank_speed)
    for group in chain.groups:
        if isinstance(group, PinnedPair):
            built.add_pinned_pair(group)
        elif isinstance(group, RodAndSlider):
            built.add_rod_and_slider(group)
        elif isinstance(group, BlockAndLever):
            built.add_block_and_lever(group)
        else:
            built.add_point_on_link(group)
    return Motion(
        chain=chain,
        crank_angle=crank_angle,
        crank_speed=crank_speed,
        points=tuple(built.points.values()),
        links=tuple(built.links),
        slides=tuple(built.slides),
        transmission_angles=tuple(built.transmission_angles),
    )


def require_length(length: Length, name: str) -> None:
    """Refuse a length that is not positive and finite, calling it `name` in the message."""
    require(0 < length < math.inf, f"the length {name} must be greater than zero")


def _transmission_angle(sine_squared: float) -> Angle:
    require(sine_squared > -ROUNDING, CANNOT_CLOSE)
    require(sine_squared > ROUNDING, _DEAD_CENTRE)
    return math.asin(math.sqrt(sine_squared))


class _Assembly:
    """The parts solved so far, starting from the frame and the crank."""

    def __init__(self, chain: Chain, crank_angle: Angle, crank_speed: AngularVelocity) -> None:
        require(
            all(cmath.isfinite(place) for _, place in chain.pivots),
            "the place of each pivot must be given by finite numbers",
        )
        self.points = {
            name: Point(name, place, velocity=0j, acceleration=0j) for name, place in chain.pivots
        }
        self.links = [
            Link(
                FRAME, tuple(self.points), angle=0.0, angular_velocity=0.0, angular_acceleration=0.0
            )
        ]
        self.slides: list[Slide] = []
        self.transmission_angles: list[Angle] = []
        pivot, pin, length = chain.crank
        require_length(length, pivot + pin)
        arm = cmath.rect(length, crank_angle)
        self._add_bar(self.points[pivot], pin, arm, omega=crank_speed, alpha=0.0)

    def add_pinned_pair(self, group: PinnedPair) -> None:
        pin = group.pin
        first_length, second_length = group.first_length, group.second_length
        require_length(first_length, group.first + pin)
        require_length(second_length, group.second + pin)
        first, second = self.points[group.first], self.points[group.second]
        span = second.position - first.position
        gap = abs(span)
        cosine = (first_length**2 + second_length**2 - gap**2) / (2 * first_length * second_length)
        transmission = _transmission_angle(1 - cosine * cosine)
        self.transmission_angles.append(transmission)

        # The pin's place, measured from the first point along the span and across it to the left.
        along = first_length * (first_length - second_length * cosine) / gap
        across = first_length * second_length * math.sin(transmission) / gap
        if group.side != "left":
            across = -across
        first_arm = complex(along, across) * span / gap
        second_arm = first_arm - span

        # Resolving the loop equation along one link removes that link's unknown.
        area = cross(first_arm, second_arm)
        velocity = second.velocity - first.velocity
        first_omega = dot(velocity, second_arm) / area
        second_omega = dot(velocity, first_arm) / area
        tangential = (second.acceleration - second_omega**2 * second_arm) - (
            first.acceleration - first_omega**2 * first_arm
        )
        first_alpha = dot(tangential, second_arm) / area
        second_alpha = dot(tangential, first_arm) / area
        self._add_bar(first, pin, first_arm, first_omega, first_alpha)
        self._add_bar(second, pin, second_arm, second_omega, second_alpha)

    def add_rod_and_slider(self, group: RodAndSlider) -> None:
        pin, length, direction = group.pin, group.length, group.direction
        require_length(length, group.driver + pin)
        require(cmath.isfinite(group.through), "the place of each guide must be a finite number")
        driver = self.points[group.driver]
        across = cross(direction, group.through - driver.position)
        transmission = _transmission_angle(1 - (across / length) ** 2)
        self.transmission_angles.append(transmission)
        along = length * math.sin(transmission)

        # The rod turns so as to cancel the driver's motion across the guide.
        omega = -cross(direction, driver.velocity) / along
        alpha = (omega**2 * across - cross(direction, driver.acceleration)) / along
        self._add_bar(driver, pin, complex(along, across) * direction, omega, alpha)

        # The slider keeps only the motion along its guide, which drops the rounding error.
        position = self.points[pin].position
        velocity = dot(direction, self.points[pin].velocity)
        acceleration = dot(direction, self.points[pin].acceleration)
        self.points[pin] = Point(pin, position, velocity * direction, acceleration * direction)
        self.links.append(
            Link(
                pin, (pin,), direction_of(direction), angular_velocity=0.0, angular_acceleration=0.0
            )
        )
        under = Point(pin + "'", position, velocity=0j, acceleration=0j)
        self.slides.append(
            Slide(
                pin=pin,
                link=FRAME,
                direction=direction,
                coincident=under,
                velocity=velocity,
                acceleration=acceleration,
                coriolis=0j,
            )
        )

    def add_block_and_lever(self, group: BlockAndLever) -> None:
        require_length(group.length, group.pivot + group.tip)
        pin, pivot = self.points[group.pin], self.points[group.pivot]
        radius = abs(pin.position - pivot.position)
        require(radius > ROUNDING * group.length, _DEAD_CENTRE)
        direction = (pin.position - pivot.position) / radius

        # In axes along and across the slot these are the polar components.
        velocity = (pin.velocity - pivot.velocity) / direction
        acceleration = (pin.acceleration - pivot.acceleration) / direction
        omega = velocity.imag / radius
        coriolis = 2 * omega * velocity.real
        alpha = (acceleration.imag - coriolis) / radius
        self.links.append(Link(pin.name, (pin.name,), direction_of(direction), omega, alpha))
        reach = group.length
        if group.side != "with the block":
            reach = -reach
        lever = self._add_bar(pivot, group.tip, reach * direction, omega, alpha)
        self.slides.append(
            Slide(
                pin=pin.name,
                link=lever.name,
                direction=direction,
                coincident=lever.carry(pivot, pin.name + "'", pin.position),
                velocity=velocity.real,
                acceleration=acceleration.real + omega**2 * radius,
                coriolis=1j * coriolis * direction,
            )
        )

    def add_point_on_link(self, group: PointOnLink) -> None:
        index, link = next(
            (index, link)
            for index, link in enumerate(self.links)
            if group.start in link.points and group.towards in link.points
        )
        start = self.points[group.start]
        line = self.points[group.towards].position - start.position
        position = start.position + complex(group.along, group.across) * line / abs(line)
        self.points[group.name] = link.carry(start, group.name, position)
        self.links[index] = link._replace(points=(*link.points, group.name))

    def _add_bar(self, start: Point, end: str, arm: complex, omega: float, alpha: float) -> Link:
        """Add and return a bar from `start` to a new point `end`, which is `arm` away from it."""
        bar = Link(start.name + end, (start.name, end), direction_of(arm), omega, alpha)
        self.links.append(bar)
        self.points[end] = bar.carry(start, end, start.position + arm)
        return bar
