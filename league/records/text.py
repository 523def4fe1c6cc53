"""Comparing, sorting and recognising names."""

import re
import unicodedata
from collections.abc import Iterable


def fold(text: str) -> str:
    """The text without case or accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def natural(text: str) -> str:
    """A sort key that puts Team 2 before Team 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), fold(text))


def email_column(columns: Iterable[str]) -> str:
    """The first that is headed as email addresses, or a blank."""
    return next((name for name in columns if re.search(r"e-?mail|\be mail", name, re.IGNORECASE)), "")
