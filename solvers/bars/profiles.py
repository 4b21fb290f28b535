"""From what a user knows to what a job holds: a profile's rules, and lengths tip to tip."""

from decimal import Decimal
from typing import Literal

from solvers.bars.job import End, Profile, Roll, Section, slope_of
from solvers.units import exact

Measure = Literal["tips", "centre", "short"]

PROFILE_NAMES: dict[Profile, str] = {
    "flat": "Flat bar",
    "box": "Box section",
    "tube": "Round tube or rod",
    "i-beam": "I-beam",
    "channel": "Channel",
    "angle": "Angle",
    "timber": "Timber",
    "window": "Window profile",
}
MEASURE_NAMES: dict[Measure, str] = {
    "tips": "Tip to tip",
    "centre": "On the centre line",
    "short": "On the short side",
}


def section_for(
    profile: Profile,
    height: Decimal | None,
    width: Decimal | None = None,
    *,
    show_face: bool = False,
    direction: bool = False,
) -> Section:
    """The section whose rules allow every turn that leaves a part of this profile the same.

    A show face is the top, and stays there. A tube needs its diameter only, as either size.
    """
    roll: Roll = "none"
    reverse = True
    match profile:
        case "tube":
            height = width = height or width
            roll = "any"
        case "flat" | "box" | "timber":
            roll = "quarter" if height is not None and height == width else "half"
        case "i-beam":
            roll = "half"
        case "channel":
            # Lying on its web it is the same from both ends. Standing, its open side would swap.
            reverse = height is None or (width is not None and height <= width)
        case "angle" | "window":
            reverse = False
    return Section(
        height=height,
        width=width,
        shape="round" if profile == "tube" else "box",
        roll="none" if show_face else roll,
        reverse=reverse and not direction,
        profile=profile,
    )


def to_tips(length: Decimal, measure: Measure, section: Section, start: End, end: End) -> Decimal:
    """The tip-to-tip length of a part whose `length` was measured another way."""
    return length + _beyond(measure, section, start, end)


def from_tips(length: Decimal, measure: Measure, section: Section, start: End, end: End) -> Decimal:
    """The inverse of `to_tips`."""
    return length - _beyond(measure, section, start, end)


def _beyond(measure: Measure, section: Section, start: End, end: End) -> Decimal:
    if measure == "tips":
        return Decimal(0)
    one, other = slope_of(start), slope_of(end)
    beyond = section.reach(one) + section.reach(other)
    if measure == "short":
        beyond += section.reach((one[0] + other[0], one[1] + other[1]))
    return exact(beyond)
