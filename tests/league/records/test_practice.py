"""Days as people write them, and what follows from them and from last season's teams."""

import pytest

from league.records.days import days_in
from league.records.implied import implied_by
from league.records.practice import availability
from league.report import record_texts
from tests.league.importer.fixtures import answer, read

TEAMS = "teams.csv", 'Team,Practice\nOwls,"Mon, 5:30, Sun Valley Park"\nElks,Tue & Thu\nVoles,Wednesdays'


def digits(days):
    return "".join(map(str, sorted(days)))


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Mondays", "0"),
        ("Tues./Thurs.", "13"),
        ("M/W/F", "024"),
        ("MWF", "024"),
        ("TTh 6pm", "13"),
        ("T, R", "13"),
        ("Mon-Wed", "012"),
        ("Fri thru Mon", "0456"),
        ("Wedensday", "2"),
        ("weekends", "56"),
        ("Sat 9am, Field W", "5"),
        ("Thursday at Sun Valley Park", "3"),
        ("lunes y miércoles", "02"),
        ("Monroe School", ""),
        ("today", ""),
    ],
)
def test_days(text, days):
    assert digits(days_in(text)) == days


def division(header, *rows, teams=TEAMS, **options):
    text = "\n".join(
        [f"Player,{header}", *(f"Kid {chr(65 + place)},{row}" for place, row in enumerate(rows))]
    )
    return read(text, teams, **options).league.divisions[0]


@pytest.mark.parametrize(
    ("header", "row", "cannot", "prefers"),
    [
        ("Nights that do not work", '"Mon, Wed"', "02", ""),
        ("Days available", "Tue;Thu", "02456", ""),
        ("Which days can you practice?", "any but Friday", "4", ""),
        ("Preferred practice day", '"Tuesday, not Monday"', "0", "1"),
        ("Practice [Monday],Practice [Tuesday],Practice [Wed]", "Impossible,Ideal,OK", "0", "1"),
        ("Available [Monday],Available [Tuesday]", "x,", "1", ""),
        ("Unavailable Monday,Unavailable Tuesday", "Yes,No", "0", ""),
        ("Best days [Ideal],Best days [Impossible]", 'Mon,"Tue, Wed"', "12", "0"),
    ],
)
def test_answers_in_any_layout(header, row, cannot, prefers):
    found = division(header, row)
    said = availability(found, found.participants[0])
    assert (digits(said.cannot), digits(said.prefers), said.unread) == (cannot, prefers, [])


def test_days_under_an_unknown_header_are_asked_about():
    files = "Player,Este\nAda,Monday\nBo,Tue", TEAMS
    league = read(*files, answers=answer(read(*files), "name days", "cannot-practice")).league
    assert len(implied_by(league.divisions[0]).rules) == 2


def test_an_impossible_night_is_a_rule_and_a_preferred_one_breaks_ties_among_choices():
    found = division("Cannot practice,Prefers practice,Choice 1", "Thu,Wed,Owls")
    implied = implied_by(found)
    assert record_texts(found, implied.rules) == ["Kid A must not be on Elks (cannot practice on Thursday)."]
    assert (implied.ranks[0], implied.remarks) == ({0: 1, 2: 2}, [])


@pytest.mark.parametrize(
    ("header", "rows", "remark"),
    [
        (
            "Cannot practice",
            ["Mon-Wed"],
            "Kid A can make no team's practice. Move a team's practice to Thursday,",
        ),
        (
            "Can practice",
            ["Mon"] * 3 + [""] * 3,
            "3 players can practice only on Monday, where there are 2 places",
        ),
        ("Cannot practice", ["only Monday"], "were not understood, and do nothing: “only Monday” (Kid A)"),
        ("Cannot practice,Locked to", ["Mon,Owls"], "Kid A must be on Owls, but cannot practice on Monday."),
        ("Previous team,Return to team", ["Foxes,Yes"], "a team that is not here: Kid A (Foxes)"),
        (
            "Previous team,Return to team,Cannot practice",
            ["Owls,Yes,Mon"],
            "return to Owls, but cannot practice",
        ),
    ],
)
def test_what_does_not_work_is_said(header, rows, remark):
    (said,) = implied_by(division(header, *rows)).remarks
    assert remark in said


def test_nights_with_no_practice_days_say_that_they_do_nothing():
    found = division("Cannot practice", "Mon", teams=("teams.csv", "Team\nOwls"))
    assert "have no practice day" in implied_by(found).remarks[0]


def test_returning_as_a_rule_and_as_a_preference():
    found = division(
        "Last year's team,Stay on the same team?", "the owls,Yes", "Elks,No", "Elks,", "Elks,No preference"
    )
    assert record_texts(found, implied_by(found).rules) == [
        "Kid A must be on Owls (asked to return).",
        "Kid B must not be on Elks (asked not to return).",
    ]
    found.returning = "preference"
    assert (implied_by(found).rules, implied_by(found).ranks) == (
        [],
        {0: {0: 1}, 1: {0: 1, 2: 1}, 2: {}, 3: {}},
    )
