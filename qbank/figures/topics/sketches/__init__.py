"""The sketches printed beside the model answers of the concept bank, lettered to match them.

Each is drawn in points, so that its parts and the kit's symbols keep their proportions.
"""

from qbank.figures.topics.sketches.brakes import (
    band_and_block_brake,
    band_brake,
    block_brake,
    internal_expanding_brake,
)
from qbank.figures.topics.sketches.cams import (
    cam_terms,
    circular_arc_cam,
    follower_kinds,
    follower_motion_diagrams,
    tangent_cam,
)
from qbank.figures.topics.sketches.clutches import centrifugal_clutch, cone_clutch, plate_clutch
from qbank.figures.topics.sketches.constructions import (
    coriolis_component,
    four_bar_centres,
    kennedy_theorem,
    klein_construction,
    modified_klein_construction,
    ritterhaus_construction,
)
from qbank.figures.topics.sketches.double_sliders import (
    double_slider_chain,
    elliptical_trammel,
    oldham_coupling,
    scotch_yoke,
)
from qbank.figures.topics.sketches.dynamics import (
    direct_and_reverse_cranks,
    force_members,
    gyroscopic_couple,
    turning_moment_diagram,
)
from qbank.figures.topics.sketches.dynamometers import (
    belt_dynamometer,
    epicyclic_dynamometer,
    prony_dynamometer,
    rope_dynamometer,
)
from qbank.figures.topics.sketches.four_bars import (
    beam_engine,
    coupled_wheels,
    four_bar_chain,
    watt_indicator,
)
from qbank.figures.topics.sketches.friction import (
    belt_element,
    friction_angle,
    screw_thread_incline,
)
from qbank.figures.topics.sketches.gears import gear_terms, law_of_gearing, path_of_contact
from qbank.figures.topics.sketches.governors import hartnell_governor, porter_governor
from qbank.figures.topics.sketches.pairs import constrained_motions
from qbank.figures.topics.sketches.slider_cranks import (
    oscillating_cylinder,
    pendulum_pump,
    rotary_engine,
    slider_crank_chain,
    slotted_lever,
    whitworth,
)
from qbank.figures.topics.sketches.steering import ackermann_steering, davis_steering
from qbank.figures.topics.sketches.tracing import pantograph, peaucellier
from qbank.figures.topics.sketches.trains import (
    differential_gear,
    epicyclic_train,
    gear_train_kinds,
)
from qbank.figures.topics.sketches.vibration import damping_cases, transmissibility_curves

__all__ = [
    "ackermann_steering",
    "band_and_block_brake",
    "band_brake",
    "beam_engine",
    "belt_dynamometer",
    "belt_element",
    "block_brake",
    "cam_terms",
    "centrifugal_clutch",
    "circular_arc_cam",
    "cone_clutch",
    "constrained_motions",
    "coriolis_component",
    "coupled_wheels",
    "damping_cases",
    "davis_steering",
    "differential_gear",
    "direct_and_reverse_cranks",
    "double_slider_chain",
    "elliptical_trammel",
    "epicyclic_dynamometer",
    "epicyclic_train",
    "follower_kinds",
    "follower_motion_diagrams",
    "force_members",
    "four_bar_centres",
    "four_bar_chain",
    "friction_angle",
    "gear_terms",
    "gear_train_kinds",
    "gyroscopic_couple",
    "hartnell_governor",
    "internal_expanding_brake",
    "kennedy_theorem",
    "klein_construction",
    "law_of_gearing",
    "modified_klein_construction",
    "oldham_coupling",
    "oscillating_cylinder",
    "pantograph",
    "path_of_contact",
    "peaucellier",
    "pendulum_pump",
    "plate_clutch",
    "porter_governor",
    "prony_dynamometer",
    "ritterhaus_construction",
    "rope_dynamometer",
    "rotary_engine",
    "scotch_yoke",
    "screw_thread_incline",
    "slider_crank_chain",
    "slotted_lever",
    "tangent_cam",
    "transmissibility_curves",
    "turning_moment_diagram",
    "watt_indicator",
    "whitworth",
]
