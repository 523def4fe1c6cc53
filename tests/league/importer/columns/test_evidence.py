"""Columns are read by their cells where the headers say nothing that is known."""

import ast
from pathlib import Path

import pytest

from league import importer
from league.importer.common.existing_league import Known
from tests.league.importer.fixtures import (
    answer,
    players,
    ratings,
    read,
    rules,
    said,
    summary,
    team_names,
    xlsx_bytes,
)

NAMES = ["Ada Gill", "Bo Fong", "Cy Haas", "Di Moss", "Eli Park", "Fay Rao"]


def table(header, *rows, name="Player"):
    return "\n".join(f"{first},{rest}" for first, rest in zip([name, *NAMES], [header, *rows], strict=False))


def asked(reading):
    return [(question.id.partition("-")[0], question.default) for question in reading.questions]


def test_only_one_module_gives_a_column_its_role():
    writers = {
        path.name
        for path in Path(importer.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Attribute) and node.attr == "role" and isinstance(node.ctx, ast.Store)
    }
    assert writers == {"decide.py"}


def test_the_organizers_word_outranks_the_cells_and_each_candidate_has_its_reason():
    text = table("Kaveri", "Bo Fong", "Ada Gill", "")
    column = read(text, overrides={"Kaveri": "keep"}).sheets[0].columns[1]
    assert (column.role, column.reason, column.asked) == ("keep", "You said so", False)


@pytest.mark.parametrize(
    ("header", "usual", "kind"),
    [
        ("Kaveri", "keep", None),
        ("Ne pas jouer avec", "apart", "apart"),
        ("Who I'd like on my side", "friend", "wish"),
    ],
)
@pytest.mark.parametrize("cells", [("Bo Fong; Cy Haas", "n/a", "", "Fong Bo"), ("Bo, Cy", "", "", "Bo")])
def test_a_column_that_names_players_is_asked_about(header, usual, kind, cells):
    text = table(header, *(f'"{cell}"' for cell in cells))
    first = read(text, answers={"all": "yes"})
    assert asked(first)[0] == ("people", usual)
    assert {rule[0] for rule in rules(first.league)} == {kind} - {None}
    chosen = read(text, answers={"all": "yes"} | answer(first, "What does that mean", "together"))
    assert rules(chosen.league) == {
        ("together", NAMES[who], NAMES[other]) for who, other in ((0, 1), (0, 2), (3, 1))
    }


def test_wishes_that_are_other_players_numbers_make_no_teams():
    reading = read(table("Nr,Wunsch 1,Wunsch 2", "1,2,4", "2,1,", "3,4,1", "4,3,0"))
    assert team_names(reading) == [[]] and len(rules(reading.league)) == 6
    assert [player.source_id for player in players(reading)] == list("1234")


@pytest.mark.parametrize(
    "text",
    [
        table(
            "ID,Rating,Choice no 1,Choice no 2",
            "1,5,2,1",
            "2,5,1,2",
            "3,5,1,2",
            "4,5,2,1",
            "5,5,1,2",
            "6,5,2,1",
        ),
        table("ID,Rating,Lane", "1,5,2", "2,4,3", "3,3,4", "4,2,2"),
        table("Rating,Nickname,Parent first name", "1,Ada,Bo", "2,Bo,Cy", "3,Cy,Ada"),
        table(
            "Rating,Gender,School,Position 1,Position 2",
            "1,F,Elm,Wing,Back",
            "2,M,Oak,Back,Wing",
            "3,F,Elm,Wing,Goal",
        ),
        table("Rating,Age group", *(f"5,{age}" for age in (8, 8, 10, 10))),
    ],
)
def test_a_clean_file_asks_nothing(text):
    assert asked(read(text)) == []


def test_a_buddy_column_with_last_name_in_its_header_holds_whole_requests():
    for header in ("Buddy (first and last name)", "Friend's last name"):
        assert rules(read(table(header, "Bo Fong", "")).league) == {("wish", "Ada Gill", "Bo Fong")}


def test_columns_that_rank_the_same_few_answers_are_offered_as_choices():
    text = table("Eka,Toka", "Maps,Robots", "Robots,Maps", "Bees,Maps", "Maps,Bees")
    assert asked(read(text)) == [("choices", "keep")]
    assert summary(read(text, answers=answer(read(text), "Eka", "choice")))[2] == ("Cy Haas", "", "Bees>Maps")
    assert summary(read(text.replace("Eka,Toka", "Vœu 1,Vœu 2")))[2] == ("Cy Haas", "", "Bees>Maps")


