"""The PITCH feed's state, and its faults."""

from dataclasses import asdict, dataclass
from typing import Annotated, Literal

from fastapi import APIRouter
from pydantic import Field

from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input
from slidegate.feeds.pitch.lines import Faults
from slidegate.server.pitch import Pitch
from slidegate.wire.pitch.sequences import sequence_at

router = APIRouter(tags=["pitch"])

_Chance = Annotated[float, Field(ge=0, le=1)]
_Line = Literal["pitch", "pitch-b", "pitch-gap"]


class PitchFaults(Input):
    """Each chance is for one sequenced datagram on one of `lines`. `refuse_gaps` answers every Gap Request."""

    loss: _Chance = 0.0
    duplication: _Chance = 0.0
    reordering: _Chance = 0.0
    seed: Annotated[int, Field(ge=0, lt=2**64)] = 0
    lines: list[_Line] = Field(default=["pitch", "pitch-b"], min_length=1, max_length=3)
    refuse_gaps: Literal["O", "D", "M", "S", "C", "I", "U"] | None = None


@dataclass
class PitchUnit:
    """`sequence` is that of its latest message, and `orders` the number on display."""

    feed: Literal["simple", "complex"]
    unit: int
    sequence: int
    orders: int


@dataclass
class PitchFeed:
    """The datagrams that the faults have struck since they were set; and `unsent`, those that the system refused."""

    units: list[PitchUnit]
    faults: PitchFaults
    lost: int
    duplicated: int
    reordered: int
    unsent: int


@router.get("/pitch")
async def read_pitch(context: InContext) -> PitchFeed:
    return _view(_pitch(context))


@router.put("/pitch/faults")
async def set_pitch_faults(context: InContext, faults: PitchFaults) -> PitchFeed:
    """Takes the place of earlier faults, and starts their seed afresh."""
    pitch = _pitch(context)
    if faults.lines == ["pitch-b"] and all(line.name != "pitch-b" for feed in pitch.feeds for line in feed.lines()):
        raise Problem(409, "there is no B feed; give [pitch] a destination_b", "lines")
    for feed in pitch.feeds:
        feed.set_faults(Faults(**faults.model_dump(exclude={"lines"}), lines=tuple(faults.lines)))
    return _view(pitch)


@router.delete("/pitch/faults")
async def clear_pitch_faults(context: InContext) -> PitchFeed:
    """Datagrams that were held back are sent at once."""
    return await set_pitch_faults(context, PitchFaults())


def _pitch(context: Context) -> Pitch:
    pitch: Pitch | None = context.server.parts.get("pitch")
    if pitch is None:
        raise Problem(409, "there is no PITCH feed; add [pitch] to the config")
    return pitch


def _view(pitch: Pitch) -> PitchFeed:
    faults, lines = pitch.feeds[0].faults, [line for feed in pitch.feeds for line in feed.lines()]
    units = [unit for feed in pitch.feeds for unit in feed.units.values()]
    return PitchFeed(
        [
            PitchUnit(
                "complex" if each.encoder.complex else "simple",
                each.number,
                sequence_at(each.history.last),
                len(each.orders),
            )
            for each in units
        ],
        PitchFaults.model_validate(asdict(faults) | {"lines": list(faults.lines)}),
        sum(line.lost for line in lines),
        sum(line.duplicated for line in lines),
        sum(line.reordered for line in lines),
        pitch.sockets.unsent,
    )
