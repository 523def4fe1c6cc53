"""Writing to a terminal, whatever its encoding and whatever is in the names."""

import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable
from typing import TextIO

from allocation import AllocationError, NoAllocation, Undecided

BAD_INPUT, IMPOSSIBLE, UNDECIDED, INTERRUPTED = 2, 3, 4, 130
# Characters that move the cursor, start an escape sequence or reverse the direction of the text.
CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
LOOK_ALIKES = {"“": '"', "”": '"', "‘": "'", "’": "'", "–": "-", "—": "-", "·": "-"}


class Failure(Exception):
    """Ends the command with these lines on standard error."""

    def __init__(self, *lines: str, status: int = BAD_INPUT) -> None:
        super().__init__(*lines)
        self.lines, self.status = lines, status


def status_of(error: AllocationError) -> int:
    if isinstance(error, NoAllocation):
        return IMPOSSIBLE
    return UNDECIDED if isinstance(error, Undecided) else BAD_INPUT


def exit_status(command: str, work: Callable[[], None]) -> int:
    """Do a command's work, tell of any failure on standard error, and return the status to exit with."""
    try:
        work()
    except Failure as failure:
        note([f"evenside {command}: {failure.lines[0]}", *failure.lines[1:]])
        return failure.status
    except MemoryError:
        note([f"evenside {command}: This league needs more memory than there is."])
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain as it closes the stream.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def say(lines: Iterable[str]) -> None:
    """Print results, on standard output."""
    _write(sys.stdout, lines)


def note(lines: Iterable[str]) -> None:
    """Print remarks, on standard error."""
    _write(sys.stderr, lines)


def _write(stream: TextIO, lines: Iterable[str]) -> None:
    text = "".join(CONTROLS.sub(" ", line).rstrip() + "\n" for line in lines)
    stand_ins = {ord(letter): _printable(letter, stream.encoding or "utf-8") for letter in set(text)}
    stream.write(text.translate(stand_ins))
    stream.flush()


def _printable(letter: str, encoding: str) -> str:
    """The letter if the encoding has it, else the same without its accent, else its code."""
    if letter.encode(encoding, "ignore").decode(encoding):
        return letter
    plain = (
        LOOK_ALIKES.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    )
    return plain or letter.encode("ascii", "backslashreplace").decode()


def width(text: str) -> int:
    """How many columns the text takes."""
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(bool(unicodedata.combining(letter)) for letter in text)
