"""Giving each coach their roster, with the contacts that the organizer chooses."""

import re

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from league.forms.buttons import chosen_id
from league.forms.drafts import CoachRostersForm
from league.models import League, Letter
from league.records.meanings import Meaning
from league.services.league.store import meanings_of
from league.services.links import mail_status, manage, send
from league.services.releases import team_pages
from league.views.common.access import league_for
from league.views.common.frame import league_page
from league.views.common.http import site_address
from league.views.common.mail import report_queued

CONTACT_WORDS = re.compile(r"e-? ?mail|phone|mobile|cell|\btel|contact|parent|guardian", re.IGNORECASE)


@require_http_methods(["GET", "POST"])
def coach_rosters(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    if request.method == "POST":
        _press(request, league, CoachRostersForm(request.POST))
        return redirect("coach-rosters", league.pk)
    links, meanings = manage.links_of(league, manage.COACHES), meanings_of(league)
    status = mail_status.status_of(links, manage.collection_of(league), Letter.Kind.ROSTER)
    likely = [
        column
        for column in league.columns
        if column in league.contact_columns
        or meanings.get(column) == Meaning.PARENT
        or (CONTACT_WORDS.search(column) and column not in meanings)
    ]
    context = {
        "likely": likely,
        "others": [column for column in league.columns if column not in likely],
        "hosted": bool(settings.PUBLIC_URL),
        "can_mail": settings.CAN_MAIL,
        "drafted": league.divisions.exclude(working_draft=None).exists(),
        "published": league.releases.exists(),
        "missing": manage.without_link(league, manage.COACHES).count(),
        "mail": status,
        "rows": [
            (
                link,
                link.token and site_address(request) + reverse("team-link", args=[link.token]),
                status.by_link.get(link.pk, []),
            )
            for link in links
        ],
    }
    return league_page(request, "share/coaches.html", league, context)


def _press(request: HttpRequest, league: League, form: CoachRostersForm) -> None:
    action, single, key = form.value("action").partition(":")
    links = manage.links_of(league, manage.COACHES)
    chosen = links.filter(pk=chosen_id(key)) if single else links
    if action == "columns":
        team_pages.choose_contact_columns(league, form.columns())
        messages.success(request, "Saved. Coaches’ rosters show this from now on.")
    elif not league.releases.exists():
        messages.error(request, "Publish the teams first.")
    elif action == "make":
        manage.make_coach_links(league)
    elif action == "renew":
        manage.renew(chosen)
        messages.success(request, "The old link no longer works, for ratings either. Send the new one.")
    elif action == "send" and settings.CAN_MAIL:
        manage.make_coach_links(league)
        gap = send.RESEND_GAP if single else None
        report_queued(request, send.queue_mail(league, chosen, again_after=gap, kind=Letter.Kind.ROSTER), gap)
