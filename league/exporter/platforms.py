"""Import files for registration platforms, in their published layouts."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from league.english import count, listing
from league.exporter.tables import Table
from league.records import ParticipantRecord
from league.records.dates import is_day_first, read_date
from league.records.text import BIRTH, GENDER, fold
from league.report import Review

EMAIL = re.compile(r"e-?mail", re.IGNORECASE)
ADULT = re.compile(r"parent|guardian|account|user|coach|volunteer|emergency", re.IGNORECASE)
GENDERS = {
    **dict.fromkeys(("m", "male", "b", "boy", "man"), "Male"),
    **dict.fromkeys(("f", "female", "g", "girl", "w", "woman"), "Female"),
    **dict.fromkeys(("x", "nb", "non-binary", "nonbinary", "non binary"), "Non-Binary"),
}


@dataclass(frozen=True)
class PlatformFile:
    """A file for a platform, with sentences on the required fields `missing` and `notes` on assumptions.

    `dates_unclear` is set when the birth dates could be read with the day or the month first.
    """

    rows: Table
    missing: list[str]
    notes: list[str]
    dates_unclear: bool = False


@dataclass(frozen=True)
class Platform:
    """A registration site that imports rosters, in a file for each division if `by_division`.

    `write` takes the rosters, whether unclear dates have the day first, and the names of the teams in the
    league's other divisions.
    """

    name: str
    write: Callable[[Sequence[Review], bool, Sequence[str]], PlatformFile]
    by_division: bool = False


def _team_names(reviews: Sequence[Review], elsewhere: Sequence[str]) -> list[str]:
    """Give each team in turn a name of its own.

    These files have no column for the division, so a site would take the Hawks of two divisions for one team.
    """
    divisions = [review.problem.division for review in reviews]
    teams = [(division.name, team.name) for division in divisions for team in division.teams]
    uses = Counter(map(fold, [*(name for _, name in teams), *elsewhere]))
    taken = {name for name, times in uses.items() if times == 1}
    names = []
    for division, name in teams:
        if uses[fold(name)] > 1:
            name = full = f"{division} {name}".strip()
            number = 1
            while fold(name) in taken:
                number += 1
                name = f"{full} ({number})"
            taken.add(fold(name))
        names.append(name)
    return names


def _placed(reviews: Sequence[Review], team_names: Sequence[str]) -> list[tuple[str, ParticipantRecord]]:
    rosters = [
        [review.problem.division.participants[index] for index in members]
        for review in reviews
        for members in review.rosters
    ]
    return [(team, player) for team, players in zip(team_names, rosters, strict=True) for player in players]


def _missing(rows: Table, players: Sequence[ParticipantRecord], required: Sequence[str]) -> list[str]:
    lines = []
    for header in required:
        place = rows[0].index(header)
        names = [player.name for player, row in zip(players, rows[1:], strict=True) if not row[place]]
        if names and len(names) == len(players):
            lines.append(f"{header} is missing for every player.")
        elif names:
            lines.append(f"{header} is missing for {count(len(names), 'player')}: {listing(names, 5)}.")
    return lines


def sports_connect(
    reviews: Sequence[Review], day_first: bool = False, elsewhere: Sequence[str] = ()
) -> PlatformFile:
    """The site takes a file into one division, so teams of the same name `elsewhere` do no harm."""
    placed = _placed(reviews, _team_names(reviews, ()))
    personnel = ["Team Personnel Name", "Team Personnel Role"]
    rows: Table = [["TeamName", "PlayerID", "VolunteerID", "VolunteerTypeID", "Player Name", *personnel]]
    rows += [[team, player.source_id, "", "", player.name, "", ""] for team, player in placed]
    return PlatformFile(rows, _missing(rows, [player for _, player in placed], ["PlayerID"]), [])


def sports_engine(
    reviews: Sequence[Review], day_first: bool = False, elsewhere: Sequence[str] = ()
) -> PlatformFile:
    team_names = _team_names(reviews, elsewhere)
    placed = _placed(reviews, team_names)
    players = [player for _, player in placed]
    births = _answers(players, BIRTH)
    order = is_day_first(births)
    required = ["First Name", "Last Name", "Email", "Date of Birth", "Gender"]
    rows: Table = [["Team Name", "Team Role", *required]]
    for (team, player), email, birth, gender in zip(
        placed, _answers(players, EMAIL), births, _answers(players, GENDER), strict=True
    ):
        born = read_date(birth, day_first if order is None else order)
        written = f"{born.year:04}/{born:%m/%d}" if born else ""
        rows.append(
            [team, "Player", *_name_parts(player), email, written, GENDERS.get(gender.lower(), gender)]
        )
    notes = []
    own_names = [team.name for review in reviews for team in review.problem.division.teams]
    if longer := [name for name, own in zip(team_names, own_names, strict=True) if name != own]:
        notes.append(f"Teams that share a name have their division in front, as in “{longer[0]}”.")
    if any(
        not player.last_name and len(player.name.split()) > 2 and "," not in player.name for player in players
    ):
        notes.append("Where a name has three words or more, the last word is taken as the last name.")
    birth_place = rows[0].index("Date of Birth")
    if unread := [
        birth for birth, row in zip(births, rows[1:], strict=True) if birth and not row[birth_place]
    ]:
        notes.append(f"{count(len(unread), 'birth date')} could not be read, such as “{unread[0]}”.")
    return PlatformFile(rows, _missing(rows, players, required), notes, dates_unclear=order is None)


def _answers(players: Sequence[ParticipantRecord], wanted: re.Pattern[str]) -> list[str]:
    """Each player's first answer in the columns that fit. Of an adult's columns, only an email will do."""
    headers = dict.fromkeys(header for player in players for header in player.attributes)
    fitting = [header for header in headers if wanted.search(header)]
    if wanted is EMAIL:
        fitting = [header for header in fitting if not re.search("coach|emergency", header, re.IGNORECASE)]
    else:
        fitting = [header for header in fitting if not ADULT.search(header)]
    answers = ((player.attributes.get(header, "").strip() for header in fitting) for player in players)
    if wanted is EMAIL:
        # A column such as "Email me news" holds no address.
        return [next((text for text in given if "@" in text), "") for given in answers]
    return [next(filter(None, given), "") for given in answers]


def _name_parts(player: ParticipantRecord) -> tuple[str, str]:
    if player.first_name or player.last_name:
        return player.first_name, player.last_name
    if player.name.count(",") == 1:
        last, first = player.name.split(",")
        return first.strip(), last.strip()
    first, _, last = player.name.rpartition(" ")
    return (first, last) if first else (last, "")


PLATFORMS = {
    "sports-connect": Platform("Sports Connect", sports_connect, by_division=True),
    "sportsengine": Platform("SportsEngine", sports_engine),
}
