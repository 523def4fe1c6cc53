"""A made-up under-10 soccer league, the same every time."""

import random
from decimal import Decimal

from league.records.days import DAYS
from league.records.meanings import HEADERS, Meaning
from league.records.types import (
    DivisionRecord,
    LeagueRecord,
    ParticipantRecord,
    RuleKind,
    RuleRecord,
    TeamRecord,
)

# Each team's coach and practice.
TEAMS = {
    "Comets": ("Dana Whitlock", "Monday, 5:30, Elm Park"),
    "Falcons": ("Marcus Adeyemi", "Tuesday, 5:30, Elm Park"),
    "Rapids": ("Sunita Raman", "Tuesday, 6:30, Elm Park"),
    "Sharks": ("Tom Kowalski", "Wednesday, 5:30, Mill Field"),
    "Thunder": ("Lucía Herrera", "Thursday, 5:30, Mill Field"),
    "Wildcats": ("Grace Tanaka", "Thursday, 6:30, Mill Field"),
}
PARENTS = "Alex Bernadette Carlos Deepa Erin Farid Gloria Hugh Irene Jamal"
# What some families wrote. Each is filled in with another child, and that child's first name.
COMMENTS = (
    "Would love to be with {name}, we carpool. Thanks!",
    "Coach Sunita again please, and no Mondays",
    "Anyone but {name}, they fight",
    "First time playing, a bit shy",
    "Had trouble with {first} last season",
    "Same team as {first} if possible",
    "Cannot practice before 6",
)
GIRLS = (
    "Amara Beatriz Clara Daisy Esme Farah Gwen Hana Imani Josie Keira Lila Maya Noor Olive Paloma Renée "
    "Sadie Tessa Vera Willa Ximena Yuki Zara Aisha Bridget Cora Delia Freya Mei"
)
BOYS = (
    "Aarav Bruno Caleb Diego Eli Felix Gabe Henry Idris Jonah Kofi Leo Miles Nico Oscar Pablo Rafi Sam "
    "Theo Umar Victor Wes Xavier Yusuf Zane André Booker Cyrus Desmond Emil Finley Gus Hiro Ivan Jasper "
    "Kenji"
)
FAMILIES = (
    "Abbott Bianchi Castillo Dang Ellis Fofanah Greene Hussain Iverson Jimenez Kaplan Lindqvist Moreau "
    "Nguyen O'Brien Park Quintero Rossi Singh Thompson Ueda Vargas Walsh Yilmaz Zhang Acheampong Brooks "
    "Cohen Delgado Eriksen Fischer Gupta Hayes Ibrahim Johansson Kim Lopez Mbeki Novotny Osei Petrov "
    "Reyes Sandoval Turner Usman Volkov Washington Young Zielinski Alvarez Bennett Chaudhry Duarte "
    "Edwards Flores Goldberg"
)
SIBLING_PAIRS = 4
FRIEND_PAIRS = 8
# Changing the seed, or the order of the draws, makes another league.
SEED = 11
# Ratings run from 1 to 10. Each coach sees a child's skill with some error.
MEAN_SKILL, SKILL_DEVIATION, COACH_ERROR = 5.5, 1.9, 0.7
# How often each of the teams' days is preferred, so that not every wish can be met.
POPULARITY = (2, 3, 4, 2)
SHARE_WITH_A_DAY_OUT, SHARE_WITH_A_PREFERENCE = 0.35, 0.7
MEANINGS = (Meaning.PARENT, Meaning.CANNOT_PRACTICE, Meaning.PREFERS_PRACTICE, Meaning.COMMENT)
POSITION_SHARES = {"Defense": 3, "Midfield": 3, "Forward": 3, "Goalkeeper": 1}


def demo_league() -> LeagueRecord:
    """Its coaches' children, siblings and comments are left to be proposed."""
    draw = random.Random(SEED)
    teams = [
        TeamRecord(key, name, coach, practice=when) for key, (name, (coach, when)) in enumerate(TEAMS.items())
    ]
    children = [(name, "Girl") for name in GIRLS.split()] + [(name, "Boy") for name in BOYS.split()]
    draw.shuffle(children)
    # The coaches' children come first, then the pairs of siblings.
    others = [f"{draw.choice(PARENTS.split())} {family}" for family in FAMILIES.split()]
    parents = [team.coach.replace("Tom", "Thomas") for team in teams]
    parents += sorted(2 * others[:SIBLING_PAIRS]) + others[SIBLING_PAIRS:]
    participants = [
        _participant(draw, key, first, parent, gender)
        for key, ((first, gender), parent) in enumerate(zip(children, parents, strict=True))
    ]
    singles = participants[len(teams) + 2 * SIBLING_PAIRS :]
    for player in singles:
        player.attributes |= _days(draw)
    draw.shuffle(singles)
    pairs = list(zip(singles[::2], singles[1::2], strict=True))
    rules = [RuleRecord(RuleKind.SPREAD, column="Gender")]
    for number, (player, friend) in enumerate(pairs[:FRIEND_PAIRS]):
        rules.append(RuleRecord(RuleKind.WISH, player.key, friend.key))
        if number % 2:  # Every second request is mutual.
            rules.append(RuleRecord(RuleKind.WISH, friend.key, player.key))
    for comment, (player, other) in zip(COMMENTS, pairs[FRIEND_PAIRS:], strict=False):
        player.attributes[HEADERS[Meaning.COMMENT]] = comment.format(name=other.name, first=other.first_name)
    participants.sort(key=lambda player: (player.last_name, player.first_name))
    meanings = {HEADERS[meaning]: meaning for meaning in MEANINGS}
    division = DivisionRecord("", teams, participants, rules, meanings=meanings)
    return LeagueRecord([division], ["Gender", "Position", *meanings])


def _days(draw: random.Random) -> dict[str, str]:
    days = DAYS[: len(POPULARITY)]
    best = draw.choices(days, POPULARITY)[0]
    out = draw.choice([day for day in days if day != best])
    shares = (
        (Meaning.CANNOT_PRACTICE, out, SHARE_WITH_A_DAY_OUT),
        (Meaning.PREFERS_PRACTICE, best, SHARE_WITH_A_PREFERENCE),
    )
    return {HEADERS[meaning]: day for meaning, day, share in shares if draw.random() < share}


def _participant(draw: random.Random, key: int, first: str, parent: str, gender: str) -> ParticipantRecord:
    skill, last = draw.gauss(MEAN_SKILL, SKILL_DEVIATION), parent.split()[-1]
    position = draw.choices(list(POSITION_SHARES), list(POSITION_SHARES.values()))[0]
    return ParticipantRecord(
        key,
        f"{first} {last}",
        first,
        last,
        source_id=f"R{1040 + 7 * key}",
        values={
            team: Decimal(min(10, max(1, round(skill + draw.gauss(0, COACH_ERROR)))))
            for team in range(len(TEAMS))
        },
        attributes={"Gender": gender, "Position": position, HEADERS[Meaning.PARENT]: parent},
    )
