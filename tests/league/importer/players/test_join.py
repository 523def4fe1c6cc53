"""Who is who: within a sheet, across files, and in friend requests."""

import pytest

from league.importer.players.name_lookup import Match, Matcher
from tests.league.importer.fixtures import answer, players, ratings, read, rules, said, summary, xlsx_bytes
from tests.reports import DIVISIONS, make_season

REGISTER = """ID,First name,Last name,Division,Gender
0071,Céline,Haas,10U,F
0072,Bill,Fong,10U,M
0073,Ada,Gill,10U,F
0074,Ada,Gill,12U,F
"""


def test_files_join_whatever_their_order_case_and_accents():
    marks = 'Name,Division,Rating\nAda Gill,12U,2\n"HAAS, celine",10U,9\n'
    for files in ((REGISTER, marks), (marks, REGISTER)):
        assert summary(read(*files)) == [
            ("Céline Haas", "9", ""),
            ("Bill Fong", "", ""),
            ("Ada Gill", "", ""),
            ("Ada Gill", "2", ""),
        ]


def test_ids_join_even_when_a_spreadsheet_made_numbers_of_them():
    reading = read(REGISTER, "ID,Rating\n74.0,2\n71,9\n")
    assert [(player.source_id, player.value) for player in players(reading) if player.value] == [
        ("0071", 9),
        ("0074", 2),
    ]


def test_a_sheets_own_numbering_is_not_taken_for_ids():
    reading = read(REGISTER, "ID,Player,Rating\n71,Bill Fong,2\n72,Céline Haas,9\n")
    assert ratings(reading) == ["9", "2", "", ""]


def test_nicknames_and_namesakes_are_asked_about_and_strangers_listed():
    marks = "Player,Rating\nCeline Haas,1\nWilliam Fong,2\nAda Gill,3\nZed Quill,4\n"
    first = read(REGISTER, marks)
    assert ratings(first) == ["1", "", "", ""]
    assert "row 5: “Zed Quill” was not matched" in said(first)
    answers = answer(first, "William", "yes") | answer(first, "Ada Gill", "2") | answer(first, "Zed", "no")
    assert ratings(read(REGISTER, marks, answers=answers)) == ["1", "2", "", "3"]
    assert ratings(read(REGISTER, marks, answers={"all": "yes"})) == ["1", "2", "", ""]


def test_namesakes_are_both_kept():
    assert ratings(read("Player,Rating\nAda Gill,1\nAda Gill,2\n")) == ["1", "2"]


def test_a_form_answered_twice_counts_once_unless_the_details_differ():
    form = "Timestamp,Player,Email,Choice 1\n1,Ada Gill,a@example.org,Owls\n2,ada gill,{},Hawks\n"
    twice = read(form.format("a@example.org"))
    assert summary(twice) == [("ada gill", "", "Hawks")]
    assert "rows 2 and 3. Only the last was used" in said(twice)
    assert len(players(read(form.format("b@example.org")))) == 2


@pytest.mark.parametrize(
    ("header", "playing", "not_playing"),
    [
        ("Status", "Active", "Waitlisted"),
        ("Attending?", "Yes", "No"),
        ("Waitlist", "", "x"),
        ("Role", "Player", "Coach"),
    ],
)
def test_those_not_playing_are_left_out_and_listed(header, playing, not_playing):
    text = f"Player,{header}\nAda,{playing}\nBo,{not_playing}\n"
    reading = read(text)
    assert [player.name for player in players(reading)] == ["Ada"]
    assert "Bo (row 3)" in said(reading)
    assert len(players(read(text, answers=answer(reading, "Put them on teams", "in")))) == 2


@pytest.mark.parametrize(
    "content",
    [
        lambda: xlsx_bytes(
            {"10U": [["Player", "Rating"], ["Ada", 1]], "12U": [["Player", "Rating"], ["Bo", 2]]}
        ),
        lambda: "Player,Rating\n10U,\nAda,1\n12U,\nBo,2\n",
    ],
)
def test_divisions_as_sheets_or_sections(content):
    divisions = read(content()).league.divisions
    assert [(division.name, [player.name for player in division.participants]) for division in divisions] == [
        ("10U", ["Ada"]),
        ("12U", ["Bo"]),
    ]


def test_a_player_with_no_division_or_no_name_is_never_dropped_quietly():
    reading = read("Player,Division\nAda,10U\nBo,\n")
    assert [division.name for division in reading.league.divisions] == ["10U", "No division"]
    nameless = read("Player,Rating\nAda,1\n,2\n")
    assert not nameless.ok and "row 3, column A (Player): This row has no player's name" in said(nameless)


def asking(cell, header="Friend request", **options):
    others = "1,Céline Haas,10U,\n2,Bill Fong,10U,\n3,Omar Kaya,12U,\n4,Ada Gill,10U,\n5,Ada Gill,10U,\n"
    return read(f'ID,Player,Division,{header}\n0,Emi Cruz,10U,"{cell}"\n{others}', **options)


