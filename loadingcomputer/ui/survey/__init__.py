"""The surveyor's menu: tests, the log, keys and the lightship.

It may import `ui.saved_conditions`, `ui.session` and `ui.widgets`.
"""
