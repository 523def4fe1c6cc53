"""What every request passes through: the health check, privacy headers and signing in."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers, patch_vary_headers

from league.models import League

Handler = Callable[[HttpRequest], HttpResponse]


def health(get_response: Handler) -> Handler:
    """Answers /health/ ahead of the checks on host and scheme, which a load balancer's probe would fail."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path not in ("/health/", "/health"):
            return get_response(request)
        try:
            League.objects.exists()
            text, status = "ok\n", 200
        except Error:
            text, status = "The database cannot be read.\n", 503
        return HttpResponse(text, "text/plain", status, headers={"Cache-Control": "no-store"})

    return middleware


def private_pages(get_response: Handler) -> Handler:
    """Pages name children, so none is cached or indexed. A page and its fragment share an address."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        add_never_cache_headers(response)
        patch_vary_headers(response, ["HX-Request"])
        response["X-Robots-Tag"] = "noindex, nofollow"
        # An address may hold a token. "no-referrer" would also blank the Origin that the CSRF check needs.
        secret = request.resolver_match is None or "token" in request.resolver_match.kwargs
        response["Referrer-Policy"] = "strict-origin" if secret else "same-origin"
        return response

    return middleware


class SignInRequired(LoginRequiredMiddleware):
    """Under htmx the whole page goes to sign in, and afterwards comes back to that page, not its fragment."""

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        if request.headers.get("HX-Request"):
            page = _path_of(request.headers.get("HX-Current-URL", ""))
            return HttpResponse(status=204, headers={"HX-Redirect": redirect_to_login(page).url})
        if request.method not in ("GET", "HEAD"):
            return redirect_to_login(_path_of(request.headers.get("Referer", "")))
        return super().handle_no_permission(request, view_func)


def _path_of(address: str) -> str:
    try:
        url = urlsplit(address)
    except ValueError:
        return "/"
    return (url.path or "/") + (f"?{url.query}" if url.query else "")
