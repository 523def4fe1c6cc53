import csv
import io
from dataclasses import replace
from decimal import Decimal
from urllib.parse import unquote

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from league.views.common.http import download
from tests import records


def rows_of(response):
    assert response["Content-Type"] == "text/csv; charset=utf-8"
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


def book_of(response):
    return load_workbook(io.BytesIO(response.content))


@pytest.fixture
def two(make_league, make_draft):
    """A league of two divisions, each with a draft, in which every coach rates."""
    league = make_league(
        records.division(2, 4, name="8U", per_team=True, seed=1),
        records.division(2, 3, name="10U", per_team=True, seed=2),
    )
    for division in league.divisions.all():
        make_draft(division)
    return league


def test_a_drafts_csv_holds_teams_names_and_ids_only(web, make_league, make_draft):
    draft = make_draft(make_league(records.division(2, 4)).divisions.get(), [1, 0, 0, 1])
    response = web.get(reverse("draft-csv", args=[draft.pk]))
    assert rows_of(response) == [
        ["Team", "Player", "ID"],
        ["Hawks", "Bo Brandt", "00001"],
        ["Hawks", "Céline Cruz", "00002"],
        ["Owls", "Ada Abara", "00000"],
        ["Owls", "Dario D'Arcy", "00003"],
    ]
    assert response["Content-Disposition"] == 'attachment; filename="Spring league Draft 1 rosters.csv"'


def test_the_league_a_division_or_a_team(web, two):
    url, older = reverse("league-csv", args=[two.pk]), two.divisions.get(name="10U")
    assert [row[3] for row in rows_of(web.get(url))] == ["Division", *["8U"] * 4, *["10U"] * 3]
    assert [row[3] for row in rows_of(web.get(url, {"part": f"division-{older.pk}"}))[1:]] == ["10U"] * 3
    owls = older.teams.get(name="Owls")
    response = web.get(url, {"part": f"team-{owls.pk}", "columns": "Gender", "ratings": "on"})
    player = older.participants.get(name="Bo Brandt")
    rating = str(int(player.valuations.get(team=owls).value))
    assert rows_of(response) == [
        ["Team", "Player", "ID", "Division", "Gender", "Rating: Owls"],
        ["Owls", "Bo Brandt", "20001", "10U", player.attributes["Gender"], rating],
    ]


def test_another_leagues_team_is_refused_with_a_message(web, two, league, draft):
    foreign = two.divisions.first().teams.first()
    response = web.get(reverse("league-csv", args=[league.pk]), {"part": f"team-{foreign.pk}"}, follow=True)
    assert response.redirect_chain == [(reverse("export", args=[league.pk]), 302)]
    assert "no longer in the rosters" in response.text


def test_the_working_draft_is_the_one_exported(web, league, division, make_draft):
    first = make_draft(division, [0] * 12)
    make_draft(division, [1] * 12)
    assert {row[0] for row in rows_of(web.get(reverse("league-csv", args=[league.pk])))[1:]} == {"Owls"}
    assert {row[0] for row in rows_of(web.get(reverse("draft-csv", args=[first.pk])))[1:]} == {"Hawks"}


def test_a_teams_workbook_shows_no_other_team(web, league, division, draft):
    hawks = division.teams.get(name="Hawks")
    book = book_of(web.get(reverse("league-xlsx", args=[league.pk]), {"part": f"team-{hawks.pk}"}))
    assert book.sheetnames == ["Roster"]
    assert {row[0] for row in book["Roster"].values} == {"Team", "Hawks"}
    assert "Envy table" in book_of(web.get(reverse("league-xlsx", args=[league.pk]))).sheetnames


def test_the_page_says_what_is_left_out_or_out_of_date(web, two):
    url = reverse("export", args=[two.pk])
    assert "Since the teams" not in web.get(url).text
    two.divisions.filter(name="10U").update(working_draft=None)
    two.divisions.get(name="8U").participants.create(name="Late Comer")
    text = " ".join(web.get(url).text.split())
    assert "no teams have been made yet: 10U." in text
    assert "Since the teams in 8U were made, Late Comer joined." in text


def test_one_division_is_never_called_one(web, league, draft):
    for name in ("export", "league-print", "league-report", "league-coaches"):
        text = (
            web.get(reverse(name, args=[league.pk]))
            .text.replace("/divisions/", "")
            .replace("“Fair Division", "")
        )
        assert "division" not in text.lower(), name


def test_without_teams_there_is_still_the_leagues_data(web, league):
    text = web.get(reverse("export", args=[league.pk])).text
    assert "No teams yet" in text and reverse("league-data", args=[league.pk]) in text
    assert book_of(web.get(reverse("league-data", args=[league.pk])))["Players"].max_row == 13
    assert rows_of(web.get(reverse("league-data-csv", args=[league.pk, "teams"])))[1][0] == "Hawks"
    assert web.get(reverse("league-data-csv", args=[league.pk, "other"])).status_code == 404
    response = web.get(reverse("league-csv", args=[league.pk]), follow=True)
    assert "Make the teams first" in response.text


