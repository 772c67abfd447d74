"""The common actions, beside the workspaces' tabs."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QTabWidget, QToolBar, QToolButton

from loadingcomputer.drawing.theme import theme
from loadingcomputer.text import tr


class Toolbar(QToolBar):
    """A button that lists the `conditions`, and then one for each action, by its short name."""

    def __init__(self, conditions: QMenu, actions: Mapping[QAction, str]) -> None:
        super().__init__(tr("Toolbar"))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.setStyleSheet(f"QToolBar {{ padding: 0; border: 0; }} QToolButton {{ padding: 1px {theme.em(0.5)}px; }}")
        self.conditions = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.conditions.setText(f"{tr('Open a condition')}  ")
        self.conditions.setMenu(conditions)
        self.addWidget(self.conditions)
        for action, name in actions.items():
            key = action.shortcut().toString()
            action.setIconText(name)
            action.setToolTip(action.text().replace("&", "").rstrip("…") + (f" ({key})" if key else ""))
            self.addSeparator()
            self.addAction(action)

    def sizeHint(self) -> QSize:
        """Leaves the tabs their whole width. Buttons that do not fit go into the toolbar's own menu."""
        hint = super().sizeHint()
        if isinstance(tabs := self.parentWidget(), QTabWidget):
            hint.setWidth(min(hint.width(), tabs.width() - tabs.tabBar().sizeHint().width() - theme.em(0.5)))
        return hint