def test_a_choice_with_a_remark_goes_on_from_the_others():
    reading = read(table("Wahl 1,Wahl 2 (falls voll)", "1,2", "2,3"))
    assert (summary(reading)[1][2], asked(reading)) == ("2>3", [])


def test_a_column_that_names_the_teams_is_asked_about():
    files = table("Joukkue", "Owls", "", "Elks"), ("teams.csv", "Team\nOwls\nElks")
    locked = read(*files, answers=answer(read(*files), "names teams", "lock"))
    assert rules(locked.league) == {("lock", "Ada Gill", "Owls"), ("lock", "Cy Haas", "Elks")}


def test_unknown_skills_beside_a_known_one_are_averaged_and_asked_about():
    reading = read(table("Lob,Smash,Defense,Dink,Shoe", "9,9,1,9,38", "1,2,9,4,41"))
    assert (ratings(reading), asked(reading)) == (["7", "4"], [("marks", "rating"), ("marks", "keep")])


@pytest.mark.parametrize("totals", [("6", "9", "4", "8"), ("2", "3", "1.3", "2.67")])
@pytest.mark.parametrize("header", ["Aa,Bb,Skill,Zz,Side", "Aa,Bb,Dd,Zz,Side"])
def test_a_column_that_is_the_sum_or_mean_of_others_is_the_rating(header, totals):
    parts = ["1,2,3", "4,4,1", "1,1,2", "3,1,4"]
    assert ratings(
        read(table(header, *(f"{row},{total},L" for row, total in zip(parts, totals, strict=True))))
    ) == list(totals)


def test_a_named_rating_replaces_a_guessed_one_but_joins_skills():
    assert ratings(read(table("Skill,Vec", "1,7", "2,3"), overrides={"Vec": "rating"})) == ["7", "3"]
    assert ratings(read(table("Passing,Vision", "1,7", "2,4"), overrides={"Vision": "rating"})) == ["4", "3"]


def test_numbers_of_different_kinds_are_asked_about_in_turn():
    text = table("Arvio,Mukana", "2,0", "3.5,1", "5,1")
    answers = answer(read(text), "numbers under", "each")
    second = read(text, answers=answers)
    answers |= answer(second, "column “Arvio”", "rating") | answer(second, "column “Mukana”", "status")
    expected = [("Bo Fong", "3.5", ""), ("Cy Haas", "5", "")]
    assert summary(read(text, answers=answers)) == expected
    assert summary(read(text.replace("Arvio,Mukana", "Voto,Presente"))) == expected


def test_attendance_in_another_language():
    assert [player.name for player in players(read(table("Rating,Anwesend", "1,ja", "2,nein")))] == [
        "Ada Gill"
    ]


def test_a_column_of_who_is_absent():
    assert summary(read(table("Rating,Abwesend", "1,False", "2,True"))) == [("Ada Gill", "1", "")]


def test_skills_under_a_heading_are_no_teams():
    assert ratings(read("Details,Values,,\n" + table("Lob,Defense,Dink", "9,3,9", "1,4,1"))) == ["7", "2"]


def test_a_single_request_is_noticed():
    assert asked(read(table("Kaveri", "Bo Fong", "", ""))) == [("people", "keep")]


def test_tabs_outrank_the_commas_in_names():
    reading = read("Gill, Ada\t4\nFong, Bo\t2\nHaas, Cy\t3\nGill, Ada = Fong, Bo")
    assert summary(reading)[0] == ("Gill, Ada", "4", "")


def test_a_rank_that_is_no_ranking_is_asked_about():
    text = table("Rank", "92", "45", "67")
    assert (ratings(read(text)), asked(read(text))) == (["92", "45", "67"], [("way", "rating")])
    assert ratings(read(text, answers=answer(read(text), "Which way", "reversed-rating"))) == [
        "1",
        "48",
        "26",
    ]
    assert (ratings(read(table("Rank", *"312"))), asked(read(table("Rank", *"312")))) == (["1", "3", "2"], [])


def test_level_words_are_put_in_order_by_the_organizer_if_need_be():
    assert ratings(read(table("Level", "Beginner", "Experienced", "Intermediate"))) == ["1", "4", "3"]
    assert ratings(read(table("Liga", "Gold II", "Silver 1", "Gold 4"))) == ["4", "3", "4"]
    text = table("Rating", "Cub", "Wolf", "Cub", "Away")
    first = read(text)
    assert not first.ok
    answers = answer(first, "Cub", "1") | answer(first, "Wolf", "3") | answer(first, "Away", "none")
    assert ratings(read(text, answers=answers)) == ["1", "3", "1", ""]


