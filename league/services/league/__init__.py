"""A league's teams, players and rules: to and from records, and edits by hand."""
