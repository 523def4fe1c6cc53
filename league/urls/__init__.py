"""Every route, a module per page family."""

from django.urls import include, path

handler500 = "league.views.errors.server_error"

urlpatterns = [
    path("", include(f"league.urls.{family}"))
    for family in ("core", "imports", "exports", "accounts", "collect")
]
