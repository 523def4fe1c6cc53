"""Forms read and check what was sent. They save nothing: the view hands their values to a service."""
