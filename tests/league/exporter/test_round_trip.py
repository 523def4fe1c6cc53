"""A league's own data exports and imports back unchanged, whatever its names."""

import random
from decimal import Decimal

import pytest

from league.exporter.league_workbook import league_csvs, league_workbook
from league.exporter.template import template_workbook
from league.records import DivisionRecord, LeagueRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from tests.league.importer.fixtures import players, read, said

NAMES = [
    "Ada Gill", "Ada Gill", "ada gill", "Gill, Ada", "Bo; Fong", "=SUM(A1)", "'=1+1", "+Plus",
    "-Minus", "@home", 'Cy "Tank" Haas', '"Quoted"', "NA", "None", "007", "Zoë O’Neil", "山田 太郎",
    "Tom and Jerry", "Bo Fong (2)", "A = B", "Not Sure", "<b>Bold</b>", "1.0", "TRUE", "Player",
    "Back\\slash", "Total", '"Total"', "Mean", "Seniors", "Page 1", "_x0041_",
    "a_x005F_x000D_", "Ada Gill (2)",
]  # fmt: skip
TEAMS = [
    "Hawks",
    "Owls; the",
    "A=B",
    "=1+1",
    "None",
    "007",
    "7",
    'The "Reds"',
    "Red, White",
    "Sun or Moon",
    "Équipe",
    "Equipe",
    "Speed",
    "1. FC",
    "Total",
    "_x0041_",
    "A+",
    "A",
    "1st Avenue",
]
IDS = ["007", "7", "0071", "1.0", "=1", "A-1", "NA", "1e5", "x;y", "12345678901234567890"]
COLUMNS = ["Gender", "Allergies", "Team", "Speed", "=Odd", "Notes, more", "Status", "Age group", "Buddy"]
CELLS = ["F", "M", "=1+1", "007", "two\nlines", "a, b; c", "-5", "N/A", '"', "waitlist"]
NUMBERS = ["0", "7", "-2.5", "1.234", "0.000001", "1000000", "12.5", "1234"]


def random_league(seed):
    draw = random.Random(seed)
    keys = iter(range(10_000))
    columns = draw.sample(COLUMNS, draw.randint(0, 4))
    names = draw.choice([[""], ["10U"], ["10U", "=Girls; B"], ["A", "B", "007"]])
    ids = draw.sample(IDS, len(IDS)) if draw.random() < 0.5 else []
    return LeagueRecord([random_division(draw, keys, name, columns, ids) for name in names], columns)


def random_division(draw, keys, name, columns, ids):
    def number():
        return Decimal(draw.choice(NUMBERS))

    def some(items):
        return draw.sample(items, draw.randint(0, len(items)))

    teams = [
        TeamRecord(
            next(keys),
            team,
            draw.choice(["", *NAMES]),
            draw.choice([None, 0, 12]),
            draw.choice([None, Decimal("1.5")]),
        )
        for team in draw.sample(TEAMS, draw.randint(1, 4))
    ]
    people = [
        ParticipantRecord(
            next(keys),
            person,
            *(person.split(" ") if person.count(" ") == 1 and draw.random() < 0.3 else ("", "")),
            source_id=ids.pop() if ids and draw.random() < 0.7 else "",
            value=draw.choice([None, number()]),
            values={team.key: number() for team in some(teams)},
            ranks={team.key: draw.randint(1, 3) for team in some(teams)},
            attributes={column: draw.choice(CELLS) for column in some(columns)},
        )
        for person in draw.sample(NAMES, draw.randint(2, 9))
    ]
    rules = [
        RuleRecord(RuleKind.LOCK, player.key, team=draw.choice(teams).key) for player in some(people[:2])
    ]
    rules += [RuleRecord(RuleKind.BAN, people[-1].key, team=team.key) for team in some(teams)]
    for kind in (RuleKind.TOGETHER, RuleKind.APART, RuleKind.WISH):
        rules += [
            RuleRecord(kind, *(player.key for player in draw.sample(people, 2)))
            for _ in range(draw.randint(0, 3))
        ]
    rules += [RuleRecord(RuleKind.SPREAD, column=column) for column in some(columns)]
    rules += [RuleRecord(RuleKind.NEVER_ALONE, column=column, category="F") for column in some(columns[:1])]
    rules += some([RuleRecord(RuleKind.TIERS)])
    for kind, limit in ((RuleKind.EVEN, Decimal("1.25")), (RuleKind.GROUP, Decimal(0))):
        rules += [
            RuleRecord(kind, column=column, limit=draw.choice([None, limit])) for column in some(columns)
        ]
    rules += some([RuleRecord(RuleKind.EVEN, column="Rating", limit=Decimal(2))])
    settings = draw.choice(["", "totals", "line-ups"]), draw.choice(["all", "mutual"])
    return DivisionRecord(name, teams, people, rules, draw.random() < 0.8, draw.random() < 0.8, *settings)


def without_keys(division):
    teams = {team.key: team.name for team in division.teams}
    places = {player.key: place for place, player in enumerate(division.participants)}
    return {
        "settings": (
            division.name,
            division.use_choices,
            division.use_wishes,
            division.strength,
            division.requests,
        ),
        "teams": [(team.name, team.coach, team.max_size, team.weight) for team in division.teams],
        "players": [
            (
                (
                    player.name,
                    player.first_name,
                    player.last_name,
                    player.source_id,
                    player.value,
                    player.attributes,
                ),
                {teams[key]: value for key, value in player.values.items()},
                {
                    teams[key]: sum(other < rank for other in player.ranks.values())
                    for key, rank in player.ranks.items()
                },
            )
            for player in division.participants
        ],
        "rules": {
            (
                rule.kind,
                places.get(rule.participant),
                places.get(rule.other),
                teams.get(rule.team),
                rule.column,
                rule.category,
            )
            for rule in division.rules
        },
    }


@pytest.mark.parametrize("form", ["xlsx", "csv"])
@pytest.mark.parametrize("seed", range(60))
def test_export_then_import_is_unchanged(form, seed):
    league = random_league(seed)
    files = {"league": league_workbook(league)} if form == "xlsx" else league_csvs(league)
    reading = read(*((f"{name}.{form}", data) for name, data in files.items()))
    assert reading.ok, said(reading)
    assert reading.league.columns == league.columns
    assert list(map(without_keys, reading.league.divisions)) == list(map(without_keys, league.divisions))


def test_the_template_imports_as_it_is():
    reading = read(("template.xlsx", template_workbook()))
    assert players(reading) and reading.questions == []
