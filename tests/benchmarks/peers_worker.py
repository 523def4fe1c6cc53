"""The peers' side of the comparison. It runs in their own environment, so it imports nothing of Evenside.

It reads a league as JSON on standard input, and writes each peer's roster and CPU seconds.
"""

import json
import sys
import time

import fairpyx
from matching.games import HospitalResident


def round_robin(values, ranks, places):
    players = range(len(ranks))
    instance = fairpyx.Instance(
        valuations={team: dict(enumerate(row)) for team, row in enumerate(values)},
        agent_capacities=dict(enumerate(places)),
        item_capacities=dict.fromkeys(players, 1),
    )
    return fairpyx.divide(fairpyx.algorithms.round_robin, instance=instance)


def hospital_resident(values, ranks, places):
    """The solver needs strict orders, so ties go to the earlier team or player."""
    teams, players = range(len(values)), range(len(ranks))
    game = HospitalResident.create_from_dictionaries(
        {player: sorted(teams, key=ranks[player].__getitem__) for player in players},
        {team: sorted(players, key=values[team].__getitem__, reverse=True) for team in teams},
        dict(enumerate(places)),
    )
    return {team.name: [player.name for player in held] for team, held in game.solve("resident").items()}


def main():
    sys.setrecursionlimit(100_000)  # `matching` makes a deep copy of players who all point at each other.
    league, answers = json.load(sys.stdin), {}
    for name, peer in (
        ("fairpyx round robin", round_robin),
        ("matching hospital-resident", hospital_resident),
    ):
        start = time.process_time()
        rosters = peer(**league)
        seconds = time.process_time() - start
        team_of = {player: team for team, players in rosters.items() for player in players}
        answers[name] = [team_of[player] for player in range(len(league["ranks"]))], seconds
    json.dump(answers, sys.stdout)


if __name__ == "__main__":
    main()
