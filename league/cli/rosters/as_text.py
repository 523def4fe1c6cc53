"""Rosters, badges and the envy table, for reading in a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from league.cli.rosters.console import width
from league.english import count, number, sentences
from league.report import Badge, Review
from league.report.envy import EnvyCell

LINE = 100
# With more teams than these, the envy table's columns go by number.
NAMED_COLUMNS = 6
MOST_DETAILS = 12


def text_lines(review: Review, notes: Sequence[str]) -> Iterator[str]:
    if name := review.problem.division.name:
        yield from (name, "=" * width(name), "")
    yield from wrapped(review.headline.text)
    yield from _section("Rosters", list(_rosters(review)))
    yield from _section("Badges", [line for badge in review.lead_badges for line in _badge(badge)])
    yield from _section("For information", [line for badge in review.other_badges for line in _badge(badge)])
    yield from _section("Envy table", _envy(review))
    yield from _section("Friend requests not met", _bullets([one.text for one in review.unmet_requests]))
    yield from _section("Notes", _bullets(notes))


def wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    indent = first if rest is None else rest
    return textwrap.wrap(
        text,
        LINE,
        initial_indent=first,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _section(title: str, lines: list[str]) -> list[str]:
    return ["", title, "-" * len(title), *lines] if lines else []


def _bullets(texts: Sequence[str], indent: str = "") -> list[str]:
    return [line for text in texts for line in wrapped(text, f"{indent}- ", f"{indent}  ")]


def _rosters(review: Review) -> Iterator[str]:
    names = review.problem.names
    widest = max(map(width, names))
    for bar, members in zip(review.strength, review.rosters, strict=True):
        total = f", total {number(bar.total)}" if review.has_ratings else ""
        yield f"{bar.name}: {count(bar.size, 'player')}{total}"
        for one in members:
            choice = review.choices[one].label if review.choices[one].has_preference else ""
            yield f"  {names[one]}{' ' * (widest - width(names[one]))}  {choice}"


def _badge(badge: Badge) -> Iterator[str]:
    label = badge.label.upper() if badge.alarm else badge.label
    yield f"{label:<9}  {badge.title} ({badge.term})"
    if badge.state == "fails":
        indent = " " * 11
        details = list(badge.details if badge.lead or badge.moves else ())
        if not badge.lead and len(details) > MOST_DETAILS:
            details[MOST_DETAILS:] = [f"And {len(details) - MOST_DETAILS:,} more, which --json lists."]
        yield from wrapped(badge.sentence, indent)
        yield from _bullets(details, indent)


def _cell(cell: EnvyCell) -> str:
    if cell.state == "own":
        return f"[{number(cell.value)}]"
    return sentences(number(cell.value), cell.envy_text) + "!" * (cell.state == "beyond")


def _envy(review: Review) -> list[str]:
    names = review.problem.team_names
    if not review.has_ratings or len(names) == 1:
        return []
    numbered = len(names) > NAMED_COLUMNS
    table = [["Rated by", *(map(str, range(1, len(names) + 1)) if numbered else names)]]
    for row in review.envy.rows:
        table.append([f"{row.team + 1} {row.name}" if numbered else row.name, *map(_cell, row.cells)])
    widths = [max(map(width, column)) for column in zip(*table, strict=True)]
    lines = [
        "  ".join(text + " " * (room - width(text)) for text, room in zip(cells, widths, strict=True))
        for cells in table
    ]
    key = "[ ] is its own roster, + is envy, and ! is envy of more than one player."
    return [*wrapped(review.envy.caption), key, "", *lines]
