from datetime import date

import pytest

from league.exporter.platforms import sports_connect, sports_engine
from league.records.dates import is_day_first, read_date
from tests.league.report.leagues import review


def league(*players):
    made = review([1] * len(players), [0] * len(players))
    for player, fields in zip(made.problem.division.participants, players, strict=True):
        vars(player).update(fields)
    return [made]


def test_sports_connect():
    written = sports_connect(league({"source_id": "007"}, {}))
    assert ",".join(written.rows[0]) == (
        "TeamName,PlayerID,VolunteerID,VolunteerTypeID,Player Name,Team Personnel Name,Team Personnel Role"
    )
    assert written.rows[1] == ["Hawks", "007", "", "", "Ana", "", ""]
    assert written.missing == ["PlayerID is missing for 1 player: Ben."]


def test_sports_engine_takes_the_players_own_details():
    details = {
        "Parent Gender": "M",
        "Player Gender": "girl",
        "Guardian DOB": "1/1/1980",
        "Player Birth Date": "25/3/2017",
        "Email me news": "Yes",
        "User Email": "a@example.org",
    }
    written = sports_engine(
        league(
            {"name": "Ana de Luz", "first_name": "Ana", "last_name": "de Luz", "attributes": details},
            {"name": "Berg, Jo", "attributes": {"Player Birth Date": "1/2/2017"}},
            {"name": "Cy", "attributes": {"Player Birth Date": "soon"}},
        )
    )
    assert written.rows == [
        ["Team Name", "Team Role", "First Name", "Last Name", "Email", "Date of Birth", "Gender"],
        ["Hawks", "Player", "Ana", "de Luz", "a@example.org", "2017/03/25", "Female"],
        ["Hawks", "Player", "Jo", "Berg", "", "2017/02/01", ""],
        ["Hawks", "Player", "Cy", "", "", "", ""],
    ]
    assert written.missing[0] == "Last Name is missing for 1 player: Cy."
    assert (written.notes, written.dates_unclear) == (
        ["1 birth date could not be read, such as “soon”."],
        False,
    )


@pytest.mark.parametrize(
    "text",
    ["2017-03-04", "2017-03-04 00:00:00", "3/4/2017 12:00 AM", "03-04-17", "March 4, 2017", "4-Mar-2017"],
)
def test_dates(text):
    assert read_date(text, day_first=False) == date(2017, 3, 4)


@pytest.mark.parametrize(
    ("texts", "day_first"),
    [
        (["3/4/2017", "13/4/2017"], True),
        (["3/4/2017", "4/13/2017"], False),
        (["3/4/2017"], None),
        (["13/4/2017", "4/13/2017"], None),
        (["2017-03-04", "5/5/2017", ""], False),
    ],
)
def test_the_order_of_day_and_month_is_never_guessed(texts, day_first):
    assert is_day_first(texts) is day_first
