"""One module for each file format. Each turns bytes or text into grids, within the limits."""
