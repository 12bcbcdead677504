"""Flywheels for engines and presses."""

from qbank.solvers._si import (
    AngularVelocity,
    Energy,
    Inertia,
    Power,
    Ratio,
    Time,
    relation,
    require,
)

__all__ = ["energy_given_up", "inertia_between_speeds", "inertia_for_fluctuation"]


@relation
def inertia_for_fluctuation(energy: Energy, mean: AngularVelocity, fluctuation: Ratio) -> Inertia:
    """Return the inertia (kg·m²) that takes up a fluctuation of `energy` (J).

    `fluctuation` is the whole range of speed, as a share of the `mean` speed (rad/s).
    """
    require(0 < fluctuation < 2, "the range of speed must be between 0 and 200 % of the mean")
    return energy / (mean**2 * fluctuation)


@relation
def inertia_between_speeds(energy: Energy, fast: AngularVelocity, slow: AngularVelocity) -> Inertia:
    """Return the inertia (kg·m²) that gives up `energy` (J) in slowing from `fast` to `slow`."""
    require(fast > slow >= 0, "the greatest speed must be more than the least")
    return 2 * energy / (fast**2 - slow**2)


@relation
def energy_given_up(work: Energy, motor: Power, duration: Time) -> Energy:
    """Return the flywheel's share (J) of a stroke's `work`, while the `motor` (W) keeps running."""
    require(motor * duration < work, "one stroke must end before the next begins")
    return work - motor * duration
