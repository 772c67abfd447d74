"""The operations' own pictures: the wire's sectors and the crane's load map. `pictures.py` lists them.

It may import the top of `drawing`, `reports`, `text` and `model`.
"""
