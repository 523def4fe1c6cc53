"""Step 3: make teams."""

from django.urls import path

from league.views.make import night, pages, pickup

urlpatterns = [
    path("leagues/<int:league_id>/make/", pages.make, name="make"),
    path("leagues/<int:league_id>/update/", pages.update_drafts, name="update-drafts"),
    path("leagues/<int:league_id>/runs/<slug:batch>/", pages.follow_runs, name="runs"),
    path("drafts/<int:draft_id>/again/", pages.make_again, name="make-again"),
    path("divisions/<int:division_id>/night/", night.night, name="night"),
    path("divisions/<int:division_id>/night/screen/", night.screen, name="night-screen"),
    path("pickup/", pickup.pickup, name="pickup"),
    path("drafts/<int:draft_id>/sides/", pickup.sides, name="sides"),
    path("divisions/<int:division_id>/trade-offs/", pages.trade_offs, name="trade-offs"),
]
