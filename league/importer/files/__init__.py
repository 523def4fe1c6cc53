"""Stage 1: from a file's bytes to grids of text, with a reader for each format."""
