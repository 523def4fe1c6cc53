"""A league as a whole: its settings, its archive, and restoring and deleting it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_GET, require_http_methods

from league.forms.leagues import ChangeForm, DeleteLeagueForm
from league.models import Division, League, Participant
from league.services import archive
from league.services.deleting import bin, erasure
from league.services.league import edit
from league.views.common.access import league_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import errors_as_messages, put_in_bin


@require_http_methods(["GET", "POST"])
def league_settings(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    if request.method == "GET":
        return league_page(request, "leagues/settings.html", league, {})
    with errors_as_messages(request):
        _change_settings(request, league)
    return redirect("league-settings", league.pk)


def _change_settings(request: HttpRequest, league: League) -> None:
    form = ChangeForm(request.POST)

    def chosen_division() -> Division:
        return get_object_or_404(league.divisions, pk=form.value("division"))

    match form.value("action"):
        case "add-division":
            division = edit.add_division(league, form.value("name"))
            messages.success(request, f"Added {division}.")
        case "bin-division":
            remark = "Published rosters list it until you publish again." if league.releases.exists() else ""
            put_in_bin(request, chosen_division(), league, remark)
        case "delete-division":
            division = chosen_division()
            erasure.delete_division(division)
            messages.success(request, f"Deleted {division}.")
        case action:
            renamed = chosen_division() if action == "rename-division" else league
            edit.rename(renamed, form.value("name"), form.value("was"))
            messages.success(request, "Saved.")


@require_GET
def download_archive(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    name = f"{slugify(league.name, allow_unicode=True)[:60] or 'league'}-{timezone.now():%Y-%m-%d}.evenside"
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(archive.write(league), "application/octet-stream", headers=headers)


@require_http_methods(["GET", "POST"])
def restore(request: HttpRequest) -> HttpResponse:
    if request.method == "GET":
        return render(request, "leagues/restore.html")
    try:
        if "file" not in request.FILES:
            raise archive.BadArchive("Choose an archive file first.")
        league = archive.restore(request.FILES.getlist("file")[0], signed_in(request))
    except archive.BadArchive as error:
        return render(request, "leagues/restore.html", {"problem": str(error)}, status=422)
    messages.success(request, f"Restored {league}. Private links and invitations have to be sent anew.")
    return redirect("league", league.pk)


@require_http_methods(["GET", "POST"])
def delete(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, own=True)
    confirm = DeleteLeagueForm(request.POST).value("confirm")
    if confirm == "bin":
        put_in_bin(request, league, league)
        return redirect("/")
    if confirm == "yes":
        erasure.delete_league(league)
        messages.success(request, "The league is deleted for good.")
        return redirect("/")
    players = Participant.objects.filter(division__in=league.divisions.all()).count()
    return league_page(request, "leagues/delete.html", league, {"players": players, "days": bin.DAYS})
