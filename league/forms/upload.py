"""What the upload and check pages post."""

from django.http import HttpRequest, QueryDict
from django.utils import timezone

from league.importer import Source, UnreadableFile
from league.importer.common import limits
from league.importer.common.text import clean, one_line
from league.importer.files.open import check_size, check_total
from league.models import Upload
from league.records.fields import NAME_LENGTH
from league.services.uploads.storage import PASTED, UploadGone

_LONGEST = 1_000
_CHOICES = ("overrides", "answers", "team_counts", "options")


def posted_sources(request: HttpRequest) -> list[Source]:
    """Raises `UnreadableFile`. Sizes are checked before anything is read into memory."""
    files = request.FILES.getlist("files")
    for file in files:
        try:
            check_size(file.size or 0)
        except UnreadableFile as error:
            raise UnreadableFile(f"{file.name}: {error}") from None
    check_total([file.size or 0 for file in files])
    sources = [Source(file.name or "", file.read()) for file in files]
    if (pasted := request.POST.get("pasted", "")).strip():
        sources.append(Source(PASTED, pasted.encode("utf-8", "replace")))
        if len(sources[-1].data) > limits.FILE_BYTES:
            raise UnreadableFile(limits.PASTE_TOO_LARGE)
    if not sources:
        raise UnreadableFile("Choose a file, or paste some cells.")
    return sources


def take_choices(upload: Upload, posted: QueryDict) -> None:
    """Store the answers and corrections. A control that was left as it was posts an empty value.

    Fields are named `answer:ID`, `map:KEY` and `teams:DIVISION`.
    """
    for name in posted:
        kind, _, key = clean(name[:_LONGEST]).partition(":")
        value = one_line(clean(str(posted[name])[:_LONGEST]))
        if kind == "answer" and value:
            upload.answers[key] = value
        elif kind == "map" and value:
            upload.overrides[key] = value
        elif kind == "teams":
            upload.team_counts.pop(key, None)
            if value.isascii() and value.isdecimal():
                upload.team_counts[key] = int(value[:9])
        elif kind == "name":
            upload.options["name"] = value[:NAME_LENGTH]
        elif kind in ("withdraw", "overwrite") and value:
            upload.options[kind] = value == "yes"
    upload.answers |= dict.fromkeys(clean(posted.get("accept", "")).split(), "yes")
    if "reset" in posted:
        upload.overrides, upload.answers = {}, {}
    choices = {field: getattr(upload, field) for field in _CHOICES}
    if not Upload.objects.filter(pk=upload.pk).update(**choices, touched=timezone.now()):
        raise UploadGone
