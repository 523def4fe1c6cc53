"""A database and an archive from each released version. Later versions must open them, so they are kept."""
