"""What the three views of a draft room share: the context of its part, and the answer to a poll."""

import math
from typing import Any

from django.http import HttpRequest

from league.models import Room
from league.report.room import room_view
from league.services.night.state import load_night, seconds_left, shortlist, stamp
from league.views.common.http import wants_part


def _is_late(room: Room | None) -> bool:
    left = seconds_left(room) if room else None
    return left is not None and left <= 0


def _news(room: Room | None) -> str:
    return stamp(room) + ("-late" if _is_late(room) else "")


def has_no_news(request: HttpRequest, room: Room | None) -> bool:
    return request.method != "POST" and wants_part(request) and request.GET.get("since") == _news(room)


def room_context(room: Room | None, coach: int | None = None) -> dict[str, Any]:
    context: dict[str, Any] = {"room": room, "seen": stamp(room), "since": _news(room)}
    if room is None:
        return context
    night, left = load_night(room, coach), seconds_left(room)
    listed = shortlist(room, coach) if coach else ()
    view = room_view(night.record, night.order, night.taken, night.turn and night.turn.team, coach, listed)
    return context | {
        "night": night,
        "view": view,
        "coming": [view.teams[turn.team] for turn in night.coming],
        "left": None if left is None else max(0, math.ceil(left)),
        "is_due": night.is_picking and (night.is_absent or _is_late(room)),
    }
