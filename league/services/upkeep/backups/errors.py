class BackupError(Exception):
    """Why a backup or a restore was not made, in words for whoever runs the server."""
