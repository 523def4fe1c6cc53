"""Rosters, badges and the envy table, for reading in a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from league.cli.rosters.console import width
from league.english import count, number, sentences
from league.report import Badge, Review
from league.report.envy import EnvyCell
from league.report.unhappy import Complaint, unhappy

LINE_WIDTH = 100
# With more teams than these, the envy table's columns go by number.
NAMED_COLUMNS = 6
# A badge that is only for information lists no more moves than these.
MOST_DETAILS = 12
# As wide as "Undecided", the longest label of a badge that has been checked.
LABEL_WIDTH = 9


def text_lines(review: Review, notes: Sequence[str], waiting: Sequence[str] = ()) -> Iterator[str]:
    if name := review.problem.division.name:
        yield from (name, "=" * width(name), "")
    yield from wrapped(review.headline.text)
    yield from _section("Rosters", list(_rosters(review)))
    yield from _section("Waitlist", [f"{place}. {name}" for place, name in enumerate(waiting, 1)])
    yield from _section("How the teams compare", _scorecard(review))
    yield from _section("Badges", [line for badge in review.lead_badges for line in _badge(badge)])
    yield from _section("For information", [line for badge in review.other_badges for line in _badge(badge)])
    yield from _section("Envy table", _envy(review))
    yield from _section(
        "No friend on their team", _bullets([str(player) for player in unhappy(review, Complaint.FRIEND)])
    )
    yield from _section(
        "Friend requests not met", _bullets([request.text for request in review.unmet_requests])
    )
    yield from _section("Notes", _bullets(notes))


def wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    indent = first if rest is None else rest
    return textwrap.wrap(
        text,
        LINE_WIDTH,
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
        average = f", average {review.averages.figures[bar.team]}" if review.averages and members else ""
        yield f"{bar.name}: {count(bar.size, 'player')}{total}{average}"
        for who in members:
            choice = review.choices[who].phrase.capitalize() if review.choices[who].has_preference else ""
            yield f"  {names[who]}{' ' * (widest - width(names[who]))}  {choice}"


def _badge(badge: Badge) -> Iterator[str]:
    label = badge.label.upper() if badge.alarm else badge.label
    yield f"{label:<{LABEL_WIDTH}}  {badge.title} ({badge.term})"
    if badge.state == "fails":
        indent = " " * (LABEL_WIDTH + 2)
        details = list(badge.details if badge.lead or badge.moves else ())
        if not badge.lead and len(details) > MOST_DETAILS:
            details[MOST_DETAILS:] = [f"And {len(details) - MOST_DETAILS:,} more, which --json lists."]
        yield from wrapped(badge.sentence, indent)
        yield from _bullets(details, indent)


def _cell(cell: EnvyCell) -> str:
    if cell.state == "own":
        return f"[{number(cell.value)}]"
    text = sentences(number(cell.value), cell.envy_text)
    return f"{text}!" if cell.state == "beyond" else text


def _envy(review: Review) -> list[str]:
    names = review.problem.team_names
    if not review.has_ratings or len(names) == 1:
        return []
    numbered = len(names) > NAMED_COLUMNS
    headers = [str(team + 1) for team in range(len(names))] if numbered else names
    table = [["Rated by", *headers]]
    for row in review.envy.rows:
        table.append([f"{row.team + 1} {row.name}" if numbered else row.name, *map(_cell, row.cells)])
    key = "[ ] is its own roster, + is envy, and ! is envy of more than one player."
    return [*wrapped(review.envy.caption), key, "", *_aligned(table)]


def _scorecard(review: Review) -> list[str]:
    if not review.scorecard or len(review.strength) == 1:
        return []
    table = [["", "Teams", "Apart", "Limit", ""]]
    for line in review.scorecard:
        table.append([line.title, line.span, line.gap, line.limit, "Not met" if line.missed else ""])
    return _aligned(table)


def _aligned(table: list[list[str]]) -> list[str]:
    widths = [max(map(width, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join(text + " " * (room - width(text)) for text, room in zip(cells, widths, strict=True))
        for cells in table
    ]
