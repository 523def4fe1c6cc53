"""The organizer's page for asking coaches and families."""

from dataclasses import dataclass

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_GET, require_http_methods

from league.english import count
from league.exporter.delimited import csv_bytes
from league.forms.buttons import chosen_id
from league.forms.collect import CollectionForm, LinkListForm
from league.models import Collection, League, Link, Team, Valuation
from league.records.raters import odd_coaches, team_of
from league.services.league.conflicts import ChangedMeanwhile, check_unchanged
from league.services.league.store import division_record
from league.services.links import mail_status, manage, send
from league.services.mail import pacing
from league.views.common.access import league_for
from league.views.common.frame import league_page
from league.views.common.http import download, site_address
from league.views.common.mail import report_queued

ROWS_PER_PAGE = 100


@dataclass(frozen=True)
class LinkRow:
    link: Link
    url: str
    deliveries: list[mail_status.Delivery]
    addresses: str
    # For a coach: the players rated, of how many.
    rated: int
    players: int

    @property
    def mail_states(self) -> set[str]:
        return {delivery.state for delivery in self.deliveries}

    @property
    def is_delayed(self) -> bool:
        return any(delivery.state == "waiting" and delivery.note for delivery in self.deliveries)


def _audience(request: HttpRequest) -> str:
    return manage.FAMILIES if request.GET.get("who") == manage.FAMILIES else manage.COACHES


def _url(request: HttpRequest, link: Link) -> str:
    if link.token is None:
        return ""
    return site_address(request) + reverse("coach-link" if link.team_id else "family-link", args=[link.token])


def _back(request: HttpRequest, league: League) -> HttpResponse:
    kept = {name: request.GET[name] for name in ("who", "waiting", "failed", "page") if name in request.GET}
    return redirect(reverse("collect", args=[league.pk]) + (f"?{urlencode(kept)}" if kept else ""))


@require_http_methods(["GET", "POST"])
def collect(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    collection, audience = manage.collection_of(league), _audience(request)
    form = CollectionForm(request.POST, collection)
    if request.method == "POST" and _press(request, league, audience, form):
        return _back(request, league)
    everyone = manage.links_of(league, audience)
    shown = everyone.filter(answered=None) if "waiting" in request.GET else everyone
    status = mail_status.status_of(everyone, collection)
    if "failed" in request.GET:
        shown = shown.filter(pk__in=status.links_in("failed"))
    page = Paginator(shown, ROWS_PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "collection": collection,
        "form": form,
        "audience": audience,
        "page": page,
        "rows": _rows(request, collection, list(page), status),
        "mail": status,
        "tally": everyone.aggregate(all=Count("pk"), done=Count("answered")),
        "missing": manage.without_link(league, audience).count(),
        "laptop": not settings.PUBLIC_URL,
        "can_mail": settings.CAN_MAIL,
    }
    if audience == manage.COACHES:
        context["teams"] = Team.objects.filter(division__in=league.divisions.all()).select_related("division")
        context["far_off"] = [
            (division, team_of(record, odd), odd)
            for division in league.divisions.all()
            for record in [division_record(division)]
            for odd in odd_coaches(record)
        ]
    return league_page(request, "check/links.html", league, context)


def _rows(
    request: HttpRequest, collection: Collection, shown: list[Link], status: mail_status.Status
) -> list[LinkRow]:
    ratings = Valuation.objects.filter(
        team__in=[link.team_id for link in shown], participant__withdrawn=False
    )
    rated = dict(ratings.values_list("team").annotate(Count("pk")))
    playing = Count("participants", filter=Q(participants__withdrawn=False))
    players = dict(collection.league.divisions.annotate(playing=playing).values_list("pk", "playing"))
    return [
        LinkRow(
            link,
            _url(request, link),
            status.by_link.get(link.pk, []),
            ", ".join(manage.addresses_of(link, collection)),
            rated.get(link.team_id, 0),
            players.get(link.holder.division_id, 0),
        )
        for link in shown
    ]


def _press(request: HttpRequest, league: League, audience: str, form: CollectionForm) -> bool:
    """Whichever button it was, typed addresses and settings are saved first. False if a setting is wrong."""
    chosen = manage.links_of(league, audience)
    link_list = LinkListForm(request.POST)
    action, single, key = link_list.value("action").partition(":")
    addresses_saved = _save_addresses(request, link_list, chosen)
    if form.errors:
        return False
    if form.is_bound and (form.was_edited or not action):
        manage.save_settings(league, form.edits())
    if addresses_saved:
        chosen = chosen.filter(pk=chosen_id(key)) if single else chosen
        if action in ("send", "send-new", "remind", "retry"):
            _send(request, league, action, chosen, single=bool(single))
        else:
            _act(request, league, audience, action, chosen)
    return True


def _save_addresses(request: HttpRequest, form: LinkListForm, chosen: QuerySet[Link]) -> bool:
    all_right = True
    for link in chosen:
        try:
            email = form.new_address(link)
            if email is not None:
                check_unchanged(form.shown_address(link), link.email, email)
                manage.set_address(link, email)
        except ChangedMeanwhile as conflict:
            messages.error(request, f"The address for {link}: {conflict.message}")
            all_right = False
        except ValidationError:
            messages.error(request, f"The address for {link} is not an email address, so it was not saved.")
            all_right = False
    return all_right


def _act(request: HttpRequest, league: League, audience: str, action: str, chosen: QuerySet[Link]) -> None:
    match action:
        case "make":
            made = manage.make_links(league, audience)
            messages.success(request, f"Made {count(made, 'link')}.")
        case "revoke":
            manage.revoke(chosen)
            messages.success(request, "Revoked. Answers that were already given are kept.")
        case "renew":
            manage.renew(chosen)
            messages.success(request, "The old link no longer works. Send the new one.")
        case "close":
            manage.close_links(league)
        case "open":
            manage.open_links(league)
        case "resume":
            pacing.resume()
            messages.success(request, "The mail server will be tried again for any email that is waiting.")
        case _:
            messages.success(request, "Saved.")


def _send(request: HttpRequest, league: League, action: str, chosen: QuerySet[Link], *, single: bool) -> None:
    if not settings.CAN_MAIL:
        messages.error(request, "This site cannot send email. Download the links for a mail merge instead.")
    elif not manage.collection_of(league).is_open:
        messages.error(request, "The links are closed, so nothing was sent. Open them first.")
    elif action == "retry":
        report_queued(request, send.retry_failed(league, chosen), None)
    elif action == "send-new":
        report_queued(request, send.queue_mail(league, chosen), None)
    else:
        gap = send.RESEND_GAP if single else send.REMINDER_GAP
        reminder = action == "remind"
        chosen = chosen.filter(answered=None) if reminder else chosen
        report_queued(request, send.queue_mail(league, chosen, again_after=gap, reminder=reminder), gap)


@require_GET
def links_csv(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    collection, audience = manage.collection_of(league), _audience(request)
    several = league.divisions.count() > 1
    names = ["Team", "Coach"] if audience == manage.COACHES else ["Player", "ID"]
    if several:
        names.append("Division")
    rows = [[*names, "Email", "Link", "Last day", "Answered"]]
    for link in manage.links_of(league, audience).exclude(token=None):
        holder = link.holder
        row = [holder.name, holder.coach if isinstance(holder, Team) else holder.source_id]
        if several:
            row.append(str(holder.division))
        addresses = ", ".join(manage.addresses_of(link, collection))
        answered = "Yes" if link.answered else "No"
        rows.append([*row, addresses, _url(request, link), str(collection.last_day or ""), answered])
    return download(csv_bytes(rows), f"{league.name} - links for {audience}.csv")
