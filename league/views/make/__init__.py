"""Step 3: make teams."""
