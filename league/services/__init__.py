"""Plain functions between the pages and the models."""
