"""A list as people paste it from a group chat: `1. Dave (4)`, `- Priya 2`, `Tom K: 5 ✅`."""

import re
from decimal import Decimal
from typing import NamedTuple

from league.importer.files.cells import CellLimits, Grid

# What a messenger puts before a copied message: a time, and who sent it.
_STAMP = re.compile(r"\[?\d[\d/.,: -]{3,22}:\d\d(?: ?[AaPp][Mm])?(?:, [\d/.-]{5,10})?(?:\]| -) [^:]{1,40}: ")
_MARKER = re.compile(r"\d{1,3} ?(?:[.):]|-)+ ?(?=\D|$)|[-–—•*·▪●]+ ?")
_PICTURES = "[\u2190-\u2bff\ufe0f\u200d\U0001f000-\U0001faff]"
_MARK = r"\d{1,4}(?:[.,]\d{1,2})?(?: ?/ ?\d{1,3})?"
_RATED = re.compile(rf"([^\W\d][^,]*?)(?: ?[(\[]({_MARK})[)\]]|(?: ?[-–—:=]+ ?| )({_MARK})| ?([★⭐]+))")
_HEADER = re.compile(r"(names?|players?)( (rating|skill|level))?", re.IGNORECASE)
# The text is such a list if this share of its lines have a marker or a rating.
_MOST = 0.6
_LONGEST_TEXT, _LONGEST_LINE, _LONGEST_NAME_WORDS = 100_000, 120, 4


class _Line(NamedTuple):
    name: str
    rating: str
    has_marker: bool


class NameList(NamedTuple):
    """Each player's name and rating, and the lines that are not players."""

    players: list[tuple[str, Decimal | None]]
    skipped: list[str]


def read_chat_list(text: str, budget: CellLimits) -> Grid | None:
    """A grid of players and ratings, or None if the text is not such a list."""
    if len(text) > _LONGEST_TEXT or re.search(r'[\t;|"]', text):
        return None
    raw = text.strip().splitlines()
    if len(raw) == 1:
        raw = raw[0].split(", ")
    lines = {number: _take_apart(line) for number, line in enumerate(raw, 1) if line.strip()}
    has_markers = sum(line.has_marker for line in lines.values()) > _MOST * len(lines)
    entries = [line for line in lines.values() if line.name and (line.has_marker or not has_markers)]
    rated = [line for line in entries if line.rating]
    # In `Player 1` and `Player 2` the numbers belong to the names.
    has_ratings = len(rated) > _MOST * len(entries) and len({line.name for line in rated}) > _MOST * len(
        rated
    )
    is_table = sum("," in line.name for line in lines.values()) > _MOST * len(lines)
    if len(lines) < 2 or is_table or not (has_ratings or has_markers):
        return None
    grid = budget.grid()
    grid.headers = ["Player", "Rating"] if has_ratings else ["Player"]
    for number, line in lines.items():
        if line.name and _is_remark(line, has_markers, is_first=not grid.rows and not grid.remarks):
            grid.remarks.append((number, budget.text(raw[number - 1])))
        elif has_ratings:
            budget.add_row(grid, number, [line.name, line.rating])
        else:
            budget.add_row(grid, number, [_take_apart(raw[number - 1], rated=False).name])
    return grid


def read_names(text: str) -> NameList:
    """Read text that is known to be a list of people, so that even bare names on one line will do."""
    raw = [line for line in text.splitlines() if line.strip()]
    if len(raw) == 1:
        raw = re.split(r"[;,](?!\d)", raw[0])
    raw = [re.sub(r"[\t;|]|,(?!\d)|(?<!\d),", " ", line) for line in raw]
    lines = [_take_apart(line) for line in raw]
    rated = [line.name for line in lines if line.rating]
    if len(set(rated)) < _MOST * len(rated):
        lines = [_take_apart(line, rated=False) for line in raw]
    has_markers = sum(line.has_marker for line in lines) > _MOST * len(lines)
    found = NameList([], [])
    for written, line in zip(raw, lines, strict=True):
        if _is_remark(line, has_markers, is_first=False) or _HEADER.fullmatch(line.name):
            found.skipped.append(written.strip()[:_LONGEST_LINE])
        elif line.name:
            found.players.append((line.name, _rating(line.rating)))
    return found


def _rating(text: str) -> Decimal | None:
    if not text:
        return None
    return Decimal(text.partition("/")[0].replace(",", ".") if text[0].isdigit() else len(text))


def _take_apart(line: str, rated: bool = True) -> _Line:
    line = " ".join(line.split())[:_LONGEST_LINE]
    if stamp := _STAMP.match(line):
        line = line[stamp.end() :]
    marker = _MARKER.match(line)
    line = re.sub(f"(?![★⭐]){_PICTURES}", "", line[marker.end() :] if marker else line).strip(" *_")
    if rated and (found := _RATED.fullmatch(line)):
        return _Line(found[1].strip(" *_"), found[2] or found[3] or found[4], bool(marker))
    return _Line(line, "", bool(marker))


def _is_remark(line: _Line, others_have_markers: bool, is_first: bool) -> bool:
    """Whether the line is a title or a message, as `Thursday 7pm:` and `see you all at the park` are."""
    if others_have_markers:
        return not line.has_marker
    is_long = len(line.name.split()) > _LONGEST_NAME_WORDS
    return is_long or (not line.rating and (is_first or line.name.endswith((":", "?", "!"))))
