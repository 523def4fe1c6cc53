"""Step 5: share."""

from django.urls import path

from league.views.share import coaches, downloads, printouts, publish

CSV, XLSX = {"ending": "csv"}, {"ending": "xlsx"}

urlpatterns = [
    path("leagues/<int:league_id>/share/", publish.share, name="share"),
    path("leagues/<int:league_id>/publish/", publish.publish, name="publish"),
    path("leagues/<int:league_id>/share-link/", publish.change_link, name="share-link"),
    path("leagues/<int:league_id>/releases/<int:number>/", publish.release, name="release"),
    path("leagues/<int:league_id>/for-coaches/", coaches.coach_rosters, name="coach-rosters"),
    path("template.xlsx", downloads.template, name="template"),
    path("leagues/<int:league_id>/export/", downloads.export, name="export"),
    path("leagues/<int:league_id>/rosters.csv", downloads.league_rosters, CSV, name="league-csv"),
    path("leagues/<int:league_id>/rosters.xlsx", downloads.league_rosters, XLSX, name="league-xlsx"),
    path("leagues/<int:league_id>/platforms/<slug:key>.csv", downloads.platform_file, name="platform-file"),
    path("leagues/<int:league_id>/data.xlsx", downloads.league_data, name="league-data"),
    path("leagues/<int:league_id>/data/<slug:table>.csv", downloads.league_data_csv, name="league-data-csv"),
    path("leagues/<int:league_id>/print/", printouts.rosters, name="league-print"),
    path("leagues/<int:league_id>/report/", printouts.fairness, name="league-report"),
    path("leagues/<int:league_id>/coaches/", printouts.coaches, name="league-coaches"),
    path("drafts/<int:draft_id>/roster.csv", downloads.draft_rosters, CSV, name="draft-csv"),
    path("drafts/<int:draft_id>/roster.xlsx", downloads.draft_rosters, XLSX, name="draft-xlsx"),
    path("drafts/<int:draft_id>/print/", printouts.rosters, name="draft-print"),
    path("drafts/<int:draft_id>/report/", printouts.fairness, name="draft-report"),
    path("drafts/<int:draft_id>/coaches/", printouts.coaches, name="draft-coaches"),
    path("drafts/<int:draft_id>/coaches/<int:team_key>/", printouts.coaches, name="draft-coach"),
    path("teams/<int:team_id>/ratings.xlsx", downloads.rating_workbook, name="coach-workbook"),
]
