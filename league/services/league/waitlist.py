"""Players who wait for a place. To give one a place, bring her back as one who had withdrawn."""

from django.db import transaction

from league.models import Division
from league.records import ParticipantRecord
from league.records.sizes import by_registration, last_to_register, places_left
from league.services.league.store import division_record, lock_league


@transaction.atomic
def start_waitlist(division: Division) -> list[ParticipantRecord]:
    """Have those wait for whom there is no place, and return them."""
    lock_league(division.league_id)
    last = last_to_register(division_record(division))
    division.participants.filter(pk__in=[player.key for player in last]).update(withdrawn=True, waiting=True)
    return last


def waitlist(division: Division) -> list[ParticipantRecord]:
    """Next in line first."""
    keys = set(division.participants.filter(waiting=True).values_list("pk", flat=True))
    line = by_registration(division_record(division, withdrawn=True)) if keys else []
    return [player for player in line if player.key in keys]


def next_in_line(division: Division) -> list[ParticipantRecord]:
    """Those who wait, as far as there is now a place for them."""
    line = waitlist(division)
    places = places_left(division_record(division)) if line else None
    return line if places is None else line[: max(places, 0)]
