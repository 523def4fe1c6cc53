"""The start page, and a league as a whole."""

from django.urls import path

from league.views.leagues import bin, home, settings

urlpatterns = [
    path("", home.home, name="home"),
    path("bin/", bin.own_bin, name="bin"),
    path("leagues/new/", home.new_league, name="new-league"),
    path("leagues/demo/", home.demo, name="demo"),
    path("leagues/<int:league_id>/", home.league_start, name="league"),
    path("leagues/<int:league_id>/settings/", settings.league_settings, name="league-settings"),
    path("leagues/<int:league_id>/next/", home.next_season, name="next-season"),
    path("leagues/<int:league_id>/bin/", bin.league_bin, name="league-bin"),
    path("leagues/<int:league_id>/archive/", settings.download_archive, name="archive"),
    path("leagues/<int:league_id>/delete/", settings.delete, name="delete-league"),
    path("restore/", settings.restore, name="restore-league"),
]
