import pytest

from tests.league.importer.fixtures import answer, csv_bytes, own_ratings, ratings, read, said, xlsx_bytes


def column(*cells, header="Rating", **dialect):
    return csv_bytes(
        [["Player", header], *([f"P{place}", cell] for place, cell in enumerate(cells))], **dialect
    )


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["4 - Strong (top 20%)", "2: Learning", "3 (ok)", "Weak (1)", "Level 5"], "4 2 3 1 5"),
        (["7/10", "8.5 / 10", "3 out of 10"], "7 8.5 3"),
        (["4/5", "7/10"], "8 7"),
        (["A", "b+", "C-", "F"], "4 3.3 1.7 0"),
        (["Beginner", "Intermediate", "advanced"], "1 3 4"),
        (["7,5", "1,25", "−2", "+3", "1e1", "７", "85%", "3½"], "7.5 1.25 -2 3 10 7 85 3.5"),
        (["1,234.5", "2,000"], "1234.5 2000"),
        (["1.234,5", "2.000", "1 500"], "1234.5 2000 1500"),
        (["7,5", "6.5"], "7.5 6.5"),
        (["1.250", "0.6799999999999999"], "1.25 0.68"),
        (["★★★", "★☆☆"], "3 1"),
        (["1 - Excellent", "3 - Average", "5 - Beginner"], "5 3 1"),
    ],
)
def test_ways_of_writing_a_rating(cells, expected):
    assert ratings(read(column(*cells))) == expected.split()


@pytest.mark.parametrize(
    "cell",
    [
        "about 7",
        "7-8",
        "7 or 8",
        "7 3/2",
        "inf",
        "#DIV/0!",
        "10-Jul",
        "2027-07-10",
        "B",
        "2e9",
        "1.2.3",
        "11/10",
        "4+",
    ],
)
def test_what_is_no_rating_is_an_error_at_its_cell(cell):
    data = column("3", cell, "5")
    reading = read(data)
    assert not reading.ok
    assert f"Error: file1.csv, row 3, column B (Rating): “{cell}”" in said(reading)
    assert ratings(read(data, answers=answer(reading, "Go on", "skip"))) == ["3", "", "5"]


def test_a_number_that_reads_two_ways_is_asked_about():
    data = column("1,250", "900")
    first = read(data)
    assert not first.ok
    assert ratings(read(data, answers=answer(first, "two ways", "thousands"))) == ["1250", "900"]
    assert ratings(read(data, answers=answer(first, "two ways", "decimal"))) == ["1.25", "900"]


def test_missing_ratings_are_reported_with_what_is_used():
    reading = read(column("2", "n/a", "8", "absent", "3"))
    assert ratings(reading) == ["2", "", "8", "", "3"]
    assert "row 3: P1 is unrated, and counts as 3" in said(reading)
    partly = read("Player,Rating: A,Rating: B,Rating: C\nAda,2,,5\n")
    assert "Ada is unrated by B. The other teams' average, 3.5, is used." in said(partly)


def test_reversed_scales():
    assert ratings(read(column(2, 3, header="Skill 1-5 (1 = best)"))) == ["4", "3"]
    assert ratings(read(column(1, 2, 4), overrides={"Rating": "reversed-rating"})) == ["4", "3", "1"]


def test_skills_are_averaged_unless_there_is_an_overall_rating():
    assert ratings(read("Player,Speed,Passing,Shooting\nAda,1,2,2\nBo,4,,5\n")) == ["1.67", "4.5"]
    assert ratings(read("Player,Speed,Passing,Total\nAda,1,2,3\n")) == ["3"]
    assert ratings(read("Player,Rating,Speed\nAda,9,2\n")) == ["9"]
    assert ratings(read("Player,Evaluator 1,Evaluator 2\nAda,9,2\n")) == ["5.5"]


def test_harsh_and_generous_raters_can_be_evened_out():
    text = "Player,Evaluator,Score\nAda,Kim,2\nAda,Lee,6\nBo,Kim,4\nCy,Lee,8\n"
    assert ratings(read(text)) == ["4", "4", "8"]
    assert ratings(read(text, overrides={"@even-out": "yes"})) == ["4", "6", "6"]


def test_a_row_for_each_teams_rating():
    reading = read("Player,Team,Rating\nAda,Hawks,2\nAda,Owls,6\nBo,Hawks,4\nBo,Owls,5\n")
    assert own_ratings(reading) == [{"Hawks": 2, "Owls": 6}, {"Hawks": 4, "Owls": 5}]


def test_a_sheet_for_each_coach_with_columns_moved_and_rows_deleted():
    book = xlsx_bytes(
        {
            "Teams": [["Team", "Coach"], ["Hawks", "Dana Gill"], ["Owls", "Lee Cruz"]],
            "Hawks": [["Player", "Rating"], ["Ada", 1], ["Bo", 2]],
            "Lee Cruz": [["Rating", "Player"], [5, "Cy"], [4, "Ada"]],
        }
    )
    assert own_ratings(read(book)) == [{"Hawks": 1, "Owls": 4}, {"Hawks": 2}, {"Owls": 5}]


@pytest.mark.parametrize(
    ("top", "wanted"),
    [
        ("Player,Rating (5 is weakest)", ["5", "1"]),
        ("Player,Rating (5=worst)", ["5", "1"]),
        ("Player,Rating (1-5 lowest to highest)", ["1", "5"]),
        ("Scale: 1 = best\nPlayer,Rating", ["5", "1"]),
        ("Scale: 5 = best\nPlayer,Rating", ["1", "5"]),
        ("Division 1 Elite tryouts\nPlayer,Rating", ["1", "5"]),
    ],
)
def test_a_header_or_title_says_which_end_is_best(top, wanted):
    assert ratings(read(f"{top}\nAda,1\nBo,5\n")) == wanted


def test_a_half_written_as_a_fraction():
    assert ratings(read("Player,Rating\nAda,3 1/2\nBo,4\n")) == ["3.5", "4"]


def test_an_unknown_skill_beside_known_ones_is_offered_and_a_count_is_not():
    reading = read("Player,Passing,Shooting,Vision,Laps\nAda,4,3,2,30\nBo,1,2,3,40\n")
    assert ratings(reading) == ["3", "2"]
    assert [question.default for question in reading.questions] == ["rating", "keep"]


def test_a_sheet_named_after_a_coachs_last_name_is_that_teams():
    teams = ("teams.csv", "Team,Coach\nElks,Sue Kim\nOwls,Al Lee\n")
    assert own_ratings(read(("Coach Kim ratings.csv", "Player,Score\nAda,7\n"), teams)) == [{"Elks": 7}]


def test_warnings_about_unrated_players_are_marked_by_a_field():
    reading = read("Player,Rating,Apart from\nAda,4,Who is unrated\nBo,,\n")
    warnings = [finding for finding in reading.findings if " is unrated" in finding.message]
    assert [(finding.place.row, finding.topic.name) for finding in warnings] == [
        (2, "STRANGER"),
        (3, "UNRATED"),
    ]
