"""What every part of the model shares: constants, field types, messages, findings and figures to show.

It imports nothing else of the program.
"""
