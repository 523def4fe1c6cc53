"""Finding people's names in free text."""

import re
from collections.abc import Iterable
from typing import Any

from league.records.text import fold

# Letters and digits, with any accents that were typed as separate marks.
WORD = re.compile(r"(?:[^\W_]|[\u0300-\u036f])+")
REMOVED = "(removed)"

Words = tuple[str, ...]


def words_of(text: str) -> Words:
    return tuple(fold(word) for word in WORD.findall(text))


def spellings(name: str) -> set[Words]:
    """The name whatever its case, accents or punctuation, starting from any of its words ("Ruiz, Ana")."""
    words = words_of(name)
    return {words[start:] + words[:start] for start in range(len(words))}


class Mentions:
    """The mentions of some names, leaving alone those of people who stay, such as a namesake."""

    def __init__(self, names: Iterable[str], staying: Iterable[str] = ()) -> None:
        self._staying = {words for name in staying for words in spellings(name)}
        self._gone = {words for name in names for words in spellings(name)} - self._staying
        self._lengths = sorted({len(words) for words in self._gone | self._staying}, reverse=True)

    def remove(self, text: str, *, shortest: int = 1) -> str:
        """Names of fewer than `shortest` words are left: in a note, "Will" may be no name at all."""
        found = list(WORD.finditer(text))
        words = tuple(fold(match[0]) for match in found)
        pieces, copied, at = [], 0, 0
        while at < len(words):
            runs = (words[at : at + length] for length in self._lengths if length >= shortest)
            name = next((run for run in runs if run in self._gone or run in self._staying), ())
            if name in self._gone and len(name) >= shortest:
                pieces += [text[copied : found[at].start()], REMOVED]
                copied = found[at + len(name) - 1].end()
            at += len(name) or 1
        return "".join(pieces) + text[copied:]

    def remove_within(self, data: Any, *, shortest: int = 1) -> Any:
        """The same for every text among the values of JSON data."""
        if isinstance(data, str):
            return self.remove(data, shortest=shortest)
        if isinstance(data, list):
            return [self.remove_within(one, shortest=shortest) for one in data]
        if isinstance(data, dict):
            return {key: self.remove_within(one, shortest=shortest) for key, one in data.items()}
        return data
