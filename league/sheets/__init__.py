"""Spreadsheets: bytes > grids of cells > mapped columns > plain records, and the writers. No ORM."""
