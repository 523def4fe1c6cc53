"""Step 2: check the players, teams and rules, and ask coaches and families."""
