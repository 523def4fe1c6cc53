"""Rosters as a parent would judge them, measured here from the roster and not by the checkers."""

import random
from collections import Counter
from statistics import mean

import pytest

from tests.league.cli.commands import run, write
from tests.records import player_name

NAMES = [player_name(index) for index in range(60)]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def allocate(columns, *options, teams=4):
    """Makes teams from columns of cells. Returns each player's team, the scorecard and standard error."""
    rows = zip(NAMES, *columns.values(), strict=False)
    write("players.csv", "\n".join(",".join(map(str, row)) for row in [("Player", *columns), *rows]))
    ran = run(
        "allocate", "players.csv", "--teams", teams, "--json", "--check-seconds=0", "--seconds=2", *options
    )
    return [entry["team"] for entry in ran.json["roster"]], ran.json["scorecard"], ran.err


def gap(teams, numbers, measure=mean):
    figures = [
        measure(
            [number for own, number in zip(teams, numbers, strict=True) if own == team and number is not None]
        )
        for team in set(teams)
    ]
    return max(figures) - min(figures)


def drawn(count, low=1, high=10, seed=0):
    draw = random.Random(seed)
    return [draw.randint(low, high) for _ in range(count)]


def test_a_smaller_team_is_no_stronger_per_player_unless_everyone_plays_at_once():
    ratings = drawn(30, 60, 99)
    teams, card, _ = allocate({"Rating": ratings})
    assert gap(teams, ratings) < 0.02 * mean(ratings)
    assert card["overall"]["aims"][0]["gap"] == pytest.approx(gap(teams, ratings), abs=1e-5)
    assert {team["team"]: team["size"] for team in card["teams"]} == Counter(teams)
    for options in (["--strength", "totals"], ["--tolerance", "5"]):
        teams, card, _ = allocate({"Rating": ratings}, *options)
        assert gap(teams, ratings, sum) <= 6 and card["overall"]["strength"] == "totals"


def test_the_best_are_on_both_sides_of_an_elo_scale():
    teams, _, _ = allocate({"Rating": range(1700, 1260, -40)}, teams=2)
    assert teams[0] != teams[1] and sorted(Counter(teams[:5]).values()) == [2, 3]


def test_stars_and_unrated_players_are_shared_out_whatever_they_ask_for():
    ratings = [10] * 4 + drawn(22, 2, 8) + [""] * 6
    teams, _, _ = allocate({"Rating": ratings, "Choice 1": ["Team 1"] * 4 + [""] * 22 + ["Team 1"] * 6})
    assert len(set(teams[:4])) == 4 and sorted(Counter(teams[-6:]).values()) == [1, 1, 2, 2]


def test_the_strength_within_a_category_is_evened():
    ratings, genders = drawn(40), "FFMMM" * 8
    teams, _, _ = allocate({"Rating": ratings, "Gender": genders}, "--even", "gender=0.5")
    women = [rating if gender == "F" else None for rating, gender in zip(ratings, genders, strict=True)]
    assert gap(teams, women, len) == 0 and gap(teams, women) <= 0.5


def test_ages_and_heights_are_evened_and_a_spread_of_dates_says_so():
    months, heights = drawn(32, 1, 12), drawn(32, 50, 66, seed=1)
    born = [f"{month}/{13 + place % 15}/2015" for place, month in enumerate(months)]
    columns = {"Rating": drawn(32, seed=2), "Date of Birth": born, "Height (in)": heights}
    teams, card, said = allocate(columns, "--spread", "Date of Birth", "--even", "height")
    assert gap(teams, months) < 1.3 and gap(teams, heights) < 1.5
    assert "its average is evened instead" in said
    assert card["teams"][0]["aims"]["average Date of Birth"].startswith("2015-0")


def test_a_skill_is_evened_and_still_counts_towards_the_rating():
    skills = {name: drawn(32, 1, 5, seed) for seed, name in enumerate(["Pitching", "Hitting", "Fielding"])}
    teams, _, said = allocate(skills, "--even", "Pitching=0.13")
    assert gap(teams, skills["Pitching"], sum) <= 1
    assert "rating: Pitching, Hitting and Fielding" in said


