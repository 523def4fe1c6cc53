"""Choices in the layouts of several form builders, and teams whose names look like something else."""

import pytest

from tests.league.importer.fixtures import answer, read, rules, summary, team_names

CHOICES = {
    'Choice 1,Choice 2\nAda,"Acme, Inc.",Reds\nBo,Reds,': "Acme, Inc.>Reds",
    "Choice 1,Choice 2\nAda,Sink or Swim,1st Avenue\nBo,1. FC Nord,Reds": "Sink or Swim>1st Avenue",
    "Choice 1,Choice 2\nAda,Elks or Owls,Reds\nBo,Elks,Owls": "Elks=Owls>Reds",
    "Choice 1,Choice 2\nAda,1. Elks,2. Owls\nBo,1. Owls,2. Elks": "Elks>Owls",
    "Choice 1,Choice 2,Choice 3\nAda,A-,A+,A\nBo,A,,": "A->A+>A",
    "Choice 1,Choice 2\nAda,🦊,🐻\nBo,🐻,": "🦊>🐻",
    'Top 3 team choices\nAda,"Elks, Owls, Reds"\nBo,"Elks, Cats"': "Elks>Owls>Reds",
    'Team preferences\nAda,"1. Elks, 2. Owls"\nBo,1. Owls': "Elks>Owls",
    "Team preference >> Elks,Team preference >> Owls\nAda,2nd,1st\nBo,1st,2nd": "Owls>Elks",
    "Rank the teams - Elks,Rank the teams - Owls\nAda,2,1\nBo,1,2": "Owls>Elks",
    "Elks preference,Owls preference\nAda,2,1\nBo,1,2": "Owls>Elks",
    "Team choice - first,Team choice - second\nAda,2,1\nBo,1,3": "2>1",
    "Team preference (required),Team preference (optional)\nAda,B,A\nBo,A,C": "B>A",
    "Rank the teams [Speed],Rank the teams [Top Picks]\nAda,2,1\nBo,1,2": "Top Picks>Speed",
    "Rank the teams [Elks],Rank the teams [Owls]\nAda,Last choice,1st choice": "Owls>Elks",
    "Rank (2 = favourite) [Elks],Rank (2 = favourite) [Owls]\nAda,1,2": "Owls",
    "Rank your 2 favourite teams [Elks],Rank your 2 favourite teams [Owls]\nAda,1,2": "Elks>Owls",
    "Preferred team,Least preferred team\nAda,Elks,Owls\nBo,Reds,Elks": "Elks>Reds",
    "Teams [Top choice],Teams [Last choice]\nAda,Elks,Owls\nBo,Reds,Elks": "Elks>Reds",
    "Rank the teams with your least favourite last\nAda,Elks;Owls;": "Elks>Owls",
    "Team,Rank\nAda,Elks,2\nAda,Owls,1\nBo,Elks,1\nBo,Owls,2": "Owls>Elks",
}


@pytest.mark.parametrize(("table", "wanted"), CHOICES.items())
def test_the_first_players_choices(table, wanted):
    reading = read(f"Player,{table}\n")
    assert summary(reading)[0] == ("Ada", "", wanted)
    assert not any(finding.level == "warning" for finding in reading.findings)


def test_a_listed_name_with_a_comma_stays_whole_in_a_list():
    reading = read(
        'Player,Team preferences\nAda,"Acme, Inc., Reds"\nBo,"Reds = Acme, Inc."\n',
        ("teams.csv", 'Team\nReds\n"Acme, Inc."\n'),
    )
    assert [chosen for _, _, chosen in summary(reading)] == ["Acme, Inc.>Reds", "Acme, Inc.=Reds"]


def test_a_name_that_starts_with_another_teams_is_asked_about():
    table = 'Player,Choice 1\nAda,"Paris, Texas"\nBo,Paris\n'
    answers = answer(read(table), "one team or several", "one")
    assert team_names(read(table, answers=answers)) == [["Paris", "Paris, Texas"]]


def test_locked_to_several_teams_means_one_of_them():
    reading = read("Player,Locked to,Choice 1\nAda,Elks; Owls,Reds\nBo,Elks,Cats\n")
    assert reading.ok
    assert rules(reading.league) == {("ban", "Ada", "Reds"), ("ban", "Ada", "Cats"), ("lock", "Bo", "Elks")}


def test_divisions_that_differ_by_a_sign():
    reading = read("Player,Division\nAda,A+\nBo,A\nCy,a+\n")
    assert [(division.name, len(division.participants)) for division in reading.league.divisions] == [
        ("A+", 2),
        ("A", 1),
    ]
