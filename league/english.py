"""Small pieces of English.

A team may be called Hawks, Blue or The Owls, so no sentence makes a team's name the subject of a verb that
shows number, or gives it an article or a possessive. No sentence gives a player a pronoun that shows gender.
"""

from collections.abc import Iterable
from decimal import Decimal

from league.records.text import natural


def number(amount: Decimal | int) -> str:
    """The amount with no trailing zeros and no exponent, and its thousands set apart."""
    text = format(Decimal(amount) + 0, ",f")
    return text.rstrip("0").rstrip(".") if "." in text else text


def count(amount: int, one: str, many: str = "") -> str:
    """`count(1, "player")` is "1 player", and `count(2, "player is", "players are")` is "2 players are"."""
    return f"{amount:,} {one if amount == 1 else many or one + 's'}"


def listing(items: Iterable[str], most: int | None = None) -> str:
    """The items as in "A, B and C". Past `most` of them, the rest are counted."""
    items = list(items)
    if most is not None and len(items) > most + 1:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return " and ".join([", ".join(items[:-1]), items[-1]]) if len(items) > 1 else "".join(items)


def ordinal(place: int) -> str:
    ending = "th" if place % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"{place}{ending}"


def percent(part: int, whole: int) -> int:
    """A rounded share that is 0 only for none and 100 only for all."""
    if part <= 0 or part >= whole:
        return 0 if part <= 0 else 100
    return min(99, max(1, (200 * part + whole) // (2 * whole)))


def sentences(*parts: str) -> str:
    return " ".join(part for part in parts if part)


def alphabetical(name: str) -> tuple[str, str]:
    """A sort key that puts Émile between Elsa and Eva, on every machine."""
    return natural(name), name
