"""The last page: the booklet's printed conditions beside the calculated results."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QVBoxLayout

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.reports.entered import assumptions_of, free_surface_methods, operation_terms
from loadingcomputer.survey.approved import LEAST_TESTS
from loadingcomputer.survey.booklet_tests import BookletTest, BookletTests
from loadingcomputer.survey.test_runs import VerificationStep
from loadingcomputer.survey.wording import mark
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.ship_editor.booklet_tables import Figures, Fillings, Weights
from loadingcomputer.ui.ship_editor.key_editors import BoundForm
from loadingcomputer.ui.ship_editor.typed_page import EditorPage, name
from loadingcomputer.ui.widgets.dialogs import Button, show_message
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.fields import Choice
from loadingcomputer.ui.widgets.key_forms import Entry
from loadingcomputer.ui.widgets.labels import Label, Note
from loadingcomputer.ui.widgets.progress import with_progress

_MOST_OFFERED = 40


class BookletPage(EditorPage):
    """The page on which test conditions are typed from the booklet and compared.

    `saved` gives the ship's conditions that a test can start from.
    """

    def __init__(self, tests: BookletTests, saved: Callable[[], Sequence[Condition]]) -> None:
        super().__init__()
        self.tests, self._saved, self._blank = tests, saved, BookletTest({}, {})
        self._ship: Ship | None = None
        self._steps: dict[BookletTest, VerificationStep | InputError] = {}
        self._test_index = 0
        self.choice = Choice(tr("Test condition"), {}, self._choose)
        self.add, self.copy, self.remove = (
            QPushButton(text, autoDefault=False) for text in (tr("&Add"), tr("From a saved c&ondition"), tr("&Remove"))
        )
        self.copy.setMenu(menu := QMenu(self.copy))
        menu.aboutToShow.connect(partial(self._offer_saved, menu))
        self.add.clicked.connect(self._add_blank)
        self.remove.clicked.connect(self._remove)
        methods = free_surface_methods()
        method = Entry(
            "free_surface", tr("Free surface method"), None, {"": methods["actual"], "moment": methods["moment"]}, True
        )
        self.form = BoundForm(
            self._blank.loading, "", [name(), Entry("water_density", tr("Water density"), "t/m³"), method]
        )
        ways = {"": tr("the smaller of two"), "greater": tr("the larger of two")}
        terms = [Entry("source", tr("Source"), None, width=22), Entry("tolerances", tr("Tolerance"), None, ways, True)]
        self.terms = BoundForm(tests.record, "", terms)
        self.terms.title = tr("Booklet conditions")
        if tests.record.get(("basis",)) != "booklet":
            self.terms.hide()
        self.fillings, self.weights, self.figures = Fillings(self._blank), Weights(self._blank), Figures(self._blank)
        self.besides, self.verdict, self.note = Note(), Label(bold=True), Note()
        self._lay_out()
        # Not inside the grid's own commit, as a long calculation shows a dialog.
        self._recompare_timer = QTimer(self, singleShot=True, interval=0)
        self._recompare_timer.timeout.connect(self._recompare)
        self.changed.connect(self._recompare_timer.start)

    def _lay_out(self) -> None:
        top, whole = QHBoxLayout(), QVBoxLayout(self.page)
        for widget in (Label(tr("Test condition"), bold=True), self.choice, self.add, self.copy, self.remove):
            top.addWidget(widget, widget is self.choice)
        self.verdict.setWordWrap(True)
        self.verdict.setMargin(theme.em(0.3))
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addLayout(top)
        whole.addWidget(self.verdict)
        left, right = [self.form, self.fillings, self.weights, self.besides], [self.figures, self.terms]
        whole.addLayout(self.columns((1, left), (1, right)), 1)
        whole.addWidget(self.note)

    @property
    def test(self) -> BookletTest:
        """The test on show, or a blank one if there are none."""
        return self.tests.tests[self._test_index] if self.tests.tests else self._blank

    def compare_with(self, ship: Ship | None) -> bool:
        """Calculates every test for `ship`, which is None while its data has faults. False if that was cancelled."""
        self._ship = ship
        return self._recompare()

    def _recompare(self) -> bool:
        self._recompare_timer.stop()
        ship, tests, greater = self._ship, list(self.tests.tests), self.tests.greater

        def compared(test: BookletTest, ship: Ship) -> VerificationStep | InputError:
            try:
                return test.compared(ship, greater)
            except InputError as error:
                return error

        steps = with_progress(
            self, tr("Calculating…"), lambda _: {test: compared(test, ship) for test in tests} if ship else {}
        )
        self._steps = steps or {}
        self._show()
        return steps is not None

    def problems(self) -> Iterator[str]:
        """A line for each thing that keeps the typed tests from being saved."""
        if self.tests.tests:
            yield from self.terms.problems()
        for test in self.tests.tests:
            is_typed = test.origin is None or test.loading.is_changed or test.printed.is_changed
            if is_typed and (problem := self._problem(test)):
                yield problem

    def misses(self) -> Iterator[str]:
        """A line for each test that the ship does not meet, with what follows from that."""
        for test, step in self._steps.items():
            if isinstance(step, InputError):
                yield phrase("edit.test_unfit", error=str(step))
            elif not step.passes:
                is_caution = test.basis == "regression" or step.is_only_stricter
                yield phrase("edit.test_changed" if is_caution else "edit.test_missed", what=step.differences)

    def _problem(self, test: BookletTest) -> str:
        title = test.name or tr("Test condition")
        for key, label in (("name", tr("Name")), ("water_density", tr("Water density"))):
            if test.loading.get((key,)) is None:
                return phrase("import.not_entered", title=title, name=label)
        if isinstance(step := self._steps.get(test), InputError):
            return next(self.weights.problems(), str(step)) if test is self.test else str(step)
        return (
            phrase("import.not_entered", title=title, name=phrase(f"figure_of.{test.missing[0]}"))
            if test.missing
            else ""
        )

    def _mark(self, test: BookletTest) -> str:
        step = self._steps.get(test)
        if isinstance(step, VerificationStep) and not step.passes:
            return mark(False)
        return mark(True) if isinstance(step, VerificationStep) and not test.missing else "?"

    def _show(self) -> None:
        test, ship, step = self.test, self._ship, self._steps.get(self.test)
        self.choice.offer({str(at): f"{self._mark(each)} {each.name}" for at, each in enumerate(self.tests.tests)})
        self.choice.show_value(str(self._test_index))
        is_open = bool(ship) and not self.tests.unreadable
        is_editable = is_open and test is not self._blank and test.basis == "booklet"
        for button in (self.add, self.copy):
            button.setEnabled(is_open)
        self.remove.setEnabled(test is not self._blank and test.basis != "approved")
        self.form.typed_keys = test.loading
        self.form.setEnabled(is_editable)
        for table in (self.fillings, self.weights):
            table.show_test(test, ship, is_editable)
        self.figures.show_test(test, ship, is_editable, step if isinstance(step, VerificationStep) else None)
        for editor in self.editors:
            editor.refresh()
        self.besides.setText(self._other_terms() if isinstance(step, VerificationStep) else "")
        self.besides.setVisible(bool(self.besides.text()))
        text, (background, ink) = self._verdict(step)
        self.verdict.show_text(text, ink, background)
        self.note.setText(self._footnote())

    def _verdict(self, step: VerificationStep | InputError | None) -> tuple[str, tuple[str, str]]:
        """The text of the banner for the test on show, and its background and text colours."""
        if self.tests.unreadable:
            return phrase("edit.record_unreadable", error=str(self.tests.unreadable)), theme.caution_banner
        if not self._ship:
            return phrase("edit.mend_first"), theme.caution_banner
        if self.test is self._blank:
            return phrase("edit.no_tests"), theme.stale_banner
        if isinstance(step, VerificationStep) and not step.passes:
            return f"{mark(False)} {phrase('edit.differs', what=step.differences)}", theme.fail_banner
        if not isinstance(step, VerificationStep) or self.test.missing:
            return f"? {self._problem(self.test) or tr('Calculating…')}", theme.caution_banner
        return f"{mark(True)} {phrase(f'edit.agrees_{self.test.basis}', count=len(step.figures))}", theme.pass_banner

    def _other_terms(self) -> str:
        """A line on what the test's condition holds that this page has no field for, as a saved condition may."""
        if not (ship := self._ship):
            return ""
        condition = self.test.condition
        plain = Condition(
            name=condition.name, water_density=condition.water_density, free_surface=condition.free_surface
        )
        usual = {*assumptions_of(ship, plain), *operation_terms(None)}
        terms = (*assumptions_of(ship, condition), next(operation_terms(condition.operation)))
        return "; ".join(": ".join(term) for term in terms if term not in usual)

    def _footnote(self) -> str:
        """The note under the page: what the tests are for, and whether there are too few."""
        count = len({round(mass) for test in self.tests.tests if (mass := test.printed.get(("displacement",)))})
        few = phrase("edit.few_tests", count=count, least=LEAST_TESTS) if 0 < count < LEAST_TESTS else ""
        return f"{phrase('edit.about_tests')} {few}".strip()

    def _choose(self, key: str) -> None:
        self._test_index = int(key)
        QTimer.singleShot(0, self, self._show)

    def _offer_saved(self, menu: QMenu) -> None:
        finish_typing()
        menu.clear()
        for condition in self._saved()[:_MOST_OFFERED]:
            menu.addAction(condition.name.replace("&", "&&"), partial(self._start_from, condition))
        if menu.isEmpty():
            menu.addAction(tr("There is nothing here.")).setEnabled(False)

    def _add_blank(self) -> None:
        if finish_typing():
            title = tr("Booklet condition {}", len(self.tests.tests) + 1)
            self._start_from(Condition(name=title, water_density=SEA_WATER))

    def _start_from(self, condition: Condition) -> None:
        self.tests.tests.append(BookletTest.like(condition))
        self._test_index = len(self.tests.tests) - 1
        self._recompare()
        self.form.setFocus()

    def _remove(self) -> None:
        question, labels = (
            tr("Remove the test “{}”?", self.test.name),
            {Button.Cancel: tr("Cancel"), Button.Ok: tr("&Remove")},
        )
        if finish_typing() and show_message(self, question, Button.Ok | Button.Cancel, labels) == Button.Ok:
            del self.tests.tests[self._test_index]
            self._test_index = max(self._test_index - 1, 0)
            self._recompare()
