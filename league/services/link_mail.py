"""The task that release 1.0 may have left queued under this module's name."""

from django_tasks import task


@task()
def send_queued(league_id: int) -> None:
    """Release 1.0 may have left this task queued. Upgrading moved its mail to the outbox, which sends it."""
