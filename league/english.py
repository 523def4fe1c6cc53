"""Small pieces of English.

A team may be called Hawks, Blue or The Owls, so no sentence makes a team's name the subject of a verb that
shows number, or gives it an article or a possessive. No sentence gives a player a pronoun that shows gender.
"""

from collections.abc import Iterable
from decimal import Decimal

from league.records.text import natural


def number(amount: Decimal | int) -> str:
    """The amount with no trailing zeros and no exponent, and its thousands set apart."""
    text = format(Decimal(amount) + 0, ",f")  # Adding 0 turns -0 into 0.
    return text.rstrip("0").rstrip(".") if "." in text else text


def count(amount: int, singular: str, plural: str = "") -> str:
    """`count(1, "player")` is "1 player", and `count(2, "player is", "players are")` is "2 players are"."""
    noun = singular if amount == 1 else (plural or singular + "s")
    return f"{amount:,} {noun}"


def listing(items: Iterable[str], most: int | None = None) -> str:
    """The items as in "A, B and C". Past `most` of them, the rest are counted."""
    items = list(items)
    if most is not None and len(items) > most + 1:
        items = [*items[:most], f"{len(items) - most:,} more"]
    if len(items) <= 1:
        return "".join(items)
    return f"{', '.join(items[:-1])} and {items[-1]}"


def ordinal(place: int) -> str:
    if place % 100 in (11, 12, 13):
        return f"{place}th"
    ending = {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"{place}{ending}"


def percent(part: int, whole: int) -> int:
    """A rounded share that is 0 only for none and 100 only for all."""
    if part <= 0:
        return 0
    if part >= whole:
        return 100
    # Halves go up, where `round` would take them to the even number.
    rounded = (200 * part + whole) // (2 * whole)
    return min(99, max(1, rounded))


def sentences(*parts: str) -> str:
    """The parts that are not blank, joined by spaces."""
    return " ".join(part for part in parts if part)


def alphabetical(name: str) -> tuple[str, str]:
    """A sort key that puts Émile between Elsa and Eva, on every machine."""
    return natural(name), name
