"""A process for solver work.

Solvers overrun their own time limits, so it is watched and killed from outside.
"""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

TICK_SECONDS = 0.5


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
        self._process: Any = None
        self._pipe: Any = None

    def start(self) -> None:
        if self._process is not None and self._process.is_alive():
            return
        self.stop()
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=(far_end, self._preload), daemon=True)
        process.start()
        self._process = process
        far_end.close()

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None

    def call(
        self, job: Callable[..., Any], *args: Any, seconds: float, watch: Callable[[float], bool]
    ) -> Any:
        """The result of `job(*args, progress)`.

        Twice a second `watch` gets the progress and says whether to go on.
        """
        self.start()
        try:
            self._pipe.send((job, args))
            return self._wait(time.monotonic() + seconds, watch)
        except (EOFError, OSError):
            self.stop()
            raise Crashed("the process died") from None
        except BaseException:
            self.stop()
            raise

    def _wait(self, deadline: float, watch: Callable[[float], bool]) -> Any:
        share, next_tick = 0.0, time.monotonic() + TICK_SECONDS
        while True:
            if self._pipe.poll(max(0, next_tick - time.monotonic())):
                kind, content = self._pipe.recv()
                if kind == "result":
                    return content
                if kind == "error":
                    raise Crashed(content)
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
    for module in preload:
        import_module(module)
    while True:
        try:
            job, args = pipe.recv()
        except EOFError:
            return
        try:
            pipe.send(("result", job(*args, lambda share: pipe.send(("progress", share)))))
        except Exception as error:
            pipe.send(("error", _place_of(error)))


def _place_of(error: BaseException) -> str:
    trace, place = error.__traceback__, ""
    while trace:
        place, trace = f"{trace.tb_frame.f_globals.get('__name__')}:{trace.tb_lineno}", trace.tb_next
    return f"{type(error).__name__} at {place}"


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent:
        parent.join()
        os._exit(1)
