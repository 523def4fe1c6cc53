"""Writing a league, its rosters and its templates as CSV files and workbooks."""
