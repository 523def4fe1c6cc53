import pytest

from tests.league.importer.fixtures import answer, own_ratings, players, read, said, summary, team_names

BODY = ",Ada Gill,Max Fong,Cy Haas,Di Moss\nElks,7,3,5,1\nStars,2,9,4,0\n"
RATINGS = [{"Elks": elks, "Stars": stars} for elks, stars in ((7, 2), (3, 9), (5, 4), (1, 0))]
PLAYERS = "First name,Last name\nAda,Gill\nMax,Fong\nCy,Haas\nDi,Moss\n"


@pytest.mark.parametrize("corner", ["", "Team", "Team \\ Player"])
def test_players_known_from_another_file_settle_it(corner):
    reading = read(("ratings.csv", corner + BODY), PLAYERS)
    assert own_ratings(reading) == RATINGS
    assert "Read with the players across the top" in said(reading)
    assert not any("across the top" in question.text for question in reading.questions)


@pytest.mark.parametrize("corner", ["", "Team"])
def test_alone_it_is_asked(corner):
    file = ("ratings.csv", corner + BODY)
    assert own_ratings(read(file)) == RATINGS
    assert not read(file, answers=answer(read(file), "across the top", "other")).sheets[0].turned


def test_two_matrices_that_run_opposite_ways():
    ranks = ",Stars,Elks\nAda Gill,1,2\nMax Fong,2,1\nCy Haas,1,1\nDi Moss,1,2\n"
    reading = read(("values.csv", BODY), ("ranks.csv", ranks))
    assert own_ratings(reading) == RATINGS
    assert [chosen for _, _, chosen in summary(reading)][:3] == ["Stars>Elks", "Elks>Stars", "Elks=Stars"]


def test_a_problem_is_placed_where_the_file_has_it():
    reading = read(("ratings.csv", "Team" + BODY + "Owls,1,1,1,1\nReds,1,oops,1,1\n"))
    assert "row 5, column C: “oops” is not a rating" in said(reading)


def test_a_list_of_teams_with_figures_is_left_as_it_is():
    reading = read(PLAYERS, ("teams.csv", "Team,Games won,Games lost\nOwls,3,1\nElks,1,3\n"))
    assert (len(players(reading)), team_names(reading), reading.questions) == (4, [["Owls", "Elks"]], [])
