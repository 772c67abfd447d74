"""Live mode in the real window: how soon an alarm follows its reading, and a long job's backlog and memory. Linux only.

Usage: live_mode.py [MINUTES], by default 10. With no screen, run it under xvfb-run.
"""

import os
import random
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from loadingcomputer.live.monitor import Monitor
from loadingcomputer.live.simulator import Simulator
from loadingcomputer.model.ship.channels import Key, Quantity
from loadingcomputer.ui.shell.application import WindowOwner, tune_for_the_window

TRIALS, ALARM_AIM_S = 30, 0.25


def run_until(holds: Callable[[], object], every_ms: int = 2) -> None:
    """Runs the event loop until `holds` returns something true."""
    loop, timer = QEventLoop(), QTimer(interval=every_ms)
    timer.timeout.connect(lambda: loop.quit() if holds() else None)
    timer.start()
    loop.exec()
    timer.stop()


def megabytes() -> float:
    """The resident memory of this process."""
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def alarm_delay(owner: WindowOwner, job: Simulator) -> float:
    """The seconds from a change in the controller's register to the painted alarm.

    A tank changes too, so nothing is cached.
    """
    session, bar, jump = owner.ship_session.live, owner.window.live.bar, dict[Key, float]()
    job.script = lambda seconds: job.the_job(seconds % 10) | {(Quantity.TANK, "FO4"): 50 + seconds % 10} | jump
    session.start(Monitor(job.ship, job.base, job.links, owner.ship_session.log, simulated=True))
    run_until(lambda: session.frame and session.frame.banner_outcome == "pass")
    due = time.monotonic() + random.uniform(0.2, 0.7)
    run_until(lambda: time.monotonic() > due)
    began, jump[Quantity.TENSION, ""] = time.monotonic(), 600
    run_until(lambda: "OVER" in bar.alarm.text())
    bar.repaint()
    delay = time.monotonic() - began
    session.stop()
    return delay


def long_job(owner: WindowOwner, job: Simulator, minutes: int) -> None:
    """Runs the scripted job, and prints each minute's frame rate, oldest reading, recorder backlog and memory."""
    session, ages, backlogs = owner.ship_session.live, list[float](), list[int]()
    job.script, job.began = job.the_job, time.monotonic()
    session.start(monitor := Monitor(job.ship, job.base, job.links, owner.ship_session.log, simulated=True))

    def note() -> None:
        if session.frame and (tension := session.frame.inputs[0]).signal == "good":
            ages.append(time.monotonic() - tension.at)
            backlogs.append(monitor.recorder.backlog)

    session.ticked.connect(note)
    print("minute  frames/s  oldest tension shown, ms  most waiting for the disk  memory, MB")
    for minute in range(1, minutes + 1):
        run_until(lambda end=job.began + 60 * minute: time.monotonic() > end, 200)  # type: ignore[misc]
        print(
            f"{minute:6}{len(ages) / 60:10.1f}{1000 * max(ages):26.0f}{max(backlogs):27}{megabytes():12.1f}", flush=True
        )
        ages.clear()
        backlogs.clear()
        session.acknowledge()
    session.stop()


def main(minutes: int) -> int:
    """Measures both, and returns 1 if the slowest alarm misses its aim."""
    QApplication([])
    tune_for_the_window()
    with TemporaryDirectory() as folder:
        os.environ |= {"LOADINGCOMPUTER_DATA": folder, "LANGUAGE": "en"}
        owner, job = WindowOwner(), Simulator()
        run_until(lambda: owner.ship_session.document.kg_is_current)
        delays = [alarm_delay(owner, job) for _ in range(TRIALS)]
        print(
            f"Alarm after {1000 * statistics.median(delays):.0f} ms, and {1000 * max(delays):.0f} ms at worst",
            flush=True,
        )
        long_job(owner, job, minutes)
        print(f"Recorded {sum(each.stat().st_size for each in Path(folder, 'jobs').iterdir()) / 1e6:.1f} MB")
        job.stop()
        owner.close()
    return int(max(delays) > ALARM_AIM_S)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 10))
