"""The form for an escort, and the plot of heeling moment by speed.

It may import `ui.operations`, `ui.session` and `ui.widgets`.
"""