def test_each_players_own_age_is_no_division():
    reading = read(table("Age group,Plays in", "7,U8", "8,U8", "16,U19", "17,U19"))
    assert [division.name for division in reading.league.divisions] == ["U8", "U19"]
    assert asked(read(table("Age group", *"7889"))) == [("divisions", "division")]


def test_sections_are_offered_as_divisions():
    text = "Player,Lab section\n" + "".join(f"P{place},{'AB'[place % 2]}\n" for place in range(8))
    assert len(read(text).league.divisions) == 1
    assert len(read(text, answers=answer(read(text), "separate divisions", "division")).league.divisions) == 2


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            "Pelaaja,Kuva\nRui,http://a.example/1\nIvo,http://a.example/2\nGil,http://a.example/3",
            "Rui Ivo Gil",
        ),
        (
            "Pelaaja,Puoli\n"
            + "\n".join(f"{name},{'LR'[len(name) % 2]}" for name in ("Al", "Ivo", "Bo", "Gil", "Cy", "Rui")),
            "Al Ivo Bo Gil Cy Rui",
        ),
        ("Rui,L\nIvo,R\nGil,L", "Rui Ivo Gil"),
        ("Stud_ID,Pref1\n17,Maps\n23,Bees", "17 23"),
        ("Club ID;Main position\nRui#1;Wing\nIvo#2;Back", "Rui#1 Ivo#2"),
        ("21204583;Maps\n21612589;Maps", "21204583 21612589"),
        ("Tag,Elo\nxX_9,1200\nn00b,900", "xX_9 n00b"),
    ],
)
def test_who_the_players_are_under_unknown_headers(text, names):
    assert [player.name for player in players(read(text))] == names.split()


def test_two_bare_columns_of_single_words_are_one_name():
    assert [player.name for player in players(read("Ada,Gill\nBo,Fong\nCy,Haas"))] == NAMES[:3]


REGISTER = table("ID,Vest,Email", "1,101,a@example.org", "2,102,b@example.org", "3,103,c@example.org")


@pytest.mark.parametrize(
    "scores",
    [
        "Vest,Evaluator,Score\n102,Kim,4\n102,Lee,6\n101,Kim,2",
        "Score,Tryout number\n5,0102\n2,101",
        "Your address,Score\nB@example.org,5\na@example.org,2",
        "Stud_ID,Score\n2,5\n1,2",
    ],
)
def test_files_are_joined_on_any_column_that_tells_players_apart(scores):
    assert ratings(read(REGISTER, scores)) == ratings(read(scores, REGISTER)) == ["2", "5", ""]
    assert sorted(ratings(read(scores, known=Known(read(REGISTER).league)))) == ["2", "5"]
    sheets = {
        name: [line.split(",") for line in text.splitlines()]
        for name, text in (("A", REGISTER), ("B", scores))
    }
    assert ratings(read(xlsx_bytes(sheets))) == ["2", "5", ""]


def test_a_key_that_matches_nobody_is_reported_and_a_misspelled_name_is_offered_by_its_key():
    assert "“Vest 999” was not matched" in said(read(REGISTER, "Vest,Score\n101,2\n102,3\n999,5"))
    files = REGISTER, "Player,Vest,Score\nAda Gill,101,2\nBo Fong,102,3\nThe Rocket,103,5"
    assert ratings(read(*files, answers={"all": "yes"})) == ["2", "3", "5"]


def test_marks_and_orders_are_not_taken_for_money():
    assert ratings(read(table("Speed,Balance", "2,4", "3,5"))) == ["3", "4"]
    assert ratings(read(table("Draft order", "2", "1"))) == ["1", "2"]
    assert "private: Balance and Order total" in said(read(table("Balance,Order total", "0,5", "45.00,5")))


def test_a_slip_between_two_rare_team_names_and_a_team_that_is_yet_to_be_decided():
    text = table("Choice 1", "Weather Station", "Weather Staton", "Chess")
    assert not read(text).ok
    assert team_names(read(text, answers={"all": "yes"})) == [["Chess", "Weather Station"]]
    assert team_names(read(table("Rating", "1"), ("teams.csv", 'Team\nOwls\nTBD\n"""TBA"""'))) == [
        ["Owls", "TBA"]
    ]
