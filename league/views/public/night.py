"""Draft night on a coach's phone."""

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRefresh

from league.forms.buttons import chosen_id
from league.forms.night import RoomForm
from league.services.links import replies
from league.services.night import actions
from league.services.night.state import room_of
from league.views.common.http import wants_part
from league.views.common.room import has_no_news, room_context


# As with the other links, no cookie is used, so a forged request has nothing to ride on.
@login_not_required
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def pick(request: HttpRequest, token: str) -> HttpResponse:
    try:
        link = replies.find_link(token, "team")
    except replies.UnknownLink:
        if wants_part(request):
            return HttpResponseClientRefresh()
        return render(request, "public/closed.html", {"unknown": True}, status=404)
    room, team, refusal = room_of(link.division), link.holder.pk, ""
    if has_no_news(request, room):
        return HttpResponse(status=204)
    if room and request.method == "POST":
        form = RoomForm(request.POST)
        verb, _, key = form.value("do").partition(" ")
        try:
            if verb == "pick":
                actions.pick(room, form.value("seen"), chosen_id(key), coach=team)
            elif verb in ("list", "unlist"):
                actions.set_shortlisted(room, team, chosen_id(key), verb == "list")
        except ValidationError as error:
            refusal = error.messages[0]
        if not refusal and not wants_part(request):
            return redirect(request.path)
        room = room_of(link.division)
    context = room_context(room, team) | {"link": link, "refusal": refusal}
    if room:
        night = context["night"]
        context |= {
            "own": context["view"].teams[team],
            "is_mine": night.is_picking and night.turn.team == team,
        }
    return render(
        request, "night/coach.html" + "#room" * wants_part(request), context, status=422 if refusal else 200
    )
