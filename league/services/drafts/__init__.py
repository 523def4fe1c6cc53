"""Drafts: saving and opening them, edits on the board, and comparing them."""
