"""Making all ten divisions' teams of a 1,300-player season, on a real `evenside serve` with its two
workers."""

import io
import json
import re
import tempfile
import time
from pathlib import Path

from tests.benchmarks.pages import signed_in_client

TEAMS = 11


def named(name, content):
    file = io.BytesIO(content)
    file.name = name
    return file


def make_all(organizer, make, divisions):
    """The seconds from pressing Make teams until the progress page leads on to the drafts."""
    ticks = dict.fromkeys(re.findall(r'name="(include_\d+)"', organizer.get(make).text), "on")
    assert len(ticks) == divisions
    start = time.perf_counter()
    progress = organizer.post(make, {"method": "best", **ticks}).headers["Location"]
    while (answer := organizer.get(progress)).status == 200:
        assert "Making teams…" in answer.text, "A run failed"
        time.sleep(0.7)
    assert answer.headers["Location"].startswith("/drafts/")
    return time.perf_counter() - start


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
    print("| Step | Time |\n| --- | --- |")
    print(f"| Import the report and eight rating sheets | {imported - start:.1f} s |")
    print(f"| Make all ten divisions' teams, with friend requests | {plain:.1f} s |")
    print(f"| The same, also spreading school, position, and the strongest and weakest | {ruled:.1f} s |")


if __name__ == "__main__":
    main()
