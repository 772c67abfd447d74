"""The installation test, step by step, in the real window: recall, change by a tenth, restore, compare."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialogButtonBox, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.result import Result
from loadingcomputer.survey.approved import Tests
from loadingcomputer.survey.test_runs import (
    LEAST_CHANGE,
    VerificationStep,
    change_between,
    changed_step,
    step_of,
    with_test_weight,
)
from loadingcomputer.survey.wording import title_of_step
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.saved_conditions.actions import ConditionActions
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.fields import Choice
from loadingcomputer.ui.widgets.labels import Label, Note

_STAGES = ("recall", "change", "restore")


class InstallationGuide(Dialog):
    """A dialog that leads the user through the three stages, and emits `done_with` with their steps.

    It compares the very results that the window shows.
    """

    done_with = Signal(object)

    def __init__(self, parent: QWidget, document: Document, condition_actions: ConditionActions, tests: Tests) -> None:
        super().__init__(parent, phrase("event.installation"))
        self._document, self._condition_actions, self._tests = document, condition_actions, tests
        self._steps: list[VerificationStep] = []
        self._recalled: Result | None = None
        names = {str(place): test.condition.name for place, test in enumerate(tests.conditions)}
        self.choice = Choice(tr("Test condition"), names, lambda _: self._refresh())
        self.task, self.so_far = Label(bold=True), Note()
        self.task.setWordWrap(True)
        for widget in (self.choice, self.task, self.so_far):
            self.column.addWidget(widget)
        self.do_it, self.onward = (
            self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)
            for text in (tr("&Do this step automatically"), tr("&Next"))
        )
        self.do_it.clicked.connect(self._perform_stage)
        self.onward.clicked.connect(self._next_stage)
        self.add_buttons("", tr("Cancel"))
        self.resize(theme.em(40), theme.em(16))
        self.move(parent.geometry().bottomRight() - self.rect().bottomRight() * 1.15)
        document.refreshed.connect(self._refresh)
        self._refresh()

    @property
    def _stage(self) -> str:
        return _STAGES[min(len(self._steps), 2)]

    def _step(self) -> VerificationStep | None:
        """The step for the present stage. None until the window shows what this stage asks for."""
        test, result = self._tests.conditions[self.choice.currentIndex()], self._document.result
        if not (result and self._document.is_current):
            return None
        if self._stage == "change" and self._recalled:
            return (
                changed_step(self._recalled, result) if change_between(self._recalled, result) >= LEAST_CHANGE else None
            )
        same = result.condition.changed(made_with=None).same_as(test.condition.changed(made_with=None))
        return step_of("restored" if self._steps else "recalled", result, test, self._tests) if same else None

    def _refresh(self) -> None:
        step, result = self._step(), self._document.result
        lines = [title_of_step(each) for each in (*self._steps, step) if each]
        if self._stage == "change" and self._recalled and result and not step:
            lines.append(tr("Changed so far: {:.1f} %", change_between(self._recalled, result)))
        self.task.show_text(phrase(f"survey.task_{self._stage}"))
        self.so_far.show_text("\n".join(lines))
        self.choice.setEnabled(not self._steps)
        had_focus = self.focusWidget() in (self.do_it, self.onward)
        self.onward.setEnabled(bool(step))
        self.do_it.setEnabled(not step)
        if had_focus:  # or the keyboard would fall on Cancel
            (self.onward if step else self.do_it).setFocus()

    def _perform_stage(self) -> None:
        condition = self._tests.conditions[self.choice.currentIndex()].condition
        if not self._recalled:
            self._condition_actions.open(condition)
        else:
            changed = with_test_weight(self._recalled, tr("Test weight")) if self._stage == "change" else condition
            self._document.edit(**{key: value for key, value in changed if key != "made_with"})

    def _next_stage(self) -> None:
        if step := self._step():
            self._steps.append(step)
            self._recalled = self._recalled or self._document.result
        if len(self._steps) < len(_STAGES):
            self._refresh()
        else:
            self.hide()
            self.done_with.emit(self._steps)
            self.done(self.DialogCode.Accepted)
