"""A league as a whole: its archive file, restoring one, and deleting it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_GET, require_http_methods

from league.models import Participant
from league.services import archive, bin, erasure
from league.views.access import league_for, league_page, signed_in
from league.views.bin import put_in_bin


@require_GET
def download(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    name = f"{slugify(league.name, allow_unicode=True)[:60] or 'league'}-{timezone.now():%Y-%m-%d}.evenside"
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(archive.write(league), "application/octet-stream", headers=headers)


@require_http_methods(["GET", "POST"])
def restore(request: HttpRequest) -> HttpResponse:
    if request.method == "GET":
        return render(request, "accounts/restore.html")
    try:
        if "file" not in request.FILES:
            raise archive.BadArchive("Choose an archive file first.")
        league = archive.restore(request.FILES.getlist("file")[0], signed_in(request))
    except archive.BadArchive as error:
        return render(request, "accounts/restore.html", {"problem": str(error)}, status=422)
    messages.success(request, f"Restored {league}. Private links and invitations have to be sent anew.")
    return redirect("league", league.pk)


@require_http_methods(["GET", "POST"])
def delete(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, own=True)
    if request.POST.get("confirm") == "bin":
        put_in_bin(request, league, league)
        return redirect("/")
    if request.POST.get("confirm") == "yes":
        erasure.delete_league(league)
        messages.success(request, "The league is deleted for good.")
        return redirect("/")
    players = Participant.objects.filter(division__in=league.divisions.all()).count()
    return league_page(request, "accounts/delete_league.html", league, {"players": players, "days": bin.DAYS})
