"""Rosters as a table and as a workbook. Names are in alphabetical order, which shows no order of picking."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from league.exporter.league_workbook import export_names, rating_columns
from league.exporter.tables import Cell, Column, Table, table
from league.exporter.workbook import OutputSheet, xlsx_bytes
from league.importer.common.header_words import ROSTER_SHEETS
from league.report import Review

OWN_HEADERS = {"team", "player", "id", "division", "coach", "choice met", "rating"}


@dataclass(frozen=True)
class Contents:
    """What goes beside the names. `columns` are headers of the participants' attributes."""

    columns: Sequence[str] = ()
    coach: bool = False
    choices: bool = False
    ratings: bool = False


def roster_table(reviews: Sequence[Review], contents: Contents, team_key: int | None = None) -> Table:
    """A row for each player, by division and team; with `team_key`, for that team alone."""
    places = [
        (review, team, one, names[one])
        for review in reviews
        for names in [export_names(review.problem.division)]
        for team, members in zip(review.problem.division.teams, review.rosters, strict=True)
        if team_key in (None, team.key)
        for one in members
    ]
    entries = [
        (review.problem.division, review.problem.division.participants[one]) for review, _, one, _ in places
    ]
    columns: list[Column] = [
        ("Team", [team.name for _, team, _, _ in places]),
        ("Player", [name for _, _, _, name in places]),
        ("ID", [one.source_id for _, one in entries]),
        ("Division", [division.name for division, _ in entries]),
    ]
    if contents.coach:
        columns.append(("Coach", [team.coach for _, team, _, _ in places]))
    extra = {_carried(header): header for header in contents.columns}
    columns += [
        (shown, [one.attributes.get(header) for _, one in entries]) for shown, header in extra.items()
    ]
    if contents.choices:
        columns.append(("Choice met", [review.choices[one].label for review, _, one, _ in places]))
    if contents.ratings:
        # One team's file may go to its coach, who is not to see the other coaches' ratings.
        allowed = {"Rating", *(f"Rating: {team.name}" for _, team, _, _ in places)}
        columns += [column for column in rating_columns(entries) if team_key is None or column[0] in allowed]
    return table(columns, always={"Team", "Player", *extra})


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
        ("Size", [len(members) for members in rosters]),
        ("Max size", [team.max_size for team in teams]),
        ("Weight", [team.weight for team in teams]),
    ]
    if review.has_ratings:
        columns.append(("Total rating", [bar.total for bar in review.strength]))
    if review.choice_bars:
        firsts = [sum(review.choices[one].place == 1 for one in members) for members in rosters]
        columns.append(("Got their 1st choice", firsts))
    return table(columns)


def _badges(review: Review, ratings: bool) -> Table:
    """Why a badge fails is told with players' ratings, so it goes only where they go."""
    badges = review.badges
    columns: list[Column] = [
        ("Badge", [badge.title for badge in badges]),
        ("Technical term", [badge.term for badge in badges]),
        ("Result", [badge.label for badge in badges]),
        ("Promised", ["Yes" if badge.promised else "Aimed at" if badge.aimed else "No" for badge in badges]),
        ("Meaning", [badge.meaning for badge in badges]),
    ]
    if ratings:
        columns.append(("Why not", ["\n".join([one.sentence, *one.details]).strip() for one in badges]))
    return table(columns)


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
