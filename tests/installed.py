"""Try an installed `evenside` away from the checkout: `python -m tests.installed PATH/TO/evenside`."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.server import Server, environment, wait_for


def try_allocate(command, home):
    (home / "players.csv").write_text("Player,Rating\nAda,9\nBo,7\nCleo,4\nDario,2\n")
    words = [command, "allocate", "players.csv", "--teams", "2", "--json"]
    done = subprocess.run(words, cwd=home, env=environment(home), stdout=subprocess.PIPE, check=True)
    result = json.loads(done.stdout)
    assert sorted(row["team"] for row in result["roster"]) == ["Team 1", "Team 1", "Team 2", "Team 2"]
    assert result["badges"]["ef1"]["holds"]


def try_serve(command, home):
    with Server(home, command=[command]) as server:
        organizer = server.visitor()
        organizer.get(server.link)
        page = organizer.get("/").text
        assert "Try the demo league" in page
        files = re.findall(r'"(/static/[^"#]+)', page)
        assert files and {organizer.get(path).status for path in files} == {200}
        make = organizer.post("/leagues/demo/").headers["Location"]
        assert organizer.post(make, {"method": "best"}).status == 302
        wait_for(lambda: organizer.get("/drafts/1/").status == 200, "a worker to make teams")


def main(command):
    with tempfile.TemporaryDirectory() as folder:
        try_allocate(command, Path(folder))
        try_serve(command, Path(folder))
    print("The installed command allocates, serves and makes teams.")


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).absolute()))
