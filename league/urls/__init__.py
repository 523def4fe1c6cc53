"""Every route, a module per page family."""

from django.urls import include, path

urlpatterns = [
    path("", include(f"league.urls.{family}"))
    for family in ("core", "imports", "exports", "accounts", "collect")
]
