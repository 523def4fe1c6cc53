"""The bin, and deleting for good."""
