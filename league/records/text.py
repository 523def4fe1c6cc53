"""Comparing and sorting names."""

import re
import unicodedata


def fold(text: str) -> str:
    """The text without case or accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def natural(text: str) -> str:
    """A sort key that puts Team 2 before Team 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), fold(text))
