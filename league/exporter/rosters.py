"""Rosters as a table and as a workbook. Names are in alphabetical order, which shows no order of picking."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from league.exporter.league_workbook import export_names, rating_columns
from league.exporter.tables import Cell, Column, Table, table
from league.exporter.workbook import OutputSheet, xlsx_bytes
from league.importer.common.header_words import ROSTER_SHEETS
from league.records import DivisionRecord, ParticipantRecord, TeamRecord
from league.report import Review

OWN_HEADERS = {"team", "player", "id", "division", "coach", "choice met", "rating"}


@dataclass(frozen=True)
class Contents:
    """What goes beside the names. `columns` are headers of the participants' attributes."""

    columns: Sequence[str] = ()
    coach: bool = False
    choices: bool = False
    ratings: bool = False


class _Line(NamedTuple):
    """A player on a team. `name` tells namesakes apart, and `choice` says which choice the team was."""

    division: DivisionRecord
    team: TeamRecord
    player: ParticipantRecord
    name: str
    choice: str


def roster_table(reviews: Sequence[Review], contents: Contents, team_key: int | None = None) -> Table:
    """A row for each player, by division and team; with `team_key`, for that team alone."""
    lines = [
        line for review in reviews for line in _lines(review, contents) if team_key in (None, line.team.key)
    ]
    columns: list[Column] = [
        ("Team", [line.team.name for line in lines]),
        ("Player", [line.name for line in lines]),
        ("ID", [line.player.source_id for line in lines]),
        ("Division", [line.division.name for line in lines]),
    ]
    if contents.coach:
        columns.append(("Coach", [line.team.coach for line in lines]))
        columns.append(("Assistant coach", [line.team.assistants for line in lines]))
        columns.append(("Practice", [line.team.practice for line in lines]))
    extra = {_carried(header): header for header in contents.columns}
    for shown, header in extra.items():
        columns.append((shown, [line.player.attributes.get(header) for line in lines]))
    if contents.choices:
        columns.append(("Choice met", [line.choice for line in lines]))
    if contents.ratings:
        # One team's file may go to its coach, who is not to see the other coaches' ratings.
        allowed = {"Rating", *(f"Rating: {line.team.name}" for line in lines)}
        ratings = rating_columns([(line.division, line.player) for line in lines])
        columns += [(header, cells) for header, cells in ratings if team_key is None or header in allowed]
    return table(columns, always={"Team", "Player", *extra})


def _lines(review: Review, contents: Contents) -> Iterator[_Line]:
    division = review.problem.division
    names = export_names(division)
    for team, members in zip(division.teams, review.rosters, strict=True):
        for index in members:
            choice = review.choices[index].label if contents.choices else ""
            yield _Line(division, team, division.participants[index], names[index], choice)


def _carried(header: str) -> str:
    """Last season's Team column must not pass for this one's."""
    return f"{header} (from the file)" if header.casefold() in OWN_HEADERS else header


def roster_workbook(reviews: Sequence[Review], contents: Contents) -> bytes:
    """The first sheet is the roster table, so that the workbook can be read back as a roster."""
    rosters, overview, badges, envy = ROSTER_SHEETS
    sheets = [
        OutputSheet(rosters, roster_table(reviews, contents)),
        _stacked(overview, reviews, _overview, lambda review: review.headline.text),
        _stacked(badges, reviews, lambda review: _badges(review, contents.ratings), lambda review: ""),
        _stacked(envy, reviews, _envy, lambda review: review.envy.caption),
    ]
    return xlsx_bytes([*sheets, *_team_sheets(reviews, contents)])


def _stacked(
    title: str, reviews: Sequence[Review], part: Callable[[Review], Table], note: Callable[[Review], str]
) -> OutputSheet:
    """The divisions' tables, one under another."""
    rows: Table = []
    headers, captions = [], []
    for review in reviews:
        name = review.problem.division.name if len(reviews) > 1 else ""
        if caption := ": ".join(filter(None, (name, note(review)))):
            captions.append(len(rows))
            rows.append([caption])
        headers.append(len(rows))
        rows += [*part(review), []]
    return OutputSheet(title, rows[:-1], headers, captions)


def _overview(review: Review) -> Table:
    teams, rosters = review.problem.division.teams, review.rosters
    columns: list[Column] = [
        ("Team", [team.name for team in teams]),
        ("Coach", [team.coach for team in teams]),
        ("Assistant coach", [team.assistants for team in teams]),
        ("Practice", [team.practice for team in teams]),
        ("Size", [len(members) for members in rosters]),
        ("Min size", [team.min_size for team in teams]),
        ("Max size", [team.max_size for team in teams]),
        ("Weight", [team.weight for team in teams]),
    ]
    if review.has_ratings:
        columns.append(("Total rating", [bar.total for bar in review.strength]))
    if review.averages:
        averages = [
            None if figure is None else review.averages.rounded(figure)
            for figure in review.averages.reading.figures
        ]
        columns.append(("Average rating", averages))
    if review.choice_bars:
        firsts = [sum(review.choices[index].place == 1 for index in members) for members in rosters]
        columns.append(("Got their 1st choice", firsts))
    return table(columns)


def _badges(review: Review, ratings: bool) -> Table:
    """Why a badge fails is told with players' ratings, so it goes only where they go."""
    badges = review.badges
    columns: list[Column] = [
        ("Badge", [badge.title for badge in badges]),
        ("Technical term", [badge.term for badge in badges]),
        ("Result", [badge.label for badge in badges]),
        ("Promised", [_promise(badge.promised, badge.aimed) for badge in badges]),
        ("Meaning", [badge.meaning for badge in badges]),
    ]
    if ratings:
        columns.append(("Why not", ["\n".join([badge.sentence, *badge.details]).strip() for badge in badges]))
    return table(columns)


def _promise(promised: bool, aimed: bool) -> str:
    if promised:
        return "Yes"
    return "Aimed at" if aimed else "No"


def _envy(review: Review) -> Table:
    rows: Table = [["Rated by", *review.problem.team_names, "Largest envy"]]
    for row in review.envy.rows:
        totals: list[Cell] = [cell.value for cell in row.cells]
        rows.append([row.name, *totals, row.largest_envy])
    return rows


def _team_sheets(reviews: Sequence[Review], contents: Contents) -> Iterator[OutputSheet]:
    for review in reviews:
        division = review.problem.division
        header, *rows = roster_table([review], contents)
        kept = [place for place, name in enumerate(header) if name not in ("Team", "Division", "Coach")]
        start = 0
        for team, members in zip(division.teams, review.rosters, strict=True):
            title = f"{division.name} {team.name}".strip() if len(reviews) > 1 else team.name
            caption = f"{title} · Coach: {team.coach}" if team.coach else title
            lines = [[row[place] for place in kept] for row in (header, *rows[start : start + len(members)])]
            start += len(members)
            yield OutputSheet(title, [[caption], *lines], headers=(1,), captions=(0,))
