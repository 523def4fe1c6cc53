"""The organizer's page for asking coaches and families."""

from dataclasses import dataclass
from datetime import timedelta

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_GET, require_http_methods

from league.forms.collect import CollectionForm
from league.models import Collection, League, Link, Team, Valuation
from league.records.raters import far_off_coaches
from league.report.words import count
from league.services import link_mail, links, mail, mail_line, mail_status
from league.services.conflicts import ChangedMeanwhile, check_unchanged
from league.services.leagues import division_record
from league.sheets.writers.delimited import csv_bytes
from league.views.access import league_for, league_page
from league.views.exports import download
from league.views.feedback import chosen_id
from league.views.visitors import site_address

ROWS_PER_PAGE = 100


@dataclass(frozen=True)
class Row:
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
    return links.FAMILIES if request.GET.get("who") == links.FAMILIES else links.COACHES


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
    collection, audience = links.collection_of(league), _audience(request)
    # The settings are on the page only once there are links.
    form = CollectionForm(request.POST if "lowest" in request.POST else None, collection)
    if request.method == "POST" and _press(request, league, audience, form):
        return _back(request, league)
    everyone = links.links_of(league, audience)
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
        "missing": links.without_link(league, audience).count(),
        "laptop": not settings.PUBLIC_URL,
        "can_mail": settings.CAN_MAIL,
    }
    if audience == links.COACHES:
        context["teams"] = Team.objects.filter(division__in=league.divisions.all()).select_related("division")
        context["far_off"] = [
            (division, one)
            for division in league.divisions.all()
            for one in far_off_coaches(division_record(division))
        ]
    return league_page(request, "collect/collect.html", league, context)


def _rows(
    request: HttpRequest, collection: Collection, shown: list[Link], status: mail_status.Status
) -> list[Row]:
    ratings = Valuation.objects.filter(
        team__in=[link.team_id for link in shown], participant__withdrawn=False
    )
    rated = dict(ratings.values_list("team").annotate(Count("pk")))
    playing = Count("participants", filter=Q(participants__withdrawn=False))
    players = dict(collection.league.divisions.annotate(playing=playing).values_list("pk", "playing"))
    return [
        Row(
            link,
            _url(request, link),
            status.by_link.get(link.pk, []),
            ", ".join(links.addresses_of(link, collection)),
            rated.get(link.team_id, 0),
            players.get(link.holder.division_id, 0),
        )
        for link in shown
    ]


def _press(request: HttpRequest, league: League, audience: str, form: CollectionForm) -> bool:
    """Whichever button it was, typed addresses and settings are saved first. False if a setting is wrong."""
    chosen = links.links_of(league, audience)
    action, single, key = request.POST.get("action", "").partition(":")
    addresses_saved = _save_addresses(request, chosen)
    if form.errors:
        return False
    if form.is_bound and (form.was_edited or not action):
        links.save_settings(league, form.edits())
    if addresses_saved:
        chosen = chosen.filter(pk=chosen_id(key)) if single else chosen
        if action in ("send", "send-new", "remind", "retry"):
            _send(request, league, action, chosen, single=bool(single))
        else:
            _act(request, league, audience, action, chosen)
    return True


def _save_addresses(request: HttpRequest, chosen: QuerySet[Link]) -> bool:
    all_right = True
    for link in chosen:
        typed = request.POST.get(f"email-{link.pk}", link.email).strip()
        shown = request.POST.get(f"was-{link.pk}")
        if typed in (link.email, shown):
            continue
        try:
            email = forms.EmailField(required=False, max_length=254).clean(typed)
            check_unchanged(shown, link.email, email)
            links.set_address(link, email)
        except ChangedMeanwhile as conflict:
            messages.error(request, f"The address for {link}: {conflict.message}")
            all_right = False
        except forms.ValidationError:
            messages.error(request, f"The address for {link} is not an email address, so it was not saved.")
            all_right = False
    return all_right


def _act(request: HttpRequest, league: League, audience: str, action: str, chosen: QuerySet[Link]) -> None:
    match action:
        case "make":
            made = links.make_links(league, audience)
            messages.success(request, f"Made {count(made, 'link')}.")
        case "revoke":
            links.revoke(chosen)
            messages.success(request, "Revoked. Answers that were already given are kept.")
        case "renew":
            links.renew(chosen)
            messages.success(request, "The old link no longer works. Send the new one.")
        case "close":
            links.close_links(league)
        case "open":
            links.open_links(league)
        case "resume":
            mail_line.resume()
            messages.success(request, "The mail server will be tried again for any email that is waiting.")
        case _:
            messages.success(request, "Saved.")


def _send(request: HttpRequest, league: League, action: str, chosen: QuerySet[Link], *, single: bool) -> None:
    if not settings.CAN_MAIL:
        messages.error(request, "This site cannot send email. Download the links for a mail merge instead.")
    elif not links.collection_of(league).is_open:
        messages.error(request, "The links are closed, so nothing was sent. Open them first.")
    elif action == "retry":
        _report(request, link_mail.retry_failed(league, chosen), None)
    elif action == "send-new":
        _report(request, link_mail.queue_mail(league, chosen), None)
    else:
        gap = link_mail.RESEND_GAP if single else link_mail.REMINDER_GAP
        reminder = action == "remind"
        chosen = chosen.filter(answered=None) if reminder else chosen
        _report(request, link_mail.queue_mail(league, chosen, again_after=gap, reminder=reminder), gap)


def _report(request: HttpRequest, queued: link_mail.Queued, gap: timedelta | None) -> None:
    if not queued.added:
        said = ["There was nothing to send."]
    elif mail.is_halted():
        said = [f"{count(queued.added, 'email')} will go once the mail server can be used again."]
    else:
        said = [f"Sending {count(queued.added, 'email')}."]
    if queued.already_waiting:
        said.append(f"Already waiting to go: {count(queued.already_waiting, 'email')}.")
    if queued.already_sent:
        when = f"in the last {_span(gap)}" if gap else "before"
        said.append(f"Sent {when}, so not sent again: {count(queued.already_sent, 'email')}.")
    if queued.unaddressed:
        said.append(f"No address is known for {queued.unaddressed} more.")
    messages.add_message(
        request, messages.WARNING if queued.unaddressed else messages.SUCCESS, " ".join(said)
    )


def _span(gap: timedelta) -> str:
    hours, minutes = divmod(gap // timedelta(minutes=1), 60)
    return count(hours, "hour") if hours else count(minutes, "minute")


@require_GET
def links_csv(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    collection, audience = links.collection_of(league), _audience(request)
    several = league.divisions.count() > 1
    names = ["Team", "Coach"] if audience == links.COACHES else ["Player", "ID"]
    rows = [[*names, *["Division"] * several, "Email", "Link", "Last day", "Answered"]]
    for link in links.links_of(league, audience).exclude(token=None):
        holder = link.holder
        rows.append(
            [
                holder.name,
                holder.coach if isinstance(holder, Team) else holder.source_id,
                *[str(holder.division)] * several,
                ", ".join(links.addresses_of(link, collection)),
                _url(request, link),
                str(collection.last_day or ""),
                "Yes" if link.answered else "No",
            ]
        )
    return download(csv_bytes(rows), f"{league.name} - links for {audience}.csv")
