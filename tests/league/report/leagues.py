"""Tiny divisions, written out, whose sentences can be checked by hand."""

from decimal import Decimal

from league.records import DivisionRecord, ParticipantRecord, TeamRecord
from league.records.problem import build_problem
from league.report import Review

NAMES = ["Ana", "Ben", "Cy", "Di", "Eve", "Flo", "Gus", "Hal"]


def tiny(ratings, *, teams=("Hawks", "Owls"), ranks=None, rules=(), sizes=None, weights=None, genders=""):
    """A rating is a shared number, a tuple with one for each team, or None. `ranks` is by participant."""
    players = []
    for key, rating in enumerate(ratings):
        player = ParticipantRecord(key, NAMES[key], ranks=(ranks or {}).get(key, {}))
        if isinstance(rating, tuple):
            player.values = {team: Decimal(value) for team, value in enumerate(rating) if value is not None}
        elif rating is not None:
            player.value = Decimal(rating)
        player.attributes = {"Gender": genders[key]} if genders else {}
        players.append(player)
    records = [
        TeamRecord(key, name, "", sizes and sizes[key], weights and Decimal(weights[key]))
        for key, name in enumerate(teams)
    ]
    return DivisionRecord("", records, players, list(rules))


def review(ratings, roster, method="", **options):
    return Review(build_problem(tiny(ratings, **options)), roster, method)


def badge(review, key):
    return next(found for found in review.badges if found.key == key)
