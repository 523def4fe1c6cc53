"""A made-up under-10 soccer league, the same every time."""

import random
from decimal import Decimal

from league.records.types import (
    DivisionRecord,
    LeagueRecord,
    ParticipantRecord,
    RuleKind,
    RuleRecord,
    TeamRecord,
)

TEAMS = {
    "Comets": "Dana Whitlock",
    "Falcons": "Marcus Adeyemi",
    "Rapids": "Sunita Raman",
    "Sharks": "Tom Kowalski",
    "Thunder": "Lucía Herrera",
    "Wildcats": "Grace Tanaka",
}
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
# Some teams are asked for more than others, so that not every first choice can be met.
POPULARITY = (0.6, 0.2, -0.4, 0.5, 0, -0.3)
CHOICES_EACH = 3
POSITION_SHARES = {"Defense": 3, "Midfield": 3, "Forward": 3, "Goalkeeper": 1}


def demo_league() -> LeagueRecord:
    draw = random.Random(SEED)
    teams = [TeamRecord(key, name, coach) for key, (name, coach) in enumerate(TEAMS.items())]
    children = [(name, "Girl") for name in GIRLS.split()] + [(name, "Boy") for name in BOYS.split()]
    draw.shuffle(children)
    # The coaches' children come first, then the pairs of siblings.
    others = FAMILIES.split()
    families = (
        [team.coach.split()[-1] for team in teams]
        + sorted(2 * others[:SIBLING_PAIRS])
        + others[SIBLING_PAIRS:]
    )
    participants = [
        _participant(draw, key, first, last, gender)
        for key, ((first, gender), last) in enumerate(zip(children, families, strict=True))
    ]
    rules = [RuleRecord(RuleKind.SPREAD, column="Gender")]
    for team in teams:
        participants[team.key].ranks = {team.key: 1}
        rules.append(RuleRecord(RuleKind.LOCK, team.key, team=team.key))
    singles = len(teams) + 2 * SIBLING_PAIRS
    for key in range(len(teams), singles, 2):
        participants[key + 1].ranks = dict(participants[key].ranks)
        rules.append(RuleRecord(RuleKind.TOGETHER, key, key + 1))
    asking = draw.sample(range(singles, len(participants)), 2 * FRIEND_PAIRS)
    for number, (player, friend) in enumerate(zip(asking[::2], asking[1::2], strict=True)):
        rules.append(RuleRecord(RuleKind.WISH, player, friend))
        if number % 2:  # Every second request is mutual.
            rules.append(RuleRecord(RuleKind.WISH, friend, player))
    participants.sort(key=lambda player: (player.last_name, player.first_name))
    return LeagueRecord([DivisionRecord("", teams, participants, rules)], ["Gender", "Position"])


def _participant(draw: random.Random, key: int, first: str, last: str, gender: str) -> ParticipantRecord:
    skill = draw.gauss(MEAN_SKILL, SKILL_DEVIATION)
    liking = {team: popularity + draw.gauss(0, 1) for team, popularity in enumerate(POPULARITY)}
    favourites = sorted(liking, key=liking.__getitem__, reverse=True)[:CHOICES_EACH]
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
        ranks={team: rank for rank, team in enumerate(favourites, 1)},
        attributes={"Gender": gender, "Position": position},
    )
