import doctest
from pathlib import Path

import pandas as pd
import pytest

from allocation import InvalidInstance, NoAllocation
from league import frames

PLAYERS = ["NA", "007", "Zoë", "Bo"]


def test_the_examples_print_what_the_page_shows():
    page = Path(__file__).parents[2] / "docs" / "notebooks.md"
    ran = doctest.testfile(str(page), False, optionflags=doctest.NORMALIZE_WHITESPACE, encoding="utf-8")
    assert (ran.failed, ran.attempted > 8) == (0, True)


def test_labels_are_matched_by_name_and_not_by_place():
    ratings = pd.DataFrame({"Owls": [4, 1, 0.5, 3], "Elks": [1, 4, 3, 0.5]}, index=PLAYERS)
    ranks = pd.DataFrame({"Elks": [2, 1, 1, 2], "Owls": [1, 2, 2, None]}, index=PLAYERS).iloc[::-1]
    roster = frames.read(ratings=ratings, ranks=ranks).allocate().roster
    assert roster["Team"].to_dict() == {"NA": "Owls", "007": "Elks", "Zoë": "Elks", "Bo": "Owls"}
    assert roster["Rating"].to_dict() == {"NA": 4, "007": 4, "Zoë": 3, "Bo": 3}


def test_files_and_frames_join_and_divisions_lead_the_index(tmp_path):
    path = tmp_path / "report.csv"
    path.write_text("Player,Division\nAl,8U\nBo,8U\nCy,10U\nDi,10U\n")
    born = pd.to_datetime(["2016-01-01", "2016-03-01", "2015-01-01", "2015-02-01"])
    marks = pd.DataFrame({"Rating": [1, 2, 3, 4], "Born": born}, index=["Al", "Bo", "Cy", "Di"])
    league = frames.read(path, marks, teams=2, even="Born")
    teams = league.allocate()
    assert teams.roster.loc["10U", "Rating"].to_dict() == {"Cy": 3, "Di": 4}
    assert sorted(map(str, teams.scorecard.loc["8U", "Average Born"])) == ["2016-01-01", "2016-03-01"]
    assert league.audit(teams.roster).envy.equals(teams.envy)


def test_nothing_is_guessed_in_silence():
    table = pd.DataFrame({"Player": ["Al", "Bo"], "Hawks": [7, 2], "Owls": [5, 2]})
    with pytest.raises(frames.NotRead, match=r"answers=\{'columns-\w+': 'team-rating'\}"):
        frames.read(table)
    with pytest.warns(frames.ReadingWarning, match="Bo is unrated"):
        league = frames.read(ratings=pd.Series([3, None], index=["Al", "Bo"]), teams=["Owls", "Elks"])
    with pytest.raises(frames.NotRead, match="not on the roster: Bo"):
        league.audit(pd.Series({"Al": "Owls"}))


def test_what_cannot_be_made_is_told_with_names():
    table = pd.DataFrame({"Player": ["Al", "Bo"], "Locked to": ["A", "B"], "Together with": [["Bo"], None]})
    with pytest.raises(NoAllocation, match="Al and Bo must be on the same team"):
        frames.read(table).allocate()
    with pytest.raises(InvalidInstance, match="name no teams"):
        frames.read(table[["Player"]]).allocate()
