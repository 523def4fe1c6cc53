"""Comparing, sorting and recognising names."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

_ACCENTS = re.compile("[\u0300-\u036f]")
# Unicode does not take these letters apart into a plain letter and an accent.
_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i"}
    | dict.fromkeys("'’‘ʼ`´", "")
)


def fold(text: str) -> str:
    """The text without case, accents or apostrophes, so that Łukasz O’Neil is lukasz oneil.

    Leagues store digests of folded text to recognise later uploads, so its results must not change.
    """
    if text.isascii():
        return text.translate(_LETTERS).lower()
    # The table is used before decomposing, which would turn ´ into a space, and again for the capitals.
    decomposed = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    return _ACCENTS.sub("", decomposed).casefold().translate(_LETTERS)


def natural(text: str) -> str:
    """A sort key that puts Team 2 before Team 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), fold(text))


BIRTH = re.compile(r"birth ?(date|day)|date.of.birth|\bd\.?o\.?b\b|\bborn\b", re.IGNORECASE)
GENDER = re.compile(r"gender|\bsex\b", re.IGNORECASE)
AGE = re.compile(r"(player('?s)? )?age", re.IGNORECASE)
SCHOOL = re.compile(r"((player|child|current)('?s)? )?school( name| attend\w*)?", re.IGNORECASE)


def email_column(columns: Iterable[str]) -> str:
    """The first of the headers that speaks of email addresses, or a blank."""
    return next((name for name in columns if re.search(r"e-?mail|\be mail", name, re.IGNORECASE)), "")


def some(items: Sequence[str], most: int = 5) -> str:
    """The first few items, with the rest counted."""
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")
