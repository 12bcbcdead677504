"""The chains of the mobility question. Both their counts and their drawings come from here.

A link is named by the letters of its points, and a point that is on two or more links is a pin.
No chain has special proportions, so Kutzbach's count is true of each.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from qbank.errors import KinexamError, did_you_mean


class Block(NamedTuple):
    """One more link, pinned at `pin`. It slides in the slotted `lever`, or on a level guide."""

    pin: str
    lever: str = ""


class PinInSlot(NamedTuple):
    """A pin of one link that turns and slides in the slot of `lever`, with no block."""

    pin: str
    lever: str


class Cam(NamedTuple):
    """The link `disc` is a circle about `centre` that touches the straight link `follower`."""

    disc: str
    centre: complex
    follower: str


class Chain(NamedTuple):
    """A chain to count and draw: its named `points`, and the letters of its `frame` and links.

    `gears` gives the teeth of links that turn about their first point. Each meshes with the next.
    """

    points: Mapping[str, complex]
    frame: str
    moving: str  # the links other than blocks, with spaces between
    blocks: tuple[Block, ...] = ()
    slots: tuple[PinInSlot, ...] = ()
    cams: tuple[Cam, ...] = ()
    gears: tuple[tuple[str, int], ...] = ()

    @property
    def links(self) -> tuple[str, ...]:
        """Return the links in the order of their numbers: the frame first and the blocks last."""
        return (self.frame, *self.moving.split(), *(block.pin for block in self.blocks))

    @property
    def pins(self) -> dict[str, int]:
        """Return each pin, with the number of links that it joins."""
        return {name: joined for name, joined in Counter("".join(self.links)).items() if joined > 1}

    def counts(self) -> dict[str, int]:
        """Return the number of links, pins and pairs of each kind, keyed by what is counted."""
        return {
            "links": len(self.links),
            "pins": len(self.pins),
            "turning pairs": sum(joined - 1 for joined in self.pins.values()),
            "sliding pairs": len(self.blocks),
            "higher pairs": len(self.slots) + len(self.cams) + len(self.gears[1:]),
        }


def _at(**points: complex) -> Mapping[str, complex]:
    return points


CHAINS = {
    "twice-braced-four-bar": Chain(
        points=_at(A=0, B=2 + 7j, C=12 + 6j, D=15, E=7), frame="ADE", moving="AB BC CD BE CE"
    ),
    "braced-six-bar": Chain(
        points=_at(A=0, B=1 + 6j, C=7 + 5j, D=9, E=5 + 9j, F=14 + 8j, G=18),
        frame="ADG",
        moving="AB BCE AC CD EF DF FG",
    ),
    "plate-on-five-bars": Chain(
        points=_at(A=0, B=3 + 5j, C=11 + 5j, D=7, E=9 + 9j, F=14, G=19 + 5j),
        frame="ADFG",
        moving="AB BCE BD CD CF EG",
    ),
    "plate-on-three-bars": Chain(
        points=_at(A=0, B=2 + 7j, C=8 + 5j, D=7, E=12 + 9j, F=16 + 1j),
        frame="ADF",
        moving="AB BCE CD EF",
    ),
    "cantilever-truss": Chain(
        points=_at(A=0, B=3 + 6j, C=11 + 8j, D=8, E=18 + 5j), frame="AD", moving="AB BD BC CD CE DE"
    ),
    "tied-slider": Chain(
        points=_at(A=0, B=1 + 5j, C=7 + 4j, D=9, E=6 + 9j, F=18 + 1j),
        frame="AD",
        moving="AB BCE CD EF DF",
        blocks=(Block("F"),),
    ),
    "tied-gears": Chain(
        points=_at(A=0, B=-1 + 3j, C=9.5 + 2j, D=8.5),
        frame="AD",
        moving="AB BC DC",
        gears=(("AB", 27), ("DC", 24)),
    ),
    "watt-six-bar": Chain(
        points=_at(A=0, B=1 + 5j, C=7 + 7j, D=9, E=11 + 5j, F=17 + 8j, G=19 + 1j),
        frame="ADG",
        moving="AB BC CDE EF FG",
    ),
    "shaper": Chain(
        points=_at(A=2j, B=6 + 4j, C=8, D=3.5 + 9j, E=15 + 8j),
        frame="AC",
        moving="AB CD DE",
        blocks=(Block("B", "CD"), Block("E")),
    ),
    "two-slider-toggle": Chain(
        points=_at(A=6, B=4 + 6j, C=13 + 7j, D=12, E=20 + 1j, F=-2 + 1j),
        frame="AD",
        moving="AB BC CD CE BF",
        blocks=(Block("E"), Block("F")),
    ),
    "cam-and-slider": Chain(
        points=_at(A=3 + 4j, B=12 + 8j, C=7 + 1.5j, D=19 + 2j),
        frame="AC",
        moving="C AB BD",
        blocks=(Block("D"),),
        cams=(Cam("C", 7.8 + 2.6j, "AB"),),
    ),
    "geared-five-bar": Chain(
        points=_at(A=0, B=-1 + 2j, C=4 + 8j, D=8.2 + 1.8j, E=7, F=16 + 5j),
        frame="AE",
        moving="AB BC CD ED CF",
        blocks=(Block("F"),),
        gears=(("AB", 22), ("ED", 20)),
    ),
    "geared-slider-crank": Chain(
        points=_at(A=0, B=5.5, C=11.5, D=12.5 + 2j, E=21),
        frame="ABC",
        moving="A B CD DE",
        blocks=(Block("E"),),
        gears=(("A", 17), ("B", 16), ("CD", 20)),
    ),
    "ten-bar": Chain(
        points=_at(
            A=0,
            B=4j,
            C=6 + 4j,
            D=7,
            E=4 + 8j,
            F=11 + 8j,
            G=12,
            H=14 + 5j,
            J=19 + 7j,
            K=18,
            L=25 + 2j,
        ),
        frame="ADGK",
        moving="AB BCE CD EF FGH HJ JK JL",
        blocks=(Block("L"),),
    ),
    "five-bar-with-slider": Chain(
        points=_at(A=0, B=2 + 5j, C=9 + 8j, D=16 + 1j),
        frame="A",
        moving="AB BC CD",
        blocks=(Block("D"),),
    ),
    "seven-bar": Chain(
        points=_at(A=0, B=1 + 5j, C=7 + 4j, D=8, E=6 + 9j, F=13 + 8j, G=18 + 5j, H=16),
        frame="ADH",
        moving="AB BCE CD EF FG GH",
    ),
    "nine-bar": Chain(
        points=_at(A=0, B=5j, C=5 + 8j, D=8 + 4j, E=6, F=13 + 8j, G=14, H=21 + 3j),
        frame="AEG",
        moving="AB BC CD DE CF FG FH",
        blocks=(Block("H"),),
    ),
    "cam-and-five-bar": Chain(
        points=_at(A=4j, B=10 + 7j, C=4 + 1j, D=14 + 4j, E=20 + 7j, F=18),
        frame="ACF",
        moving="C AB BD DE EF",
        cams=(Cam("C", 5 + 2.2j, "AB"),),
    ),
    "floating-slotted-link": Chain(
        points=_at(A=0, B=1 + 5j, C=7 + 6.5j, D=8, E=13 + 8j),
        frame="AD",
        moving="AB BE DC",
        slots=(PinInSlot("C", "BE"),),
    ),
    "plate-on-three-legs": Chain(
        points=_at(
            A=0, B=-1 + 5j, C=5 + 8j, D=9 + 5j, E=13 + 9j, F=6 + 2.5j, G=10, H=19 + 6j, J=17
        ),
        frame="AGJ",
        moving="AB BC CDE DF FG EH HJ",
    ),
    "six-bar-loop": Chain(
        points=_at(A=0, B=1 + 5j, C=7 + 8j, D=13 + 6j, E=18 + 1j),
        frame="A",
        moving="AB BC CD DE",
        blocks=(Block("E"),),
    ),
    "slotted-seven-bar": Chain(
        points=_at(A=0, B=1 + 5j, C=6 + 6.5j, D=7, E=11 + 8j, F=14 + 3j, G=21 + 1j),
        frame="AD",
        moving="AB BE DC EF FG",
        blocks=(Block("G"),),
        slots=(PinInSlot("C", "BE"),),
    ),
}


def chain_named(name: str) -> Chain:
    """Return the built-in chain of this name, or raise a `KinexamError` that suggests another."""
    if name not in CHAINS:
        raise KinexamError(f'no chain "{name}"', did_you_mean(name, CHAINS))
    return CHAINS[name]
