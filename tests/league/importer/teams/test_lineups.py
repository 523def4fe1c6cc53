"""Where teams come from, and the players' preferences over them."""

import pytest

from tests.league.importer.fixtures import answer, read, rules, said, source, summary, team_names

TEAMS = ("teams.csv", "Team,Coach\nOwls,Dana Gill\nHawks,Lee Cruz\nFoxes,Sam Cruz\n")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Choice 2,Choice 1\nHawks,owls.", "Owls>Hawks"),
        ("Choice 1,Choice 2\nHawks = Owls,Foxes", "Hawks=Owls>Foxes"),
        ("Choice 1,Choice 2,Choice 3\nOwls,No preference,Owls", "Owls"),
        ("Put the teams in order\nOwls;Hawks;Foxes;", "Owls>Hawks>Foxes"),
        ('Team preferences\n"Foxes, Owls or Hawks"', "Foxes>Hawks=Owls"),
        ('Team preferences\n"1. Foxes\n2. Owls"', "Foxes>Owls"),
        ("Teams [Choice 2],Teams [Top choice]\nHawks,Foxes", "Foxes>Hawks"),
        ("Rank: Hawks,Rank: Owls,Rank: Foxes\n5,1,5", "Owls>Foxes=Hawks"),
        ("Pick [Hawks],Pick [Owls],Pick [Foxes]\n2nd choice,First choice,", "Owls>Hawks"),
        ("Q4 [Hawks],Q4 [Owls],Q4 [Foxes]\n2nd choice,1st choice,", "Owls>Hawks"),
        ("Interest [Hawks],Interest [Owls],Interest [Foxes]\n5,1,3", "Hawks>Foxes"),
        ("Hawks,Owls,Foxes\n3,1,2", "Owls>Foxes>Hawks"),
        ("Coach request\nCoach Gill please", "Owls"),
        ("Choice 1\nLee Cruz", "Hawks"),
    ],
)
def test_ways_of_giving_preferences(text, expected):
    header, row = text.split("\n", 1)
    assert summary(read(f"Player,{header}\nAda,{row}\n", TEAMS)) == [("Ada", "", expected)]


def test_an_ambiguous_coach_is_asked_about():
    text = "Player,Coach request\nAda,Cruz\n"
    first = read(text, TEAMS)
    assert summary(first) == [("Ada", "", "")]
    assert summary(read(text, TEAMS, answers=answer(first, "Which coach", "2"))) == [("Ada", "", "Foxes")]


def test_teams_come_from_a_list_else_from_names_else_from_a_number():
    text = "Player,Choice 1,Not on\nAda,Team 10,Team 2\nBo,,\n"
    assert team_names(read("Player\nAda", teams=source("Owls\nHawks\n"))) == [["Owls", "Hawks"]]
    assert team_names(read("Player,Choice 1\nAda,Hawks", TEAMS)) == [["Owls", "Hawks", "Foxes"]]
    assert team_names(read(text)) == [["Team 2", "Team 10"]]
    assert team_names(read(text, teams=3)) == [["Team 1", "Team 2", "Team 10"]]
    assert "1 team asked for, but 2 are named" in said(read(text, teams=1))


def test_each_division_has_its_own_teams():
    text = "Player,Division,Rating: A,Rating: B\nAda,U10,1,\nBo,12U,,2\nCy,10u,3,\n"
    assert team_names(read(text)) == [["A"], ["B"]]
    assert team_names(read(text, teams={"10U": 2})) == [["A", "Team 1"], ["B"]]
    assert "no division called “9U”" in said(read(text, teams={"9U": 2}))


def test_a_misspelled_team_does_not_become_a_team():
    text = (
        "Player,Choice 1\n"
        + "".join(f"P{n},Hawks\nQ{n},Red {n % 2}\n" for n in range(4))
        + "Ada,Hakws\nBo,Red 3\n"
    )
    first = read(text)
    assert not first.ok
    fixed = read(text, answers=answer(first, "Hakws", "yes"))
    assert team_names(fixed) == [["Hawks", "Red 0", "Red 1", "Red 3"]]
    assert ("Ada", "", "Hawks") in summary(fixed)


def test_a_team_that_is_not_listed_needs_an_answer():
    text = "Player,Locked to\nAda,Bears\n"
    first = read(text, TEAMS)
    assert not first.ok and "row 2, column B (Locked to): “Bears” is not one of the teams" in said(first)
    assert rules(read(text, TEAMS, answers=answer(first, "Bears", "new")).league) == {
        ("lock", "Ada", "Bears")
    }


def test_a_team_column_locks_nobody_unless_asked_to():
    text = "Player,Team Name\nAda,Hawks\nBo,Unallocated\n"
    first = read(text)
    assert (team_names(first), rules(first.league)) == ([["Hawks"]], set())
    assert rules(read(text, answers=answer(first, "already has", "lock")).league) == {
        ("lock", "Ada", "Hawks")
    }


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("Owls,-1,1", "whole number"),
        ("Owls,2.5,1", "whole number"),
        ("Owls,2,0", "above 0"),
        ("Owls,lots,1", "not a number"),
        ("Owls,2,1\nowls,3,1", "listed twice"),
    ],
)
def test_a_bad_list_of_teams(rows, reason):
    reading = read("Player\nAda", teams=source(f"Team,Max size,Weight\n{rows}"))
    assert not reading.ok and reason in said(reading)
