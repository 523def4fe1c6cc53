import subprocess
import sys
from pathlib import Path

SIGNAL_IN_A_FINALIZER = """
import signal, time
from league.cli.stopping import exit_on

class Doomed:
    def __init__(self, last_act):
        self.last_act = last_act
    def __del__(self):
        self.last_act()

states = []
exit_on([signal.SIGTERM], states.append)
try:
    Doomed(lambda: 1 / 0)
    Doomed(lambda: signal.raise_signal(signal.SIGTERM))
    for _ in range(600):
        time.sleep(0.1)
    print("never stopped")
finally:
    signal.raise_signal(signal.SIGTERM)
    print("cleaned up", states[-1])
"""


def test_a_signal_that_lands_in_a_finalizer_still_stops_the_command_and_a_second_spares_the_clean_up():
    command = [sys.executable, "-c", SIGNAL_IN_A_FINALIZER]
    done = subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, text=True, check=True)
    assert done.stdout == "cleaned up False\n"
    assert "ZeroDivisionError" in done.stderr and "SystemExit" not in done.stderr
