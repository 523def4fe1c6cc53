"""Asking coaches and families by link."""

from django.urls import path

from league.views import answers, collect

urlpatterns = [
    path("leagues/<int:league_id>/collect/", collect.collect, name="collect"),
    path("leagues/<int:league_id>/links.csv", collect.links_csv, name="links-csv"),
    path("rate/<slug:token>/", answers.coach, name="coach-link"),
    path("choose/<slug:token>/", answers.family, name="family-link"),
]
