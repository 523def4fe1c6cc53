"""The background task that carries out runs."""

from django_tasks import task

from league.services.runs.worker import work_through


@task()
def work_through_runs() -> None:
    work_through()
