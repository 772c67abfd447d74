"""Photographs the window's pages at the size of the screen. Usage: screenshots.py FOLDER [NAME...] [theme=night...]

With no screen: xvfb-run -s "-screen 0 1366x768x24" python tools/screenshots.py docs/pictures
"""

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from loadingcomputer import load_condition, load_ship
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.lookup import DEMO_SHIPS, MANUAL
from loadingcomputer.importing.parts import Answers
from loadingcomputer.importing.source import SourceFile
from loadingcomputer.live.monitor import Monitor
from loadingcomputer.live.simulator import Simulator
from loadingcomputer.text import title_of
from loadingcomputer.text.language import words_for
from loadingcomputer.ui.loading.advice_dialog import AdviceDialog
from loadingcomputer.ui.loading.voyage_dialog import VoyageDialog
from loadingcomputer.ui.preferences import Preferences
from loadingcomputer.ui.shell.application import WindowOwner
from loadingcomputer.ui.shell.first_start import FirstStart
from loadingcomputer.ui.shell.main_window import MainWindow
from loadingcomputer.ui.ship_editor.assistant import Assistant
from loadingcomputer.ui.ship_editor.typed_ship import TypedShip
from loadingcomputer.ui.survey.lightship_dialogs import LightshipReportDialog
from loadingcomputer.ui.widgets.pages import Pages


class Scene(NamedTuple):
    """What one picture shows.

    `pages` are the titles, in English, of the tabs to bring to the front, and `stage` does whatever else it needs.
    """

    ship: str
    condition: str
    pages: tuple[str, ...] = ("Operation",)
    stage: Callable[[MainWindow], object] = lambda _: None
    preferences: tuple[tuple[str, str], ...] = ()


def _choose_loss_of_load(window: MainWindow) -> None:
    criteria = window.results.criteria
    criteria.setCurrentItem(criteria.findItems(title_of("lift.loss_ratio"), Qt.MatchFlag.MatchStartsWith)[0])


def _enlarge(window: MainWindow) -> None:
    window.loading.enlarge.setChecked(True)
    window.selection.choose_tanks(["FO3P", "FO3S"])


def _choose_a_tank(window: MainWindow) -> None:
    window.document.edit(
        tanks={**window.document.condition.tanks, "WB4P": {"sounding": 1.85}, "WB4S": {"sounding": 1.85}}
    )
    window.selection.choose_tanks(["WB4S"])


def _plan_a_voyage(window: MainWindow) -> None:
    window.voyage.trigger()
    dialog = window.findChildren(VoyageDialog)[0]
    for key, field in dialog.fields.items():
        QTest.keyClicks(field.editor, {"days": "24", "fuel": "28", "fresh_water": "9"}.get(key, "0.2"))
        QTest.keyClick(field.editor, Qt.Key.Key_Return)
    dialog.check.click()


def _read_drafts(window: MainWindow) -> None:
    window.document.edit(observed={"drafts": {"Aft P": 5.79, "Aft S": 5.88, "Forward P": 5.44, "Forward S": 5.46}})


def _start_a_ship(window: MainWindow) -> None:
    window.ship_menu.new.trigger()
    assistant, ship = window.findChildren(Assistant)[0], window.document.ship
    with (keys := assistant.ship.keys).editing():
        keys.put(("name",), ship.name)
        for table, record in (("particulars", ship.particulars), ("lightship", ship.lightship)):
            keys.put((table,), record.model_dump(exclude_none=True))
    answers = Answers(unit="m", origin="aft", y_positive="starboard")
    assistant.files.sources.append(SourceFile(DEMO_SHIPS / "ahts" / "hull.stl", answers))
    assistant.onward.click()


def _answer_a_sheet(window: MainWindow) -> None:
    """Imports an invented sounding table, with a typing error and a correction that names no unit."""
    _start_a_ship(window)
    files, path = window.findChildren(Assistant)[0].files, data_folder() / "Fuel 3 P.csv"
    rows = [f"{50 * at};{22 * at};9.6;A;5.2;P;{0.25 * at};88;-4;" for at in range(9)]
    rows[4] = rows[4].replace("200;88", "200;8B")
    headings = "Sounding (cm);Volume (m3);LCG;;TCG;;VCG;Inertia;Corr. trim 1 m;Remarks"
    path.write_text("\n".join(["Fuel oil tank 3 P", headings, *rows[:7], "Page 2", headings, *rows[6:]]), "utf-8")
    files.sources[:] = [SourceFile(path, Answers(origin="midships", trim_positive="stern"))]
    files.read_all()


def _edit_a_tank(window: MainWindow) -> None:
    """Opens the ship editor on a tank. Nothing is saved, so the demo ship's own folder will do."""
    assistant = Assistant(window, window.condition_actions.files, TypedShip(window.ship_session.folder))
    assistant.open()
    assistant.pages.setCurrentWidget(assistant.tanks)
    assistant.tanks.tanks.grid.go_to(2, 5)
    assistant.sketch.point_at(("tanks", 2))


def _incline(window: MainWindow) -> None:
    window.survey.incline.trigger()
    window.findChildren(LightshipReportDialog)[0].show_file(MANUAL / "examples/inclining.toml")


