"""Step 2: check."""

from django.urls import path

from league.views.check import links, players, proposals, rules, teams

urlpatterns = [
    path("divisions/<int:division_id>/players/", players.players, name="players"),
    path("divisions/<int:division_id>/columns/", players.add_column, name="add-column"),
    path("divisions/<int:division_id>/columns/change/", players.change_column, name="change-column"),
    path("players/<int:participant_id>/", players.player, name="player"),
    path("players/<int:participant_id>/cell/", players.player_cell, name="player-cell"),
    path("divisions/<int:division_id>/teams/", teams.teams, name="teams"),
    path("teams/<int:team_id>/cell/", teams.team_cell, name="team-cell"),
    path("teams/<int:team_id>/up/", teams.team_up, name="team-up"),
    path("teams/<int:team_id>/delete/", teams.team_delete, name="team-delete"),
    path("divisions/<int:division_id>/rules/", rules.rules, name="rules"),
    path("divisions/<int:division_id>/rules/player/", rules.add_player_rule, name="add-player-rule"),
    path("divisions/<int:division_id>/rules/spread/", rules.add_spread, name="add-spread"),
    path("divisions/<int:division_id>/rules/aim/", rules.add_aim, name="add-aim"),
    path("divisions/<int:division_id>/rules/strength/", rules.strength, name="strength"),
    path("divisions/<int:division_id>/rules/returning/", rules.returning, name="returning"),
    path("divisions/<int:division_id>/rules/siblings/", rules.add_siblings, name="add-siblings"),
    path("divisions/<int:division_id>/rules/remove/", rules.remove_rule, name="remove-rule"),
    path("divisions/<int:division_id>/rules/switches/", rules.switches, name="switches"),
    path("divisions/<int:division_id>/rules/answer/", rules.answer_request, name="answer-request"),
    path("divisions/<int:division_id>/waitlist/", players.waitlist, name="waitlist"),
    path("divisions/<int:division_id>/waitlist.csv", players.waitlist_csv, name="waitlist-csv"),
    path("divisions/<int:division_id>/teams/sizes/", teams.sizes, name="team-sizes"),
    path("leagues/<int:league_id>/proposals/", proposals.proposals, name="proposals"),
    path("leagues/<int:league_id>/collect/", links.collect, name="collect"),
    path("leagues/<int:league_id>/links.csv", links.links_csv, name="links-csv"),
]
