"""Which column is which."""

import pytest

from league.importer.common.header_guess import guess_player_column
from tests.league.importer.fixtures import answer, own_ratings, players, ratings, read, rules, said, summary

HEADERS = {
    "name": [
        "Player",
        "What is your child's name?",
        "Athlete Name",
        "Full name",
        "Name (Last, First)",
        "Student",
        "player_name",
        "Child's first and last name",
    ],
    "first-name": ["Player First", "first_name", "FirstName", "Participant First Name", "Vorname", "Prénom"],
    "last-name": ["Last", "Surname", "Child's last name", "Apellidos", "Family name"],
    "id": ["ID", "PlayerID", "Registration ID", "StudentID \\ ProjectID", "Member number"],
    "division": ["Division Name", "Age Group", "Which division is your child in?"],
    "rating": [
        "Tryout score",
        "Skill level",
        "Overall",
        "Evaluation Rating",
        "Dribbling",
        "Rating (1-10)",
        "Coach rating",
    ],
    "reversed-rating": ["Skill (1 = best)", "Rank"],
    "choice": [
        "Choice 2",
        "1st choice",
        "Second choice team",
        "Put the teams in order",
        "Team preference",
        "Teams [Top choice]",
        "pref1",
        "Requested team",
    ],
    "team-rank": ["Rank: Hawks", "Rank the teams [Hawks]"],
    "team-score": ["How interested are you? [Hawks]"],
    "coach-request": ["Coach Request", "Preferred coach"],
    "friend": ["Teammate Request", "Buddy", "Partner ID", "Who would your child like to play with?"],
    "together": ["Together with", "Sibling"],
    "apart": ["Apart from", "Do not place on a team with", "Keep apart"],
    "status": ["Waitlist", "Attending?", "Registration Status"],
    "ignore": [
        "Player Allergies",
        "Last 4 of CC",
        "Medical notes",
        "Order Payment Status",
        "Emergency Contact Name",
    ],
    "keep": [
        "Parent Name",
        "Account First Name",
        "Preferred position",
        "Jersey number",
        "School Name",
        "User Email",
        "Volunteer ID",
        "Years of Experience",
        "Preferred name",
        "Coach name",
        "Rank your positions [Goalie]",
    ],
}


@pytest.mark.parametrize("role", HEADERS)
def test_usual_headers(role):
    assert {header: guess_player_column(header).role for header in HEADERS[role]} == dict.fromkeys(
        HEADERS[role], role
    )


@pytest.mark.parametrize(
    "text",
    [
        "Name,Player name\nDana Haas,Ada Haas",
        "First Name,Last Name,Player First Name,Player Last Name\nDana,Gill,Ada,Haas",
        "First Name,Last Name,Child's name\nDana,Gill,Ada Haas",
        "Name,Surname\nAda,Haas",
        "Nom;Prénom\nHaas;Ada",
        "Name;Vorname\nHaas;Ada",
        "Parent,,Player,\nFirst name,Last name,First name,Last name\nDana,Gill,Ada,Haas",
    ],
)
def test_the_name_is_the_players(text):
    assert [player.name for player in players(read(text))] == ["Ada Haas"]


REPORT = (
    "Player,Player Gender,Allergies,Last 4 of CC,Notes,Team Name,Years:(48213)\n"
    "Ada,F,nuts,4242,has asthma,Unallocated,2\n"
)


def test_private_columns_are_off_until_asked_for():
    reading = read(REPORT)
    assert players(reading)[0].attributes == {"Player Gender": "F", "Years": "2"}
    assert reading.league.divisions[0].teams == []
    assert "Allergies, Last 4 of CC and Notes" in said(reading)
    chosen = read(REPORT, overrides={"allergies": "keep", "file1.csv::B": "ignore"})
    assert players(chosen)[0].attributes == {"Allergies": "nuts", "Years": "2"}


def test_a_wide_report_keeps_only_what_is_useful():
    extra = [f"Question {number}" for number in range(1000)]
    text = (
        ",".join(["Player", "Gender", "Email", *extra])
        + "\n"
        + ",".join(["Ada", "F", "a@example.org", *["x"] * 1000])
    )
    assert read(text).league.columns == ["Gender", "Email"]
    assert read(text, spread=["question 7"]).league.columns == ["Gender", "Email", "Question 7"]


def test_spread_finds_its_column_or_says_why_not():
    assert rules(read(REPORT, spread=["gender"]).league) == {("spread", "Player Gender", "")}
    assert "“height” is not one of the columns" in said(read(REPORT, spread=["height"]))