def _go_live(window: MainWindow, seconds: float = 57) -> None:
    """Runs the simulated job in live mode, by default for a minute, when the ship nears its limit."""
    job = Simulator()
    window.ship_session.live.start(
        Monitor(job.ship, job.base, job.links, window.ship_session.log, simulated=True), job.stop
    )
    while time.monotonic() - job.began < seconds:
        QApplication.processEvents()
        time.sleep(0.02)


def _check_gauges(window: MainWindow) -> None:
    _go_live(window, 12)
    window.live_menu.gauge_check.trigger()
    QTest.qWait(1600)


def _advise(window: MainWindow) -> None:
    if entered := window.document.condition.operation:
        window.document.edit(operation=entered.changed(**_OUTER_PINS))
    settle(window)
    window.advice.trigger()
    window.findChildren(AdviceDialog)[0].search.click()


_OUTER_PINS = {"pins": "outer", "alpha": 30, "tension": 250}
SCENES = {
    "working": Scene("ahts", "working"),
    "loading": Scene("ahts", "departure", ("Loading", "Tanks"), _choose_a_tank),
    "cargo": Scene("ahts", "working", ("Loading", "Cargo and stores", "Hydrostatics")),
    "deadweight": Scene("ahts", "working", ("Loading", "Deadweight", "Calculation details")),
    "failing": Scene("ahts", "wide-wire-fails", ("Operation", "Tension curve")),
    "drawings": Scene("ahts", "working", ("Loading", "Tanks"), _enlarge),
    "checks": Scene("ahts", "working", ("Loading", "Drafts", "Warnings"), _read_drafts),
    "max-kg": Scene("ahts", "departure", ("Operation", "Max KG")),
    "voyage": Scene("ahts", "departure", ("Loading",), _plan_a_voyage),
    "preview": Scene("ahts", "departure", ("Loading",), lambda window: window.file_menu.preview.trigger()),
    "first-start": Scene("ahts", "working", stage=lambda window: FirstStart(window, window.ship_menu).open()),
    "night": Scene("ahts", "working", preferences=(("theme", "night"), ("language", "ru"))),
    "towing": Scene("tug", "towing-half"),
    "escort": Scene("tug", "working"),
    "lifting": Scene("crane-barge", "working"),
    "loss-of-load": Scene("crane-barge", "counter-ballast", ("Operation", "Load table"), _choose_loss_of_load),
    "strength": Scene("ahts", "working", ("Strength",)),
    "verification": Scene("ahts", "working", stage=lambda window: window.survey.verify.trigger()),
    "river": Scene("river-ship", "working", ("Loading", "Condition")),
    "inclining": Scene("tug", "working", stage=_incline),
    "live": Scene("ahts", "working", stage=_go_live),
    "gauge-check": Scene("ahts", "working", stage=_check_gauges),
    "advice": Scene("ahts", "working", stage=_advise),
    "new-ship": Scene("ahts", "working", stage=_start_a_ship),
    "sheet": Scene("ahts", "working", stage=_answer_a_sheet),
    "edit-ship": Scene("ahts", "working", stage=_edit_a_tank),
}


def settle(window: MainWindow) -> None:
    """Runs the event loop until every result on show is up to date."""
    document, kg = window.document, window.workspaces.operation.limit_tabs.kg
    while not (
        document.limit_tables_are_current
        and document.kg_is_current
        and (document.kg_curves_are_current or not kg.isVisible())
    ):
        QApplication.processEvents()
        time.sleep(0.02)
    QTest.qWait(200)


@contextmanager
def staged(scene: Scene, chosen: Iterable[tuple[str, str]] = ()) -> Iterator[MainWindow]:
    """The window set up for a scene, with `chosen` preferences.

    It has a data folder of its own, so that the user's is left alone.
    """
    with TemporaryDirectory() as folder:
        os.environ["LOADINGCOMPUTER_DATA"] = folder
        preferences = Preferences(Path(folder))
        for key, value in (("language", "en"), *scene.preferences, *chosen):
            preferences.keep(key, value)
        preferences.write()
        owner = WindowOwner((load_ship(scene.ship), DEMO_SHIPS / scene.ship))
        window = owner.window
        window.document.open(load_condition(DEMO_SHIPS / scene.ship / "conditions" / f"{scene.condition}.toml"))
        for tabs, title in product(window.findChildren(Pages), scene.pages):
            for index in filter(tabs.isTabVisible, range(tabs.count())):
                if tabs.tabText(index).startswith(words_for(f"label.{title}", title)):
                    tabs.setCurrentIndex(index)
        settle(window)
        scene.stage(window)
        settle(window)
        yield window
        owner.close()
        window.dismantle()


def main(folder: Path, arguments: list[str]) -> None:
    """Saves a picture of each scene that is named, or of all. An argument key=value sets a preference."""
    QApplication([])
    folder.mkdir(parents=True, exist_ok=True)
    chosen = [(key, value) for key, _, value in (word.partition("=") for word in arguments) if value]
    for name in [word for word in arguments if "=" not in word] or SCENES:
        with staged(SCENES[name], chosen) as window:
            (QApplication.activeModalWidget() or window).grab().save(str(folder / f"{name}.png"))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
