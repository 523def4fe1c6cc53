"""The text of cells: tidying it, comparing it, showing it in messages, and lists of items in a single cell.

Throughout the importer, "folded" text is what `plain_words` returns.
"""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from league.records.text import fold

# A message shows this much of a cell or header, which keeps it to a line or two.
SHOWN_LENGTH = 60
# An item of a list in double quotes, with its own quotes doubled, as in CSV.
QUOTED_ITEM = r'"(?:[^"]|"")*"'
# What marks a medical note, or a card's number.
MEDICAL = re.compile(
    r"(?i)\b(allerg|asthma|epi-?pen|inhaler|diabet|adhd|autis|seizure|medicat)|\b(\d{4}[ -]){3}\d{4}\b"
)
_SIGN_SEARCH = 50  # Only a name's end is searched for signs, as the search is slow on long text.
_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff"
    r"\ud800-\udfff\ufffe\uffff]"
)
_ASCII_WORD = re.compile("[a-z0-9]+")
_NOTHING = re.compile(
    r"n ?a|nan|none|null|nil|no|nope|no ?one|nobody|nothing|not applicable|no answer|no response"
    r"|unknown|tb[ad]"
    r"|any( team| coach|one|where)?( is fine| is ok)?|either|blank|unsure|not sure|(i )?dont (care|mind|know)"
    r"|(no|none) (preferences?|pref|requests?|thanks|thank you|choice|at this time|needed)|doesnt matter"
    r"|unallocated|unassigned|not assigned|no team|unrostered|free agents?"
)


def clean(text: str) -> str:
    """A cell as it is kept: composed, trimmed, with single spaces and plain line breaks."""
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return "\n".join(filter(None, map(one_line, text.splitlines())))


def one_line(text: str) -> str:
    return " ".join(text.split())


def plain_words(text: str) -> str:
    """The folded words of the text, without punctuation. Text that has no letter or digit stays as it is.

    Leagues store digests of this to recognise later uploads, so its results must not change.
    """
    if text.isascii():
        return " ".join(_ASCII_WORD.findall(fold(text))) or one_line(text)
    words = "".join(
        char if char.isalnum() or unicodedata.category(char)[0] == "M" else " " for char in fold(text)
    )
    return one_line(words) or one_line(text)


def fold_signed(name: str) -> str:
    """Fold a name as `plain_words` does, but keep `A+`, `A-` and `A` apart, as three teams or divisions."""
    return plain_words(name) + "".join(re.findall(r"(?<=\w)[-+#]+$", name[-_SIGN_SEARCH:]))


def id_key(source_id: str) -> str:
    """The ID as a spreadsheet may have left it: 000071, 71 and 71.0 are one."""
    found = re.fullmatch(r"0*(\d+?)(?:[.,]0+)?", source_id)
    return found[1] if found else source_id.casefold()


def means_nothing(text: str) -> bool:
    """Whether a cell is one of the many ways to leave a question unanswered."""
    return not any(map(str.isalnum, text)) or bool(_NOTHING.fullmatch(plain_words(text)))


def mentions(folded: str, words: str) -> bool:
    """Whether folded text has any of the `|`-separated words, which may be patterns."""
    return bool(_pattern(words).search(folded))


@lru_cache(maxsize=512)
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{words})\b")


def digest(*parts: object) -> str:
    """A short name for the parts that does not give them away."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:10]


def quoted(text: str) -> str:
    """Put a user's text in quotation marks for a message, on a single line and cut short if it is long."""
    text = one_line(text)
    if len(text) > SHOWN_LENGTH:
        text = text[: SHOWN_LENGTH - 1] + "…"
    return f"“{text}”"


def join_list(items: Iterable[str], separator: str = "; ") -> str:
    """Write items into a cell so that `split_list` and `unquote` give them back."""
    return separator.join(
        '"' + item.replace('"', '""') + '"' if re.search(r'[;=,"\n]', item) else item for item in items
    )


def split_list(cell: str, separator: str) -> list[str]:
    """The items between matches of the `separator` pattern, still in their quotes."""
    item = re.compile(rf"(?is) *({QUOTED_ITEM}|.*?) ?(?:{separator}|\Z)")
    return [text for found in item.finditer(cell) if (text := found[1].strip())]


def is_quoted(item: str) -> bool:
    return bool(re.fullmatch(QUOTED_ITEM, item))


def unquote(item: str) -> str:
    return item[1:-1].replace('""', '"') if is_quoted(item) else item
