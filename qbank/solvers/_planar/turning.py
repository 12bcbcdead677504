"""Whether a chain lets its crank turn through a whole revolution."""

from __future__ import annotations

import math

from qbank.errors import ImpossibleError
from qbank.solvers._planar.assembly import solve
from qbank.solvers._planar.chain import Chain
from qbank.solvers._si import Angle

_SAMPLES = 72
_STEP = math.tau / _SAMPLES
# A transmission angle above this at a sample cannot fall to zero before the next.
_SAFE = math.radians(45)
_HALVINGS = 22


def turns_fully(chain: Chain) -> bool:
    """Return whether the chain closes, clear of dead centres, at every crank angle.

    The turn is sampled, and each dip of a transmission angle is then followed to its bottom,
    because a chain may jam between two samples.
    """
    try:
        samples = [_angles(chain, index * _STEP) for index in range(_SAMPLES)]
        for joint, angles in enumerate(zip(*samples, strict=True)):
            for index, angle in enumerate(angles):
                if angle <= min(_SAFE, angles[index - 1], angles[(index + 1) % _SAMPLES]):
                    _follow_dip(chain, joint, index * _STEP, angle)
    except ImpossibleError:
        return False
    return True


def _angles(chain: Chain, crank_angle: Angle) -> tuple[Angle, ...]:
    return solve(chain, crank_angle, 0.0).transmission_angles


def _follow_dip(chain: Chain, joint: int, crank_angle: Angle, lowest: Angle) -> None:
    """Search for the bottom of a dip. Solving the chain there raises an error if it jams."""
    step = _STEP
    for _ in range(_HALVINGS):
        step /= 2
        trials = [
            (_angles(chain, at)[joint], at) for at in (crank_angle - step, crank_angle + step)
        ]
        lowest, crank_angle = min((lowest, crank_angle), *trials)
