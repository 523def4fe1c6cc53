"""Small made-up leagues as plain records."""

import random
from decimal import Decimal

from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from league.records.meanings import Meaning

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


def rec_division(teams=4, players=42, *, per_team=False, seed=0):
    """As `division`, with coaches and their children, nights, birth dates, schools and friend requests."""
    record, draw = division(teams, players, per_team=per_team, seed=seed), random.Random(seed)
    nights = ("Monday", "Tuesday", "Wednesday", "Thursday")
    record.meanings = {"Cannot practice": Meaning.CANNOT_PRACTICE}
    for team in record.teams:
        team.coach, team.practice = f"Sam {LAST[team.key % len(LAST)]}", f"{nights[team.key % 4]} 5:30"
        record.rules.append(RuleRecord(RuleKind.LOCK, team.key, team=team.key))
    for child in record.participants:
        child.attributes |= {
            "Birth date": f"2016-{draw.randint(1, 12):02}-15",
            "School": draw.choice(["Alder", "Birchwood", "Cedar", "Dunmore"]),
            "Phone": f"555-01{child.key % 100:02}",
        }
        if child.key >= teams and draw.random() < 0.15:
            child.attributes["Cannot practice"] = draw.choice(nights)
        if draw.random() < 0.5:
            friend = draw.choice([key for key in range(players) if key != child.key])
            record.rules.append(RuleRecord(RuleKind.WISH, child.key, friend))
    if not per_team:
        record.participants[-3].value = None
    return record
