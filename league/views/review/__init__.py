"""Step 4: review."""
