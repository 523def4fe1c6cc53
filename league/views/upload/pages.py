"""Uploading files, checking what was read from them, and importing it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from league.english import count, listing
from league.forms.upload import CheckForm, ColumnsPlaceForm, FilesForm
from league.importer import UnreadableFile
from league.models import League, Upload
from league.services.proposals import unanswered
from league.services.uploads import storage
from league.services.uploads.diff import UploadDiff
from league.services.uploads.preview_apply import apply_upload, league_name, preview
from league.services.uploads.roster import apply_roster, preview_roster
from league.services.uploads.storage import UploadGone
from league.views.common.access import check_access, league_for, signed_in
from league.views.common.frame import league_page
from league.views.upload.column_choices import columns_context
from league.views.upload.preview_context import outcome_context, players_context, roster_context

NOT_AS_SHOWN = "Nothing was imported yet, because the result is no longer what you saw. Look it over again."


@require_http_methods(["GET", "POST"])
def upload_new(request: HttpRequest) -> HttpResponse:
    return _upload(request, None)


@require_http_methods(["GET", "POST"])
def upload_more(request: HttpRequest, league_id: int) -> HttpResponse:
    return _upload(request, league_for(request, league_id, edit=True))


@require_http_methods(["GET", "POST"])
def upload_roster(request: HttpRequest, league_id: int) -> HttpResponse:
    return _upload(request, league_for(request, league_id, edit=True), is_roster=True)


def _upload(request: HttpRequest, league: League | None, *, is_roster: bool = False) -> HttpResponse:
    form = FilesForm(request.POST, request.FILES)
    error = ""
    if request.method == "POST":
        try:
            sources = form.sources()
            if is_roster and len(sources) > 1:
                raise UnreadableFile("Upload one roster at a time.")
            upload = storage.start_upload(signed_in(request), league, sources, is_roster=is_roster)
            return redirect("upload-check", upload.pk)
        except UnreadableFile as problem:
            error = str(problem)
    context = {
        "error": error,
        "is_roster": is_roster,
        "action": request.path,
        "pasted": form.value("pasted"),
    }
    return _page(request, "upload/upload.html", league, context, 422 if error else 200)


def _page(
    request: HttpRequest, template: str, league: League | None, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    if league:
        return league_page(request, template, league, context, status)
    return render(request, template, context, status=status)


def _upload_for(request: HttpRequest, upload_id: int) -> Upload | None:
    """An upload is its uploader's alone, as it may hold columns that the league will never keep."""
    upload = Upload.objects.select_related("league").filter(pk=upload_id).first()
    if upload and upload.owner_id != signed_in(request).pk:
        raise Http404
    if upload and upload.league:
        check_access(request, upload.league, edit=True)
    return upload


def _gone(request: HttpRequest) -> HttpResponse:
    return render(request, "upload/gone.html", status=404)


@require_http_methods(["GET", "POST"])
def check(request: HttpRequest, upload_id: int) -> HttpResponse:
    upload = _upload_for(request, upload_id)
    if upload is None:
        return _gone(request)
    form = CheckForm(request.POST)
    try:
        if request.method == "POST":
            storage.save_choices(upload, form.choices())
        if upload.is_roster and upload.league:
            return _check_roster(request, form, upload, upload.league)
        return _check_players(request, form, upload)
    except UploadGone:
        return _gone(request)


def _check_players(request: HttpRequest, form: CheckForm, upload: Upload) -> HttpResponse:
    seen = preview(upload)
    applying = form.value("apply") is not None
    if applying and (done := apply_upload(upload, seen, form.value("apply"))):
        league, changes = done
        messages.success(request, _summary(changes, seen.changes is not None))
        return redirect("proposals" if form.value("guided") and unanswered(league) else "make", league.pk)
    if applying and seen.reading.ok:
        seen = preview(upload)
        messages.warning(request, NOT_AS_SHOWN)
    context = {"upload": upload, "name": league_name(upload, seen.reading), "refused": applying}
    context |= (
        outcome_context(seen.reading)
        | players_context(upload, seen)
        | columns_context(seen.reading, ColumnsPlaceForm(request.POST))
    )
    return _page(request, "upload/check.html", upload.league, context, 422 if applying else 200)


def _summary(changes: UploadDiff, is_later: bool) -> str:
    if not is_later:
        return f"Imported {count(len(changes.added), 'player')}."
    if changes.is_empty:
        return "Nothing changed."
    counts = {
        "added": len(changes.added),
        "changed": len(changes.changed),
        "withdrawn": changes.withdrawn_count,
    }
    done = listing(f"{number:,} {word}" for word, number in counts.items() if number)
    return f"Imported: {done}." if done else "Imported."


def _check_roster(request: HttpRequest, form: CheckForm, upload: Upload, league: League) -> HttpResponse:
    seen = preview_roster(upload, league)
    applying = form.value("apply") is not None
    if applying and (drafts := apply_roster(upload, league, seen)):
        more = f" of each of {len(drafts)} divisions" if len(drafts) > 1 else ""
        messages.success(request, f"The roster is now a draft{more}. This is how fair it is.")
        return redirect("board", drafts[0].pk)
    if applying and seen.reading.ok:
        messages.warning(request, NOT_AS_SHOWN)
    context = {"upload": upload, "refused": applying} | outcome_context(seen.reading) | roster_context(seen)
    return _page(request, "upload/check_roster.html", league, context, 422 if applying else 200)


@require_POST
def change_files(request: HttpRequest, upload_id: int) -> HttpResponse:
    upload = _upload_for(request, upload_id)
    if upload is None or upload.is_roster:
        return _gone(request)
    try:
        storage.save_choices(upload, CheckForm(request.POST).choices())
    except UploadGone:
        return _gone(request)
    form = FilesForm(request.POST, request.FILES)
    if form.value("remove") is not None:
        storage.remove_file(upload, form.value("remove"))
        return redirect("upload-check", upload.pk) if upload.files else cancel(request, upload_id)
    try:
        storage.add_files(upload, form.sources())
    except UnreadableFile as error:
        messages.error(request, str(error))
    return redirect("upload-check", upload.pk)


@require_POST
def cancel(request: HttpRequest, upload_id: int) -> HttpResponse:
    upload = _upload_for(request, upload_id)
    if upload is None:
        return _gone(request)
    storage.discard(Upload.objects.filter(pk=upload.pk))
    messages.success(request, "Nothing was imported, and the upload is deleted.")
    if upload.league_id is None:
        return redirect("/")
    return redirect("upload-roster" if upload.is_roster else "upload", upload.league_id)
