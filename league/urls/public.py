"""What coaches and families open."""

from django.urls import path

from league.views.public import links, night, rosters

urlpatterns = [
    path("rosters/<slug:token>/", rosters.rosters, name="rosters"),
    path("rate/<slug:token>/", links.coach, name="coach-link"),
    path("pick/<slug:token>/", night.pick, name="pick-link"),
    path("team/<slug:token>/", links.team, name="team-link"),
    path("choose/<slug:token>/", links.family, name="family-link"),
]