@pytest.mark.parametrize(
    ("overrides", "reason"),
    [
        ({"Skil": "rating"}, "no such column"),
        ({"Player": "nom"}, "not a use for a column"),
        ({"@header": "x"}, "row number"),
        ({"@use": "x"}, "@use must"),
    ],
)
def test_a_mistyped_override_is_an_error(overrides, reason):
    reading = read(REPORT, overrides=overrides)
    assert not reading.ok and reason in said(reading)


def test_overrides_and_the_printed_mapping():
    text = "Who,Hawks coach,X\nAda,3,Owls\n"
    reading = read(text, overrides={"Who": "name", "B": "team-rating:Hawks", "X": "choice"})
    assert own_ratings(reading) == [{"Hawks": 3}]
    assert reading.mapping_lines() == [
        "file1.csv: players, header in row 1",
        "  name: Who",
        "  team-rating: Hawks coach",
        "  choice: X",
    ]


def test_yes_or_no_is_no_friend_and_a_school_grade_no_rating():
    reading = read("Player,Any friend request?,Grade\nAda,Yes,3\nBo,No,4\n")
    assert summary(reading) == [("Ada", "", ""), ("Bo", "", "")]
    assert reading.message_lines() == []


def test_columns_headed_by_teams_are_asked_about():
    text = "Player,Hawks,Owls\nAda,7,5\nBo,2,2\n"
    first = read(text)
    assert not first.ok
    assert own_ratings(read(text, answers=answer(first, "numbers under", "team-rating")))[0] == {
        "Hawks": 7,
        "Owls": 5,
    }
    assert ratings(read(text, answers=answer(first, "numbers under", "rating"))) == ["6", "2"]


def test_matrix_files_are_told_apart_by_their_names():
    corner = "KidID \\ CabinID,1,2,3\n"
    reading = read(
        ("kid_preference.csv", corner + "1.0,0,1,0.5\n2.0,1,1,0\n"),
        ("cabin_capacity.csv", "CabinID,Capacity\n3,1\n1,0\n2,4\n"),
        ("cabin_preference.csv", corner + "2,0.1,0.2,0.3\n1,0.6799999999999999,0.68,1\n"),
    )
    assert summary(reading) == [("1.0", "", "2>3"), ("2.0", "", "1=2")]
    assert own_ratings(reading)[0] == {"1": 0.68, "2": 0.68, "3": 1}
    assert [(team.name, team.max_size) for team in reading.league.divisions[0].teams] == [
        ("3", 1),
        ("1", 0),
        ("2", 4),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Player,Name\n101,Ada Gill\n102,Bo Gill",
        "ID,Start time,Name,Who are you registering?\n1,a,,Ada Gill\n2,b,,Bo Gill",
        "Parent,Child 1 name,Child 1 age,Child 2 name,Child 2 age\nDana,Ada Gill,7,Bo Gill,9\nLee,,,n/a,",
        "1. Ada Gill\n2. Bo Gill",
        "Roster\nAda Gill\nBo Gill",
        "Players\n\nName\nAda Gill\nBo Gill",
        "Player,Remarks\nAda Gill,ok\nBo Gill,ok\n,ok",
    ],
)
def test_less_usual_lists_of_players(text):
    assert [player.name for player in players(read(text))] == ["Ada Gill", "Bo Gill"]


@pytest.mark.parametrize("header", ["Skill", "Preferences"])
def test_prose_is_not_taken_for_ratings_or_teams(header):
    reading = read(f"Player,{header}\nAda,only in the morning\nBo,so-so\n")
    assert summary(reading) == [("Ada", "", ""), ("Bo", "", "")]
    assert "This column was not read as" in said(reading)


def test_ratings_with_names_are_teams_or_evaluators():
    text = "Player,Hawks rating,Owls rating\nAda,3,4\n"
    first = read(text)
    assert ratings(first) == ["3.5"]
    assert own_ratings(read(text, answers=answer(first, "numbers under", "team-rating"))) == [
        {"Hawks": 3, "Owls": 4}
    ]
    paired = read("name,value_A,value_B,rank_A,rank_B\nAda,3,4,2,1\n")
    assert (own_ratings(paired), summary(paired)) == ([{"A": 3, "B": 4}], [("Ada", "", "B>A")])


def test_one_grid_of_ratings_and_one_of_preferences():
    reading = read(
        ("ratings.csv", "Player,Hawks,Owls\nAda,7,2\n"), ("preferences.csv", "Player,Hawks,Owls\nAda,2,1\n")
    )
    assert (own_ratings(reading), summary(reading)) == (
        [{"Hawks": 7, "Owls": 2}],
        [("Ada", "", "Owls>Hawks")],
    )