@pytest.mark.parametrize(
    ("cell", "friends"),
    [
        ("celine haas", ["Céline Haas"]),
        ("Haas, Céline", ["Céline Haas"]),
        ("With her friend Celine Haas, please!", ["Céline Haas"]),
        ("Celine Haas and Bill Fong", ["Céline Haas", "Bill Fong"]),
        ("Celine Haas, Bill Fong", ["Céline Haas", "Bill Fong"]),
        ("2; 1", ["Céline Haas", "Bill Fong"]),
        ("Ada Gill (5)", ["Ada Gill"]),
        ("N/A", []),
        ("none", []),
    ],
)
def test_requests_that_are_clear(cell, friends):
    reading = asking(cell)
    assert rules(reading.league) == {("wish", "Emi Cruz", friend) for friend in friends}
    assert reading.message_lines() == []


@pytest.mark.parametrize("cell", ["Bill", "William Fong", "Bill Fnog", "Bill F."])
def test_near_requests_are_only_offered(cell):
    assert rules(asking(cell).league) == set()
    assert rules(asking(cell, answers={"all": "yes"}).league) == {("wish", "Emi Cruz", "Bill Fong")}


@pytest.mark.parametrize("column", ["Friend request", "Coach request"])
@pytest.mark.parametrize(
    "cell",
    [
        "NOT with Celine Haas or Bill Fong",
        "we share rides with Bill Fong",
        "Hates Bill Fong a lot",
        "a bit shy",
    ],
)
def test_a_cell_that_says_more_than_names_is_kept_whole_as_a_comment(cell, column):
    reading = asking(cell, column, answers={"all": "yes"})
    assert (rules(reading.league), reading.questions) == (set(), [])
    assert {"Comments": cell} in [player.attributes for player in players(reading)]


def test_requests_that_cannot_be_met_are_listed():
    assert "“Pat Quill”, who is not registered" in said(asking("Pat Quill"))
    assert "Omar Kaya is in another division, 12U" in said(asking("omar kaya thanks"))


def test_a_hard_rule_about_a_namesake_needs_an_answer():
    first = asking("Ada Gill", "Apart from")
    assert not first.ok
    (rule,) = (
        asking("Ada Gill", "Apart from", answers=answer(first, "Who is meant", "2")).league.divisions[0].rules
    )
    assert (rule.kind, rule.participant, rule.other) == ("apart", 0, 5)


def test_a_friends_name_in_two_columns():
    reading = read("Player,Buddy first name,Buddy last name\nAda Gill,Bo,Fong\nBo Fong,,\n")
    assert rules(reading.league) == {("wish", "Ada Gill", "Bo Fong")}


def test_matching_one_typed_name():
    matcher = Matcher(players(read(REGISTER)))
    found = [matcher.match(text) for text in ("celine haas", "William Fong", "Ada Gill", "Zed")]
    assert found == [Match(sure=0), Match(suggestion=1), Match(), Match()]


def test_a_whole_season_reads_as_it_was_made():
    season = make_season(300)
    reading = read(("report.csv", season.report()), *season.rating_sheets().items(), answers={"all": "yes"})
    assert [division.name for division in reading.league.divisions] == DIVISIONS
    assert {player.source_id: player.name for player in players(reading)} == {
        player.source_id: player.name for player in season.children
    }
    assert sum(player.value is not None for player in players(reading)) > 225
    assert {
        ("wish", player.name, player.request)
        for player in season.children
        if player.request
        in [
            other.name
            for other in season.children
            if other.division == player.division and other is not player
        ]
    } <= rules(reading.league)
    assert not any(
        word in " ".join(reading.league.columns) for word in ("Allerg", "CC", "Order", "Insurance")
    )


def test_a_form_that_some_did_not_answer_loses_nobody():
    form = "Timestamp,Email,Your name,Player's name,Choice 1\n1,a@example.org,Dana,ada gill,Owls\n"
    assert summary(read(form, "Player,Rating\nAda Gill,1\nBo Fong,2\n")) == [
        ("Ada Gill", "1", "Owls"),
        ("Bo Fong", "2", ""),
    ]


def test_namesakes_in_two_files_and_two_divisions_are_two_players():
    reading = read("Player,Division\nAda Gill,10U\n", "Player,Division\nAda Gill,12U\n")
    assert [len(division.participants) for division in reading.league.divisions] == [1, 1]


@pytest.mark.parametrize(
    ("upper", "lower", "used"),
    [
        ("1/13/2027 9:00:00", "1/2/2027 10:00:00", "8"),
        ("2027/02/01 6:10:04 PM EST", "2027/02/01 7:10:04 AM EST", "8"),
        ("20/01/2027 9:00", "02/02/2027 9:00", "3"),
        ("03/02/2027 9:00", "01/03/2027 9:00", "3"),
        ("soon", "later", "3"),
    ],
)
def test_of_two_answers_the_newest_counts_and_in_doubt_the_last(upper, lower, used):
    reading = read(f"Timestamp,Player,Rating\n{upper},Ada Gill,8\n{lower},Ada Gill,3\n")
    assert [str(player.value) for player in players(reading)] == [used]


def test_blanks_among_ticks_for_attending_are_asked_about():
    table = "Player,Attending\nAda,x\nBo,\nCy,x\n"
    assert len(players(read(table))) == 3
    assert len(players(read(table, answers=answer(read(table), "blank", "out")))) == 2
