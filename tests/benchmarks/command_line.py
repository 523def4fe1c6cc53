"""The commands as whole processes, and the plain-words report that every page is made from."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from allocation import allocate
from league.exporter.league_workbook import league_csvs, league_workbook
from league.records import LeagueRecord
from league.records.problem import build_problem
from league.report import Review
from tests import records

RUNS = 5


def median_seconds(work):
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def process_seconds(*words):
    command = [sys.executable, "-m", "league", "allocate", *map(str, words), "--method", "balanced"]
    return median_seconds(lambda: subprocess.run(command, check=True, capture_output=True))


def report_seconds(division):
    problem = build_problem(division)
    teams = allocate(problem.instance, "balanced").teams

    def whole_report():
        review = Review(problem, teams, "balanced")
        return review.badges, review.headline, review.envy.rows, review.choice_bars, review.rosters

    return median_seconds(whole_report)


def main():
    print("| League | Ratings | `allocate --method balanced`, CSV | .xlsx in and out | Report alone |")
    print("| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        csv, xlsx, out = (Path(folder, name) for name in ("league.csv", "league.xlsx", "roster.xlsx"))
        for teams, players, per_team in ((12, 150, False), (12, 150, True), (40, 1500, True)):
            division = records.division(teams, players, per_team=per_team)
            league = LeagueRecord([division], ["Gender"])
            csv.write_bytes(league_csvs(league)["players"])
            xlsx.write_bytes(league_workbook(league))
            print(
                f"| {teams}×{players:,} | {'each coach' if per_team else 'shared'} "
                f"| {process_seconds(csv):.2f} s | {process_seconds(xlsx, '--out', out):.2f} s "
                f"| {1000 * report_seconds(division):.0f} ms |"
            )


if __name__ == "__main__":
    main()
