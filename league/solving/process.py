"""A process for solver work.

Solvers overrun their own time limits, so it is watched and killed from outside.
"""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from league.solving import standard_input
from league.solving.loading import CannotLoad, cannot_load, load

TICK_SECONDS = 0.5
# The exit codes after SIGINT, SIGKILL and SIGTERM. There is none if another thread collected it first.
KILLED = (-2, -9, -15, None)

logger = logging.getLogger(__name__)


class Stopped(Exception):
    """The watcher asked for the work to end."""


class OutOfTime(Exception):
    """The work passed its deadline."""


class Crashed(Exception):
    """The process died, or the work raised an error.

    Only the error's type is passed on: its text may hold names.
    """


class SolverProcess:
    """Runs one job at a time.

    The process is kept between jobs, as loading the solvers takes a second or two.
    """

    def __init__(self, preload: tuple[str, ...] = ()) -> None:
        self._preload = preload
        self._child: _Child | None = None

    def start(self) -> None:
        self._running_child()

    def stop(self) -> None:
        if self._child is not None:
            self._child.kill()
            self._child = None

    def call(
        self, job: Callable[..., Any], *args: Any, seconds: float, watch: Callable[[float], bool]
    ) -> Any:
        """The result of `job(*args, progress)`.

        Twice a second, also while the process loads, `watch` gets the progress and says whether to go on.
        """
        child = self._running_child()
        try:
            child.jobs.put((job, args))
            return _wait(child, time.monotonic() + seconds, watch)
        except BaseException:
            self.stop()
            raise

    def _running_child(self) -> "_Child":
        if self._child is None or not self._child.process.is_alive():
            self.stop()
            self._child = _Child(self._preload)
        return self._child


class _Child:
    """The process, and a thread that carries `jobs` to it and `news` back.

    A pipe blocks for as long as its other end is stuck, so nothing but that thread touches it.
    """

    def __init__(self, preload: tuple[str, ...]) -> None:
        self.jobs: SimpleQueue[Any] = SimpleQueue()
        # Each is a kind and its content: "progress" and a share, "result" and that, or "error" to raise.
        self.news: SimpleQueue[tuple[str, Any]] = SimpleQueue()
        context = multiprocessing.get_context("spawn")
        pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end, preload), daemon=True)
        with far_end, standard_input.set_aside():
            self.process.start()
        threading.Thread(target=self._relay, args=[pipe], daemon=True).start()

    def kill(self) -> None:
        self.process.kill()
        self.process.join()
        self.jobs.put(None)

    def _relay(self, pipe: Any) -> None:
        try:
            self._await_loading(pipe)
            while job := self.jobs.get():
                pipe.send(job)
                kind = "progress"
                while kind == "progress":
                    kind, content = pipe.recv()
                    self.news.put((kind, content))
        except CannotLoad as error:
            logger.error(str(error))
            self.news.put(("error", error))
        except (EOFError, OSError):
            self.news.put(("error", Crashed("the process died")))
        except Exception as error:
            self.news.put(("error", Crashed(_place_of(error))))
        finally:
            pipe.close()

    def _await_loading(self, pipe: Any) -> None:
        try:
            failure = pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            if self.process.exitcode in KILLED:
                raise
            # An outdated C++ runtime, or a processor that is too old, crashes a library as it loads.
            failure = cannot_load(f"its process ended with status {self.process.exitcode} as it started")
        if failure:
            raise failure


def _wait(child: _Child, deadline: float, watch: Callable[[float], bool]) -> Any:
    share, next_tick = 0.0, time.monotonic() + TICK_SECONDS
    while True:
        with suppress(Empty):
            kind, content = child.news.get(timeout=max(0, next_tick - time.monotonic()))
            if kind == "result":
                return content
            if kind == "error":
                raise content
            share = content
        if time.monotonic() >= next_tick:
            if not watch(share):
                raise Stopped
            if time.monotonic() > deadline:
                raise OutOfTime
            next_tick = time.monotonic() + TICK_SECONDS


def _serve(pipe: Any, preload: tuple[str, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    try:
        load(preload)
    except CannotLoad as error:
        pipe.send(error)
        return
    pipe.send(None)
    while True:
        try:
            job, args = pipe.recv()
        except EOFError:
            return
        try:
            pipe.send(("result", job(*args, lambda share: pipe.send(("progress", share)))))
        except Exception as error:
            pipe.send(("error", Crashed(_place_of(error))))


def _place_of(error: BaseException) -> str:
    """The error's type and the line that raised it, without its text, which may hold names."""
    trace, place = error.__traceback__, ""
    while trace:
        place, trace = f"{trace.tb_frame.f_globals.get('__name__')}:{trace.tb_lineno}", trace.tb_next
    return f"{type(error).__name__} at {place}"


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent:
        parent.join()
        os._exit(1)
