"""Publishing, and the warnings before it."""
