import os
import time

import pytest

from league.solving.process import Crashed, OutOfTime, SolverProcess, Stopped


def double(number, progress):
    return 2 * number, os.getpid()


def never_ends(progress):
    progress(0.25)
    while True:
        time.sleep(1)


def dies(progress):
    os._exit(9)


def raises(progress):
    raise ValueError("Ada Abara")


def go_on(share):
    return True


@pytest.fixture
def solver():
    solver = SolverProcess()
    yield solver
    solver.stop()


def test_the_process_is_kept_between_jobs(solver):
    (first, pid), (second, again) = (
        solver.call(double, number, seconds=60, watch=go_on) for number in (1, 2)
    )
    assert (first, second) == (2, 4)
    assert pid == again != os.getpid()


def test_a_job_that_ignores_its_deadline_is_killed(solver):
    _, pid = solver.call(double, 1, seconds=60, watch=go_on)
    with pytest.raises(OutOfTime):
        solver.call(never_ends, seconds=0.1, watch=go_on)
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)
    assert solver.call(double, 3, seconds=60, watch=go_on)[0] == 6


def test_the_watcher_sees_progress_and_can_stop_the_job(solver):
    with pytest.raises(Stopped):
        solver.call(never_ends, seconds=60, watch=lambda share: share != 0.25)


@pytest.mark.parametrize(("job", "told"), [(dies, "the process died"), (raises, "ValueError at ")])
def test_a_crash_is_reported_without_its_text(solver, job, told):
    with pytest.raises(Crashed, match=told) as caught:
        solver.call(job, seconds=60, watch=go_on)
    assert "Ada" not in str(caught.value)
