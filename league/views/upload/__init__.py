"""Step 1: upload."""
