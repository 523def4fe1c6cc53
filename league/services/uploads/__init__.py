"""Uploaded files: keeping them, previewing them, and merging them into a league."""
