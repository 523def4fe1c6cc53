import pytest

from allocation import allocate
from league.proposals import proposals_for
from league.proposals.scripts import settle
from league.records.problem import build_problem
from tests.league.importer.fixtures import read, rules, said


def proposed(*files, **options):
    reading = read(*files, **options)
    assert reading.ok, reading.message_lines()
    return [
        (one.proposal.evidence, one.proposal.is_clear) for one in proposals_for(reading.league.divisions, {})
    ]


def teams(*rows, header="Team,Coach"):
    return "teams.csv", "\n".join([header, *rows])


@pytest.mark.parametrize(
    ("columns", "cells", "coach", "is_clear"),
    [
        ("Parent", "Tom Gill", "Tom Gill", True),
        ("Guardian first name,Guardian last name", "Thomas,Gill", '"Gill, Tom"', True),
        ("Parents", "Sue and Tom Gill", "Coach Tom Gill", True),
        ("Parent 1 Name,Parent 2 Name", "Sue Ames,Tom Gill", "Lee Wu / Tom Gill", True),
        ("Parent", "Dana Gill", "Dan Gill", False),
        ("School", "Elm", "Tom Gill", False),
    ],
)
def test_a_coachs_child(columns, cells, coach, is_clear):
    ((evidence, clear),) = proposed(f"Player,{columns}\nAda Gill,{cells}\nBo Fong", teams(f"Owls,{coach}"))
    assert clear == is_clear and "coaches Owls" in evidence and "Ada Gill" in evidence


def test_a_coach_is_known_by_email_and_another_parent_of_that_surname_is_not():
    players = "Player,Parent,Email\nAda Moss,Sue Moss,TG@example.org\nBo Gill,Ann Gill,ag@example.org"
    found = proposed(players, teams("Owls,Tom Gill,tg@example.org", header="Team,Coach,Coach email"))
    assert found == [("Ada Moss’s family has the email address of a coach of Owls.", True)]


@pytest.mark.parametrize(
    ("players", "doubt"),
    [
        (
            "Email\nAda Gill,Tom Gill,a@example.org\nBo Gill,Tom Gill,b@example.org",
            "two families have that name",
        ),
        ("Cannot practice\nAda Gill,Tom Gill,Mon", "Ada Gill cannot practice on Monday"),
        ("Locked to\nAda Gill,Tom Gill,Elks", "Ada Gill is locked to another team"),
    ],
)
def test_what_makes_a_coachs_child_unsure(players, doubt):
    listed = teams("Owls,Tom Gill,Monday", "Elks,,Friday", header="Team,Coach,Practice")
    evidence, is_clear = proposed(f"Player,Parent,{players}", listed)[0]
    assert not is_clear and evidence.endswith(f"but {doubt}.")


@pytest.mark.parametrize(
    ("header", "first", "second", "shared"),
    [
        ("Email", "a@example.org", "A@example.org", "the email address a@example.org"),
        ("Parent", "Sue Gill", "sue gill", "the parent Sue Gill"),
        ("Street address", "4 Elm Street", "4 elm st.", "a home"),
    ],
)
def test_siblings(header, first, second, shared):
    text = f"Player,{header}\nAda Gill,{first}\nBo Fong,{second}\nCy Gill,"
    assert proposed(text) == [(f"Ada Gill and Bo Fong share {shared}.", True)]
    assert "Elm" not in repr(read(text).league)


def test_a_parents_namesake_does_not_cast_doubt_on_siblings():
    rows = "Ada Gill,Sue Gill,a@example.org\nCy Gill,Sue Gill,b@example.org\nBo Gill,Sue Gill,a@example.org"
    assert proposed(f"Player,Parent,Email\n{rows}") == [
        ("Ada Gill and Bo Gill share the email address a@example.org.", True)
    ]


def test_twins_who_want_to_be_apart_are_not_put_together_by_accepting_all():
    league = read(
        "Player,Parent,Comments\nAda Gill,Sue Gill,Twins: different teams\nBo Gill,Sue Gill,"
    ).league
    settle(league, {"all": "yes"})
    assert rules(league) == {("apart", "Ada Gill", "Bo Gill")}


PLAYERS = "Player,ID,Parent,Email\nAda Gill,1,Tom Gill,\nBo Fong,2,Al Fong,al@example.org\nCy Haas,3,Jo Haas,"


@pytest.mark.parametrize(
    "report",
    [
        "ID,Volunteer Name,Role,Players,Coach pair\n8,Tom Gill,Head Coach,1,9\n9,Al Fong,Assistant,2,",
        "Volunteer,Role,Email,Coaches with\nThomas Gill,Coach,,\nAl Fong,Asst,al@example.org,Tom Gill",
    ],
)
def test_volunteers_take_a_team_in_pairs_with_their_children(report):
    reading = read(
        PLAYERS, report + "\n" + report.splitlines()[1].replace("Gill", "Zed").replace(",1,9", ",,"), teams=2
    )
    settle(reading.league, {})
    first, second = reading.league.divisions[0].teams
    assert (first.coach.split()[1], first.assistants, second.coach) == ("Gill", "Al Fong", "")
    assert rules(reading.league) == {("lock", "Ada Gill", "Team 1"), ("lock", "Bo Fong", "Team 1")}
    assert len(reading.people) == 3 and "No child was found for T" in said(reading)


def test_a_report_that_names_teams_gives_them_their_coaches():
    report = "Volunteer Name,Role,Team\nTom Gill,Head Coach,Elks\nAl Fong,Asst,Elks\nJo Haas,Referee,Elks"
    league = read(PLAYERS, report, teams("Owls,", "Elks,")).league
    settle(league, {})
    assert [(team.coach, team.assistants) for team in league.divisions[0].teams] == [
        ("", ""),
        ("Tom Gill", "Al Fong"),
    ]
    assert rules(league) == {("lock", "Ada Gill", "Elks"), ("lock", "Bo Fong", "Elks")}


def test_a_mere_yes_to_volunteering_is_only_offered():
    found = proposed(
        "Player,Parent,Willing to volunteer?\nAda Gill,Tom Gill,Yes\nBo Fong,Al Fong,No", teams=2
    )
    assert found == [("Tom Gill offered to coach, but did not say as head coach.", False)]


@pytest.mark.parametrize(
    ("columns", "first", "second"),
    [
        ("Cannot practice", "Tom Gill,", "Sue Gill; Tom Moss,Mon"),
        ("Previous team,Return to team", "Tom Gill,,", "Tom Moss,Elks,Yes"),
        ("Comments", "Tom Gill,no Mondays", "Al Fong,"),
        ("Comments", "Tom Gill,not coach Tom", "Al Fong,"),
        ("Locked to,Comments", "Tom Gill,,", "Al Fong,Owls,not with Ada Gill"),
    ],
)
def test_accepting_all_that_is_clear_leaves_every_child_a_team(columns, first, second):
    emails = ("a@example.org", "b@example.org" if "Al Fong" in second else "a@example.org")
    text = f"Player,Email,Parent,{columns}\nAda Gill,{emails[0]},{first}\nBo Moss,{emails[1]},{second}"
    files = text, teams("Owls,Tom Gill,Monday", "Elks,,Friday", header="Team,Coach,Practice")
    assert [is_clear for _, is_clear in proposed(*files)] == [True, False]
    league = read(*files).league
    settle(league, {"all": "yes"})
    assert allocate(build_problem(league.divisions[0]).instance).teams[0] == 0
