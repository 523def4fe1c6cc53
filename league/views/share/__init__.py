"""Step 5: publish, download and print."""
