"""Quality and time of Evenside's methods and of two other libraries, on the same leagues in one run.

Run as `python -m tests.benchmarks.peers [--chart docs/images/peers.svg]`. fairpyx needs an old NumPy, so the
first run installs the peers into .venv-peers. Every roster is measured by Evenside's checkers.
"""

import argparse
import json
import subprocess
import sys
import time
import venv
from collections import defaultdict
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import numpy as np

from allocation import allocate, audit
from allocation.methods.sequences import picking_sequence
from allocation.properties import envy_arrays
from allocation.properties.size import team_totals
from tests.benchmarks import peers_chart
from tests.benchmarks.leagues import KINDS, draw

ENVIRONMENT = Path(__file__).parents[2] / ".venv-peers"
PEERS = ("fairpyx==0.1", "matching==1.4.3")
# Teams, participants, and the seconds that `best` is allowed.
SIZES = ((12, 150, 5), (24, 400, 15))
COLUMNS = {
    "First choices": "{0.first_choices:.0%}",
    "Sum of ranks / bound": "{0.over_bound:.2f}",
    "Largest envy": "{0.largest_envy:.1f}",
    "Pairs not EF1": "{0.unfair_pairs:.1f}",
    "Beneficial swaps": "{0.swaps:.1f}",
    "CPU seconds": "{0.seconds:.3f}",
}


class Figures(NamedTuple):
    """`envy_share` is the largest envy over an average team's total."""

    first_choices: float
    over_bound: float
    largest_envy: float
    envy_share: float
    unfair_pairs: float
    swaps: float
    seconds: float


def peers_python():
    python = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if not python.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True, stdout=sys.stderr)
    return python


def ask_peers(python, league):
    places = np.bincount(picking_sequence(league)).tolist()
    question = json.dumps(
        {"values": league.values.tolist(), "ranks": league.ranks.tolist(), "places": places}
    )
    worker = Path(__file__).with_name("peers_worker.py")
    return json.loads(subprocess.check_output([python, "-I", worker], input=question, text=True))


def compare(python, league, seconds):
    """Each contender's figures on one league. The bound is for rosters as even as `best` was asked to be."""
    rosters = {}
    for method in ("best", "balanced", "snake"):
        start = time.process_time()
        result = allocate(league, method, seconds=seconds)
        rosters[method] = result.teams, time.process_time() - start
        if result.search:
            bound = result.search.rank_bound
    rosters |= ask_peers(python, league)
    return {
        name: measure(league, league.roster(teams), taken, bound) for name, (teams, taken) in rosters.items()
    }


def measure(league, roster, seconds, bound):
    ranks = league.ranks[np.arange(roster.size), roster]
    envy = envy_arrays(league, roster).envy.max()
    unfair, swaps = (
        verdict.witness for verdict in audit(league, roster, only=["ef1", "swap_stable"]).values()
    )
    return Figures(
        first_choices=float((ranks == 1).mean()),
        over_bound=float(ranks.sum() / bound),
        largest_envy=float(league.amount(envy)),
        envy_share=float(envy / team_totals(league, roster).mean()),
        unfair_pairs=unfair.count if unfair else 0,
        swaps=swaps.count if swaps else 0,
        seconds=seconds,
    )


def averages(python, teams, participants, seconds, kind, leagues):
    runs = defaultdict(list)
    for seed in range(1, leagues + 1):
        for name, figures in compare(python, draw(teams, participants, kind, seed), seconds).items():
            runs[name].append(figures)
    return {name: Figures(*map(mean, zip(*figures, strict=True))) for name, figures in runs.items()}


def main(arguments=()):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--leagues", type=int, default=3, help="how many leagues each row is the mean of")
    parser.add_argument("--chart", type=Path, help="write an SVG chart of the smaller size here")
    options = parser.parse_args(arguments)
    python, results = peers_python(), {}
    for method in ("best", "balanced"):  # Load the solvers, so that no row pays for it.
        allocate(draw(4, 20, "shared10", 0), method, seconds=1)

    print(f"| League | Method | {' | '.join(COLUMNS)} |")
    print("| --- | --- |" + " ---: |" * len(COLUMNS))
    for teams, participants, seconds in SIZES:
        for kind in KINDS:
            results[teams, kind] = averages(python, teams, participants, seconds, kind, options.leagues)
            for name, row in results[teams, kind].items():
                cells = " | ".join(cell.format(row) for cell in COLUMNS.values())
                print(f"| {teams}×{participants} {kind} | {name} | {cells} |", flush=True)
    if options.chart:
        teams, participants, _ = SIZES[0]
        caption = (
            f"{teams} teams and {participants} players; the mean of {options.leagues} synthetic leagues."
        )
        chart = peers_chart.svg({kind: results[teams, kind] for kind in KINDS}, caption)
        options.chart.write_text(chart, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