def test_platform_files_say_what_is_missing_and_ask_about_dates(web, make_league, make_draft):
    record = records.division(1, 1)
    record.participants[0].attributes = {"Gender": "F", "Birth date": "3/4/2017"}
    league = make_league(record)
    make_draft(league.divisions.get())
    text = web.get(reverse("export", args=[league.pk])).text
    assert "Email is missing for every player." in text and "3/4/2017 means" in text
    url = reverse("platform-file", args=[league.pk, "sportsengine"])
    assert rows_of(web.get(url, {"dates": "day-first"}))[1] == [
        *("Hawks", "Player", "Ada", "Abara", "", "2017/04/03", "Female")
    ]
    assert rows_of(web.get(url, {"dates": "month-first"}))[1][5] == "2017/03/04"
    assert web.get(url, {"division": "x"}).status_code == 404
    assert web.get(reverse("platform-file", args=[league.pk, "other"])).status_code == 404


def test_a_coachs_workbook_holds_their_ratings_only(web, make_league):
    record = records.division(2, 1)
    record.participants[0] = replace(record.participants[0], values={0: Decimal(3), 1: Decimal(77)})
    team = make_league(record).divisions.get().teams.get(name="Hawks")
    book = book_of(web.get(reverse("coach-workbook", args=[team.pk])))
    assert list(book.active.values) == [("ID", "Player", "Rating: Hawks"), ("00000", "Ada Abara", 3)]


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        ('a"; b\r\nSet-Cookie: c.csv', "a b Set-Cookie c.csv"),
        ("../../up\\there.csv", "up there.csv"),
        ("Ligue d’été\u202e.xlsx", "Ligue d’été.xlsx"),
        ("???.csv", "teams.csv"),
        ("語" * 200 + ".csv", "語" * 60 + ".csv"),
    ],
)
def test_file_names_stay_text(name, saved):
    header = download(b"", name)["Content-Disposition"]
    assert unquote(header) in (f'attachment; filename="{saved}"', f"attachment; filename*=utf-8''{saved}")


def test_only_the_leagues_people_get_anything(client, league, division, draft, reviewer, outsider):
    team = division.teams.first()
    whole = ("export", "league-csv", "league-xlsx", "league-data", "league-print", "league-report")
    urls = [
        *(reverse(name, args=[league.pk]) for name in (*whole, "league-coaches")),
        *(
            reverse(f"draft-{name}", args=[draft.pk])
            for name in ("csv", "xlsx", "print", "report", "coaches")
        ),
        reverse("draft-coach", args=[draft.pk, team.pk]),
        reverse("coach-workbook", args=[team.pk]),
        reverse("league-data-csv", args=[league.pk, "players"]),
        reverse("platform-file", args=[league.pk, "sports-connect"]),
    ]
    assert {client.get(url).status_code for url in urls} == {302}
    for user, status in ((outsider, 404), (reviewer, 200)):
        client.force_login(user)
        assert {url: client.get(url).status_code for url in urls} == dict.fromkeys(urls, status)


@pytest.mark.parametrize("name", ["export", "league-csv", "league-report", "league-coaches", "league-data"])
def test_queries_do_not_grow_with_the_division(web, make_league, make_draft, name):
    counts = []
    for size in ((2, 4), (6, 40)):
        league = make_league(records.division(*size, per_team=True))
        make_draft(league.divisions.get())
        with CaptureQueriesContext(connection) as queries:
            assert web.get(reverse(name, args=[league.pk])).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def platform_teams(web, league, key, **query):
    rows = rows_of(web.get(reverse("platform-file", args=[league.pk, key]), query))
    return list(dict.fromkeys(row[0] for row in rows[1:]))


@pytest.mark.parametrize("key", ["sportsengine", "sports-connect"])
def test_a_platforms_file_tells_apart_teams_that_share_a_name(web, two, key):
    two.divisions.get(name="8U").teams.filter(name="Owls").update(name="10U hawks")
    assert platform_teams(web, two, key) == ["8U Hawks", "10U hawks", "10U Hawks (2)", "Owls"]


def test_one_divisions_file_names_teams_as_its_platform_needs(web, two):
    older = two.divisions.get(name="10U").pk
    assert platform_teams(web, two, "sportsengine", division=older) == ["10U Hawks", "10U Owls"]
    assert platform_teams(web, two, "sports-connect", division=older) == ["Hawks", "Owls"]
    assert "their division in front, as in “8U Hawks”" in web.get(reverse("export", args=[two.pk])).text
