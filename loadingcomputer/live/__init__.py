"""Live mode: readings in, a verdict, alarms and a trace out.

It may import `store` and the packages below it, and no Qt.
"""
