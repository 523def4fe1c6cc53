"""The kinds of value that records hold, each with the limits that both databases and the solvers can take.

The limits are checked when stored data or an archive is read, and not when a record is made.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator

NAME_LENGTH = 200
MOST_TEAMS = 500
# As `allocation.exact` has them: up to a million either way, to six places.
LARGEST_NUMBER = 10**6
_DECIMAL = re.compile(r"-?[0-9]{1,7}(\.[0-9]{1,6})?")


# A league has few distinct numbers, and up to a million cells that hold them.
@lru_cache(maxsize=4096)
def number_text(number: Decimal | None) -> str:
    """The number with no trailing zeros and no exponent; nothing for None."""
    return "" if number is None else format(number.normalize() + 0, "f")  # Adding 0 turns -0 into 0.


def cell_text(value: str | int | Decimal | None) -> str:
    return value if isinstance(value, str) else number_text(None if value is None else Decimal(value))


@lru_cache(maxsize=4096)
def _parsed(text: str) -> Decimal:
    if not _DECIMAL.fullmatch(text) or abs(Decimal(text)) > LARGEST_NUMBER:
        raise ValueError("not a number within the limits")
    return Decimal(text)


def read_number(given: object) -> Decimal:
    """The number, if it is within the limits. It is stored as text, which JSON cannot round."""
    return _parsed(number_text(given) if isinstance(given, Decimal) else str(given))


def _not_negative(number: Decimal) -> Decimal:
    if number < 0:
        raise ValueError("below 0")
    return number


def _above_zero(number: Decimal) -> Decimal:
    if number <= 0:
        raise ValueError("not above 0")
    return number


# Databases store neither a NUL nor half of a surrogate pair. Matching a pattern refuses both.
Text = Annotated[str, Field(pattern=r"^[^\x00]*$")]
Name = Annotated[Text, Field(max_length=NAME_LENGTH)]
Key = Annotated[int, Field(ge=0, lt=2**63)]
Count = Annotated[int, Field(ge=0, lt=2**31)]
Rank = Annotated[int, Field(ge=0, le=LARGEST_NUMBER)]
Number = Annotated[Decimal, PlainValidator(read_number), PlainSerializer(number_text)]
Limit = Annotated[Number, AfterValidator(_not_negative)]
PositiveNumber = Annotated[Number, AfterValidator(_above_zero)]
