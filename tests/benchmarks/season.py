"""Making one division's teams, and a whole season's, on a real `evenside serve` with its two workers."""

import io
import json
import re
import tempfile
import time
from decimal import Decimal
from pathlib import Path
from statistics import median

from tests import records
from tests.benchmarks.leagues import draw
from tests.benchmarks.pages import signed_in_client

TEAMS = 11
# As the progress page polls.
POLL_SECONDS = 0.25


def named(name, content):
    file = io.BytesIO(content)
    file.name = name
    return file


def make_all(organizer, make, divisions):
    """The seconds from pressing Make teams until the board has come."""
    ticks = dict.fromkeys(re.findall(r'name="(include_\d+)"', organizer.get(make).text), "on")
    assert len(ticks) == divisions
    start = time.perf_counter()
    progress = organizer.post(make, {"method": "best", **ticks}).headers["Location"]
    while (answer := organizer.get(progress)).status == 200:
        assert "Making teams…" in answer.text, "A run failed"
        time.sleep(POLL_SECONDS)
    assert answer.headers["Location"].startswith("/drafts/")
    organizer.get(answer.headers["Location"])
    return time.perf_counter() - start


def click_to_board(organizer):
    """The median over five leagues of 12 teams and 150 players with team choices."""
    from league.exporter.league_workbook import league_csvs
    from league.records import LeagueRecord

    times = []
    for seed in range(5):
        league = draw(12, 150, "shared10", seed)
        record = records.division(12, 150)
        for player, value, ranks in zip(
            record.participants, league.values[0].tolist(), league.ranks.tolist(), strict=True
        ):
            player.value = Decimal(value)
            player.ranks = {team: rank for team, rank in enumerate(ranks) if rank < max(ranks)}
        files = [
            named(f"{name}.csv", text)
            for name, text in league_csvs(LeagueRecord([record], ["Gender"])).items()
        ]
        check = organizer.post("/upload/", {"files": files}).headers["Location"]
        times.append(make_all(organizer, organizer.post(check, {"apply": ""}).headers["Location"], 0))
    return median(times)


def rec_season(organizer, season):
    """The seconds to import, the number of clear proposals, and the seconds to accept them and to publish."""
    files = {"registration.csv": season.report(), "teams.csv": season.teams_sheet(), **season.rating_sheets()}
    start = time.perf_counter()
    check = organizer.post("/upload/", {"files": [named(*file) for file in files.items()]}).headers[
        "Location"
    ]
    organizer.post(check, {"accept": re.search(r'name="accept" value="(.*?)"', organizer.get(check).text)[1]})
    proposals = organizer.post(check, {"apply": "", "guided": "1"}).headers["Location"]
    imported = time.perf_counter()
    clear = re.search(r'name="clear" value="(.*?)"', organizer.get(proposals).text)[1]
    organizer.get(organizer.post(proposals, {"clear": clear}).headers["Location"])
    accepted = time.perf_counter()
    make_all(
        organizer, proposals.replace("proposals", "make"), len({one.division for one in season.children})
    )
    page = organizer.get(proposals.replace("proposals", "share")).text
    address = re.search(r'action="(/leagues/\d+/publish/)"', page)[1]
    assert organizer.post(address, {"seen": re.search(r'name="seen" value="(.*?)"', page)[1]}).status == 302
    return imported - start, len(clear.split()), accepted - imported, time.perf_counter() - accepted


def main():
    signed_in_client()
    from tests.reports import DIVISIONS, make_season
    from tests.server import Server

    season = make_season()
    files = {"registration.csv": season.report(), **season.rating_sheets()}
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "home")) as server:
        organizer = server.visitor()
        organizer.get(server.link)
        start = time.perf_counter()
        upload = {"files": [named(*file) for file in files.items()]}
        check = organizer.post("/upload/", upload).headers["Location"]
        accept = re.search(r'name="accept" value="(.*?)"', organizer.get(check).text)[1]
        organizer.post(check, {"accept": accept} | {f"teams:{division}": TEAMS for division in DIVISIONS})
        make = organizer.post(check, {"apply": ""}).headers["Location"]
        imported = time.perf_counter()
        plain = make_all(organizer, make, len(DIVISIONS))
        for spread in (
            ["spread", "School Name", ""],
            ["spread", "Preferred Position", ""],
            ["tiers", "", ""],
        ):
            added = organizer.post(
                "/divisions/5/rules/spread/", {"spread": json.dumps(spread), "everywhere": "on"}
            )
            assert added.status == 302
        ruled = make_all(organizer, make, len(DIVISIONS))
        single = click_to_board(organizer)
        read, clear, accepted, made = rec_season(organizer, make_season(is_rec=True))
    print("| Step | Time |\n| --- | --- |")
    print(f"| From the click to the board, for one division of 12×150 with team choices | {single:.1f} s |")
    print(f"| Import the report and eight rating sheets | {imported - start:.1f} s |")
    print(f"| Make all ten divisions' teams, with friend requests | {plain:.1f} s |")
    print(f"| The same, also spreading school, position, and the strongest and weakest | {ruled:.1f} s |")
    print(f"| With coaches, nights, returning players and comments: import | {read:.1f} s |")
    print(f"| Show the proposals, and accept the {clear} clear ones | {accepted:.1f} s |")
    print(f"| Make and publish all its teams | {made:.1f} s |")


if __name__ == "__main__":
    main()