def test_everyone_gets_one_friend_before_anyone_gets_three():
    draw = random.Random(1)
    asked = [draw.sample([other for other in range(24) if other != who], 3) for who in range(24)]
    friends = ["; ".join(NAMES[other] for other in others) for others in asked]
    for strength in ("line-ups", "totals"):
        teams, card, _ = allocate(
            {"Rating": drawn(24, 2, 5), "Friend request": friends}, "--strength", strength, teams=3
        )
        assert all(teams[who] in [teams[other] for other in others] for who, others in enumerate(asked))
        assert (card["overall"]["askers"], card["overall"]["no_friend"]) == (24, [])


def test_a_league_can_count_only_mutual_requests():
    columns = {"Friend request": [NAMES[1], NAMES[0], NAMES[0], NAMES[1]]}
    teams, card, said = allocate(columns, "--requests", "mutual", teams=2)
    assert teams[0] == teams[1] and card["overall"]["requests"] == 2
    assert "leaves out 2 of 4" in said


def test_a_child_with_no_friend_is_told_why():
    columns = {"Friend request": [NAMES[1], "", "", ""], "Not on": ["Team 2", "", "", ""]}
    _, card, _ = allocate(columns | {"Locked to": ["", "Team 2", "", ""]}, teams=2)
    [lonely] = card["overall"]["no_friend"]
    assert (lonely["player"], lonely["reason"]) == ("Ada Abara", "rules")
    assert lonely["text"].endswith("Ada Abara must not be on Team 2. Bo Brandt must be on Team 2.")


def test_grouping_leaves_nobody_alone():
    schools = "AAAAAAAABBBBBBCCCCCDDDEE"
    teams, _, _ = allocate({"Rating": drawn(24, 2, 5), "School": schools}, "--group", "School", teams=3)
    together = Counter(zip(teams, schools, strict=True))
    assert min(together.values()) > 1 and len(together) <= 8


def test_an_aim_that_gives_way_is_named_and_the_headline_is_not_good():
    write("players.csv", "Player,Rating,Locked to\nAl,9,A\nBo,8,A\nCy,5,\nDi,5,\nEd,5,B\nFi,4,\n")
    out = " ".join(run("allocate", "players.csv").out.split())
    assert out.startswith("The teams are uneven in average rating, best half and stars.")
    assert "this gave way: average rating (2, where the limit is 0.43)" in out
    assert run("allocate", "players.csv", "--json").json["badges"]["aims"]["witness"]["aims"][0]["gap"] == 2


def test_the_fallback_is_not_passed_off_as_a_good_result():
    columns = {"Rating": drawn(60), "Friend request": [*NAMES[1:], ""]}
    _, card, said = allocate(columns, "--seconds=0")
    assert card["overall"]["fell_back"] and "found nothing better than its first rough roster" in said
    assert "only a rough first roster" in " ".join(
        run("allocate", "players.csv", "--teams=4", "--seconds=0").out.split()
    )


def test_other_methods_give_the_same_roster_and_say_that_they_ignore_aims():
    columns = {"Rating": drawn(12), "Height": drawn(12, 50, 70)}
    teams, _, said = allocate(columns, "--method", "balanced", "--even", "Height")
    assert teams == allocate(columns, "--method", "balanced", "--strength", "totals")[0]
    assert "This method pays no heed" in said


@pytest.mark.parametrize(
    ("option", "error"),
    [
        ("--even=Weight", "is not one of the columns"),
        ("--even=Height=-1", "must be a number, 0 or more"),
        ("--group=Height=1.5", "must be a whole number of players"),
        ("--even=Player", "is not a kept column"),
    ],
)
def test_a_bad_aim_is_refused(option, error):
    write("players.csv", "Player,Height\nAl,50\nBo,60\n")
    ran = run("allocate", "players.csv", "--teams", 2, option)
    assert ran.status == 2 and error in ran.err
