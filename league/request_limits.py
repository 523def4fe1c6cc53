"""Turning Django's limits on a request into words on the page that the upload came from."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.core.files.uploadhandler import FileUploadHandler, StopFutureHandlers
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from league.importer.common import limits

# The routes that take uploads, each with the route of its page.
_PAGES = {
    "upload-new": "upload-new",
    "upload": "upload",
    "upload-roster": "upload-roster",
    "upload-check": "upload-check",
    "upload-files": "upload-check",
    "restore-league": "restore-league",
}
_REASONS = {
    TooManyFilesSent: limits.TOO_MANY_FILES,
    RequestDataTooBig: limits.PASTE_TOO_LARGE,
    TooManyFieldsSent: "That form had more fields than can be read. Nothing was changed. Try it again.",
}


class SurplusFiles(FileUploadHandler):
    """Stands an empty file in for each one past the limit.

    The rest of the form is then read as usual, so the view can refuse the files and keep what was typed.
    The surplus takes no disk space and no file handles, of which macOS allows 256.
    """

    seen = 0

    def new_file(self, *args: Any, **kwargs: Any) -> None:
        super().new_file(*args, **kwargs)
        self.seen += 1
        if self.seen > limits.FILES:
            raise StopFutureHandlers

    def receive_data_chunk(self, raw_data: bytes, start: int) -> bytes | None:
        return None if self.seen > limits.FILES else raw_data

    def file_complete(self, file_size: int) -> UploadedFile | None:
        return SimpleUploadedFile("surplus", b"") if self.seen > limits.FILES else None


class ExplainLimits(MiddlewareMixin):
    """Comes before the CSRF check, which is otherwise the first to read the form and ends in a bare 400."""

    def process_view(
        self, request: HttpRequest, view: Any, args: Any, kwargs: dict[str, Any]
    ) -> HttpResponse | None:
        page = request.resolver_match and _PAGES.get(request.resolver_match.view_name)
        if request.method != "POST" or not page or not request.user.is_authenticated:
            return None
        try:
            request.POST  # noqa: B018 (reading it parses the body)
        except (TooManyFilesSent, RequestDataTooBig, TooManyFieldsSent) as error:
            messages.error(request, _REASONS[type(error)])
            return redirect(page, **kwargs)
        return None
