"""Middleware that makes a form act once, whether it is double-clicked, reloaded or sent again by a proxy.

`{% once %}` gives a form a new random field each time that it is drawn. A view that has acted answers with a
redirect, and the same form with the same contents then gets that redirect without reaching the view. Any
other answer is a refusal or a preview, and can be asked for again. A request without the field always acts.
"""

import hashlib
import json
import logging
from typing import Any

from django.db import Error
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.crypto import salted_hmac
from django.utils.deprecation import MiddlewareMixin

from league.middleware import Handler
from league.services import receipts

FIELD = "once"
_CLAIMED = "evenside.receipt"

logger = logging.getLogger(__name__)


class ClaimReceipt(MiddlewareMixin):
    """Comes after the checks on CSRF and signing in, so that a request which fails them writes nothing."""

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        if request.method != "POST" or not request.POST.get(FIELD):
            return None
        key = _key_of(request)
        try:
            address = receipts.claim(key)
        except receipts.OutcomeUnknown:
            return render(request, "sent_before.html", status=503)
        if address:
            return HttpResponseRedirect(address)
        request.META[_CLAIMED] = key
        return None


def settle_receipt(get_response: Handler) -> Handler:
    """Stands outside the sessions' middleware, so that a repeat finds the first one's messages saved."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if key := request.META.get(_CLAIMED):
            try:
                if isinstance(response, HttpResponseRedirect):
                    receipts.complete(key, response.url)
                else:
                    receipts.release(key)
            except Error:
                # The view's answer is still true, and the open receipt still holds off a repeat.
                logger.exception("A form's receipt could not be settled")
        return response

    return middleware


def _key_of(request: HttpRequest) -> str:
    """Names this sending: who sent which fields and files to which address."""
    files = []
    for field, uploads in request.FILES.lists():
        for upload in uploads:
            digest = hashlib.sha256()
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
            files.append([field, upload.name, digest.hexdigest()])
    fields = sorted(pair for pair in request.POST.lists() if pair[0] != "csrfmiddlewaretoken")
    sending = json.dumps([request.user.pk, request.get_full_path(), fields, files])
    return salted_hmac(__name__, sending, algorithm="sha256").hexdigest()
