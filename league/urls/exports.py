from django.urls import path

from league.views import exports, reports

CSV, XLSX = {"ending": "csv"}, {"ending": "xlsx"}

urlpatterns = [
    path("template.xlsx", exports.template, name="template"),
    path("leagues/<int:league_id>/export/", exports.export, name="export"),
    path("leagues/<int:league_id>/rosters.csv", exports.league_rosters, CSV, name="league-csv"),
    path("leagues/<int:league_id>/rosters.xlsx", exports.league_rosters, XLSX, name="league-xlsx"),
    path("leagues/<int:league_id>/platforms/<slug:key>.csv", exports.platform_file, name="platform-file"),
    path("leagues/<int:league_id>/data.xlsx", exports.league_data, name="league-data"),
    path("leagues/<int:league_id>/data/<slug:table>.csv", exports.league_data_csv, name="league-data-csv"),
    path("leagues/<int:league_id>/print/", reports.rosters, name="league-print"),
    path("leagues/<int:league_id>/report/", reports.fairness, name="league-report"),
    path("leagues/<int:league_id>/coaches/", reports.coaches, name="league-coaches"),
    path("drafts/<int:draft_id>/roster.csv", exports.draft_rosters, CSV, name="draft-csv"),
    path("drafts/<int:draft_id>/roster.xlsx", exports.draft_rosters, XLSX, name="draft-xlsx"),
    path("drafts/<int:draft_id>/print/", reports.rosters, name="draft-print"),
    path("drafts/<int:draft_id>/report/", reports.fairness, name="draft-report"),
    path("drafts/<int:draft_id>/coaches/", reports.coaches, name="draft-coaches"),
    path("drafts/<int:draft_id>/coaches/<int:team_key>/", reports.coaches, name="draft-coach"),
    path("teams/<int:team_id>/ratings.xlsx", exports.rating_workbook, name="coach-workbook"),
]
