"""A pipe on standard input hangs the solvers on Windows, so no worker or child may have one."""

import ast
import os
import subprocess
import sys

import psutil
import pytest

from tests.server import ROOT, Process, Server, evenside, is_alive, wait_for

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="looks at other processes through /proc")


def inputs_below(process, solvers):
    """The standard input of each descendant, once this many solver processes are among them."""
    parent = psutil.Process(process.pid)

    def started():
        return sum("--multiprocessing-fork" in child.cmdline() for child in parent.children(recursive=True))

    wait_for(lambda: started() == solvers, "the solvers to start")
    return {child.pid: input_of(child.pid) for child in parent.children(recursive=True)}


def input_of(pid):
    return os.readlink(f"/proc/{pid}/fd/0")  # noqa: PTH115


@needs_proc
def test_nothing_below_the_server_has_a_pipe_and_all_end_when_it_is_killed(tmp_path):
    with Server(tmp_path, stdin=subprocess.PIPE) as server, server.process.stdin:
        inputs = inputs_below(server.process, solvers=2)
        assert set(inputs.values()) == {os.devnull}
        server.kill()
        wait_for(lambda: not any(map(is_alive, inputs)), "the workers and their solvers to end")


@needs_proc
def test_a_worker_with_a_parent_hands_on_no_pipe_and_stops_when_that_closes(tmp_path):
    evenside(tmp_path, "migrate")
    with Process(tmp_path, "worker", "--with-parent", stdin=subprocess.PIPE) as worker:
        with worker.process.stdin as pipe:
            pipe.write(b"This is no reason to stop.\n")
            pipe.flush()
            inputs = inputs_below(worker.process, solvers=1)
            assert {input_of(worker.process.pid), *inputs.values()} == {os.devnull}
            with pytest.raises(subprocess.TimeoutExpired):
                worker.process.wait(1)
        assert worker.process.wait(60) == 0
        wait_for(lambda: not any(map(is_alive, inputs)), "its solver to end")


def test_every_program_that_evenside_starts_is_given_the_null_device():
    inputs = [
        next((ast.unparse(word.value) for word in node.keywords if word.arg == "stdin"), path.name)
        for path in (ROOT / "league").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func).startswith("subprocess.")
    ]
    assert set(inputs) == {"subprocess.DEVNULL"}
