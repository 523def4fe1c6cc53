"""Small made-up leagues as plain records."""

import random
from decimal import Decimal

from league.records import DivisionRecord, ParticipantRecord, TeamRecord

TEAMS = ["Hawks", "Owls", "Foxes", "Otters", "Bears", "Lynx", "Herons", "Wolves"]
FIRST = [
    "Ada",
    "Bo",
    "Céline",
    "Dario",
    "Emi",
    "Femi",
    "Greta",
    "Hamid",
    "Isla",
    "João",
    "Kiran",
    "Lotte",
    "Milo",
]
LAST = ["Abara", "Brandt", "Cruz", "D'Arcy", "Ekström", "Fong", "Gill", "Haas", "Imai", "Joshi", "Kaya"]


def player_name(index):
    lap = index // (len(FIRST) * len(LAST))
    return f"{FIRST[index % len(FIRST)]} {LAST[index % len(LAST)]}" + (
        f"-{LAST[lap % len(LAST)]}" if lap else ""
    )


def division(teams=3, players=12, *, name="", per_team=False, seed=0):
    """Ratings from 1 to 10, up to three choices each, an ID and a Gender."""
    draw = random.Random(seed)
    team_records = [
        TeamRecord(key, TEAMS[key] if key < len(TEAMS) else f"Team {key + 1}") for key in range(teams)
    ]
    participants = []
    for key in range(players):
        skill = draw.randint(2, 9)
        participants.append(
            ParticipantRecord(
                key,
                player_name(key),
                source_id=f"{seed}{key:04}",
                value=None if per_team else Decimal(skill),
                values={team: Decimal(skill + draw.randint(-1, 1)) for team in range(teams)}
                if per_team
                else {},
                ranks={team: rank for rank, team in enumerate(draw.sample(range(teams), min(3, teams)), 1)},
                attributes={"Gender": draw.choice("FM")},
            )
        )
    return DivisionRecord(name, team_records, participants)
