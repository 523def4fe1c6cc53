"""The page for a request that failed."""

import sys

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views import defaults

from league.disk import DISK_FULL, is_disk_full


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception, whether a view or a middleware raised it."""
    error = sys.exception()
    if error is not None and is_disk_full(error):
        return HttpResponse(render_to_string("disk_full.html", {"reason": DISK_FULL}), status=507)
    return defaults.server_error(request)
