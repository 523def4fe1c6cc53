import os
import sys
import time

import psutil
import pytest

from league.solving.loading import CannotLoad, cannot_load, load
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


@pytest.fixture
def loading(tmp_path, monkeypatch):
    """Makes a solver whose process has to load a module with this source."""
    monkeypatch.syspath_prepend(tmp_path)
    solver = SolverProcess(preload=("library",))

    def make(source):
        (tmp_path / "library.py").write_text(source)
        return solver

    yield make
    solver.stop()


NEVER_LOADS = "import threading; threading.Event().wait()"
MORE_THAN_A_PIPE_HOLDS = "x" * 10_000_000


def test_a_process_that_never_reads_its_job_is_killed_at_the_deadline(loading):
    with pytest.raises(OutOfTime):
        loading(NEVER_LOADS).call(double, MORE_THAN_A_PIPE_HOLDS, seconds=0.1, watch=go_on)


def test_the_watcher_is_heard_while_the_process_loads(loading):
    answers = [False, True, True]
    with pytest.raises(Stopped):
        loading(NEVER_LOADS).call(double, MORE_THAN_A_PIPE_HOLDS, seconds=600, watch=lambda _: answers.pop())
    assert answers == []


def test_a_process_that_freezes_between_jobs_cannot_hold_up_a_send(solver):
    _, pid = solver.call(double, 1, seconds=60, watch=go_on)
    psutil.Process(pid).suspend()
    with pytest.raises(OutOfTime):
        solver.call(double, MORE_THAN_A_PIPE_HOLDS, seconds=0.1, watch=go_on)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("raise ImportError('DLL load failed')", "importing library failed (DLL load failed)"),
        ("raise OSError('Could not find module')", "importing library failed (Could not find module)"),
        ("import os; os._exit(5)", "its process ended with status 5"),
    ],
)
def test_a_library_that_cannot_load_is_named_and_tried_again(loading, caplog, source, cause):
    with pytest.raises(CannotLoad, match="install it again") as caught:
        loading(source).call(double, 1, seconds=60, watch=go_on)
    assert cause in str(caught.value) and cause in caplog.text
    assert loading("").call(double, 1, seconds=60, watch=go_on)[0] == 2


def test_on_windows_the_remedy_for_a_library_that_is_there_is_the_redistributable(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert "Visual C++ Redistributable" in str(cannot_load("DLL load failed"))
    with pytest.raises(CannotLoad) as caught:
        load(["not_installed"])
    assert "Visual C++" not in str(caught.value)
