"""Live mode in the window: the live page, its alarms, the gauge check and replay.

It may import `ui.saved_conditions`, `ui.session` and `ui.widgets`.
"""
