"""Running `evenside` in this process, on files in the current folder."""

import json
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from typing import NamedTuple

from league.cli import main

PLAYERS = """Player,ID,Rating,Choice 1,Gender
Zoë Ruiz,007,9,Owls,F
Ben Okafor,008,7,Owls,M
Cy Chen,009,4,Hawks,F
Ada Gill,010,2,Owls,M
"""


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def teams(self):
        return {entry["player"]: entry["team"] for entry in self.json["roster"]}


def write(name, text):
    Path(name).write_text(text, "utf-8")
    return name


def run(*words):
    out, err = StringIO(), StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
    return Ran(status, out.getvalue(), err.getvalue())
