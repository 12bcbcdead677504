"""How the subject is divided: units, outcomes, topics, levels and laboratory exercises."""

UNITS = {
    "I": ("mechanisms", "linkages", "cams"),
    "II": ("gears", "trains"),
    "III": ("friction", "clutches", "belts", "brakes", "dynamometers"),
    "IV": ("forces", "flywheels", "governors"),
    "V": ("balancing", "vibration", "gyroscope"),
}
TOPICS = tuple(topic for topics in UNITS.values() for topic in topics)
BLOOM_LEVELS = ("remember", "understand", "apply", "analyse", "evaluate", "create")
EXERCISES = (
    "definitions",
    "velocity",
    "acceleration",
    "cams",
    "balancing",
    "brakes",
    "dynamometers",
)


def unit_of(topic: str) -> str:
    """Return the unit that a topic belongs to, or "" for a topic of another subject."""
    return next((unit for unit, topics in UNITS.items() if topic in topics), "")


def outcome_of(topic: str) -> str:
    """Return a topic's course outcome, such as "CO2", or "" for a topic of another subject."""
    unit = unit_of(topic)
    if not unit:
        return ""
    return f"CO{list(UNITS).index(unit) + 1}"
