"""Applies the preferences to the whole application, including dialogs and tooltips."""

from functools import cache

from PySide6.QtCore import QLibraryInfo, QLocale, Qt, QTranslator
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QToolTip

from loadingcomputer.drawing.colours import DAY, THEMES
from loadingcomputer.drawing.theme import theme
from loadingcomputer.text.language import LANGUAGES, reader
from loadingcomputer.ui.preferences import TEXT_SIZES, Preferences

Role = QPalette.ColorRole
_TEXT_ROLES = (Role.Text, Role.WindowText, Role.ButtonText, Role.HighlightedText, Role.ToolTipText, Role.BrightText)


def apply(preferences: Preferences) -> None:
    """Applies the preferences, with the same look on every desktop and a font that grows with the screen."""
    reader.language, reader.forces = preferences.choice("language"), preferences.choice("forces")
    for language in LANGUAGES:
        (QApplication.installTranslator if language == reader.language else QApplication.removeTranslator)(
            _qt_words(language)
        )
    QLocale.setDefault(QLocale(reader.language))
    screen, colours = QApplication.primaryScreen().size(), THEMES[preferences.choice("theme")]
    # The type grows more slowly than the screen, so that a larger one shows more.
    usual = min(max(min(screen.height() // 82, screen.width() // 140), 12), 24)
    theme.use(colours, round(usual * TEXT_SIZES[preferences.choice("text_size")]))
    QApplication.setStyle("Fusion")
    QApplication.styleHints().setColorScheme(Qt.ColorScheme.Light if colours is DAY else Qt.ColorScheme.Dark)
    # The system's own file dialog would be white.
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs, colours is not DAY)
    palette = _palette()
    QApplication.setPalette(palette)
    QToolTip.setPalette(palette)
    # A menu must stand out from a dark window.
    palette.setColor(Role.Base, QColor(theme.paper) if colours is DAY else QColor(theme.rule).darker(150))
    QApplication.setPalette(palette, "QMenu")  # type: ignore[arg-type]  # the stub wants bytes, and Qt text
    QApplication.setFont(theme.font())
    QToolTip.setFont(theme.font())


def _palette() -> QPalette:
    palette = QPalette(QColor(theme.button), QColor(theme.panel))
    roles = {
        Role.Base: theme.paper,
        Role.AlternateBase: theme.panel,
        Role.ToolTipBase: theme.pale_amber,
        Role.Highlight: theme.pale_blue,
        Role.Accent: theme.blue,
        Role.PlaceholderText: theme.faint_ink,
        **dict.fromkeys((Role.Link, Role.LinkVisited), theme.blue),
        **dict.fromkeys(_TEXT_ROLES, theme.ink),
    }
    for role, colour in roles.items():
        palette.setColor(role, QColor(colour))
    for role in _TEXT_ROLES:
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(theme.disabled))
    return palette


@cache
def _qt_words(language: str) -> QTranslator:
    """Returns the translator for Qt's own buttons and dialogs."""
    translator = QTranslator()
    translator.load(f"qtbase_{language}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator
