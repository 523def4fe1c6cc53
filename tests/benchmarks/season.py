"""Making all ten divisions' teams of a 1,300-player season, on a real `evenside serve` with its two
workers."""

import io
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
        ticks = dict.fromkeys(re.findall(r'name="(include_\d+)"', organizer.get(make).text), "on")
        assert len(ticks) == len(DIVISIONS)
        progress = organizer.post(make, {"method": "best", **ticks}).headers["Location"]
        while (answer := organizer.get(progress)).status == 200:
            assert "Making teams…" in answer.text, "A run failed"
            time.sleep(0.7)
        made = time.perf_counter()
    print("| Step | Time |\n| --- | --- |")
    print(f"| Import the report and eight rating sheets | {imported - start:.1f} s |")
    print(f"| Make all ten divisions' teams | {made - imported:.1f} s |")


if __name__ == "__main__":
    main()
