"""Each team's colour: the one that it was given, else one in its name, else the next of a palette."""

import re
from collections.abc import Sequence
from itertools import chain, cycle

from league.records.types import TeamRecord

# The first dozen, which are easy to tell apart, are the palette.
NAMED = {
    "blue": "#2f6fde",
    "orange": "#f07f1a",
    "green": "#1f9d55",
    "purple": "#8a4fd3",
    "red": "#dc3a35",
    "teal": "#12a5b0",
    "gold": "#e0ae12",
    "pink": "#ec6aac",
    "navy": "#27408b",
    "lime": "#8fc72a",
    "maroon": "#8c2440",
    "light blue": "#74bdf2",
    "sky blue": "#74bdf2",
    "navy blue": "#27408b",
    "dark blue": "#27408b",
    "lime green": "#8fc72a",
    "light green": "#8fc72a",
    "dark green": "#175c36",
    "forest green": "#175c36",
    "royal": "#2f6fde",
    "turquoise": "#12a5b0",
    "violet": "#8a4fd3",
    "burgundy": "#8c2440",
    "yellow": "#f5d327",
    "brown": "#8b5a2b",
    "silver": "#b9c0c4",
    "grey": "#8a9094",
    "gray": "#8a9094",
    "black": "#23272a",
    "white": "#ffffff",
}
PALETTE = list(NAMED.values())[:12]
_WORD = re.compile(rf"\b({'|'.join(sorted(NAMED, key=len, reverse=True))})s?\b")
_CODE = re.compile(r"#(?:[0-9a-f]{3}){1,2}")


def colour_in(text: str) -> str:
    """The first colour that the text names or gives as a code, as a code. Blank if there is none."""
    text = text.strip().casefold()
    if _CODE.fullmatch(text):
        return text
    return NAMED[found[1]] if (found := _WORD.search(text)) else ""


def team_colours(teams: Sequence[TeamRecord]) -> list[str]:
    own = [
        colour_in(team.colour) or ("" if team.name.startswith("#") else colour_in(team.name))
        for team in teams
    ]
    free = chain((code for code in PALETTE if code not in own), cycle(PALETTE))
    return [code or next(free) for code in own]
