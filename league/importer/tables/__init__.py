"""Stage 2: from a grid to a sheet, with its header found and its layout made regular."""
