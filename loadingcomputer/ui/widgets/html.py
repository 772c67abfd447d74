"""Text and tables for a text browser. A user's text stays text."""

from collections.abc import Iterable
from html import escape

from loadingcomputer.drawing.theme import theme


def line_html(text: str) -> str:
    return f'<p style="margin: 2px 0 2px 10px; white-space: pre-wrap">{escape(text)}</p>'


def table_html(rows: Iterable[Iterable[str]]) -> str:
    cells = ("".join(f'<td align="right">&nbsp;&nbsp;{escape(cell)}</td>' for cell in row) for row in rows)
    style = f'style="margin-left: 10px; margin-top: 4px" bgcolor="{theme.panel}" cellspacing="0" cellpadding="2"'
    return f"<table {style}><tr>{'</tr><tr>'.join(cells)}</tr></table>"
