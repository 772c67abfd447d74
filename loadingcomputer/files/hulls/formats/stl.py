"""An STL file, binary or text, with every byte accounted for."""

import re

import numpy as np

from loadingcomputer.files.disk.whole_files import encoding_of
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.mending.topology import Surface
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array

HEADER = 84
RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_FACET = re.compile(
    r"\s*+facet\b(?:\s++normal(?:\s*+(?!outer)\S++){0,3})?\s++outer\s++loop"
    + r"\s++vertex\s++(\S++)\s++(\S++)\s++(\S++)" * 3
    + r"\s++end\s?loop\s++end\s?facet\b",
    re.IGNORECASE,
)
_START = re.compile(r"\s*+solid(.*?)(?=\n|\Z|\bfacet\s+normal\b)", re.IGNORECASE)
_END = re.compile(r"\s*+end\s?solid.*", re.IGNORECASE)
_COLOUR = re.compile(r"\s*+color\b.*", re.IGNORECASE)
_SPACE = re.compile(r"[\s\0\x1a]*")


def read_stl(data: bytes, file: str) -> Surface:
    """The triangles of an STL file. The facets' normals are not read, as the order of their corners says the same."""
    if (triangles := binary_triangles(data)) is not None:
        return Surface(triangles)
    encoding = encoding_of(data)
    head = data[:1000].decode(encoding, "replace")
    if _START.match(head) and "\0" not in head.rstrip("\0"):
        return _from_text(data.decode(encoding, "replace").replace("\r\n", "\n").replace("\r", "\n"), file)
    if len(data) < HEADER + RECORD.itemsize or b"\0" not in data:
        raise InputError(file, Message("input.not_mesh"))
    stated, (held, spare) = _stated_count(data), divmod(len(data) - HEADER, RECORD.itemsize)
    if 0 < stated <= held and not data[HEADER + stated * RECORD.itemsize :].strip(b"\0 \r\n\x1a"):
        return Surface(_records(data, stated))
    if stated < held and not spare:
        return Surface(_records(data, held), (Message("mesh_file.miscounted", stated=stated, held=held),))
    raise InputError(file, Message("mesh_file.wrong_length", stated=stated, held=held))


def binary_triangles(data: bytes) -> Array | None:
    """The triangles of a binary STL file, or None unless the data is as long as its header says that it should be."""
    count = _stated_count(data)
    return _records(data, count) if count and 0 <= len(data) - HEADER - RECORD.itemsize * count < 8 else None


def _stated_count(data: bytes) -> int:
    return int.from_bytes(data[HEADER - 4 : HEADER], "little")


def _records(data: bytes, count: int) -> Array:
    with np.errstate(invalid="ignore"):
        return np.frombuffer(data, RECORD, count, HEADER)["corners"].astype(np.float64)


def _from_text(text: str, file: str) -> Surface:
    at, names, figures = 0, list[str](), list[float]()

    def past_space() -> int:
        return space.end() if (space := _SPACE.match(text, at)) else at

    def fault(key: str) -> InputError:
        return InputError(file, Message(key), Message("input.line", line=text.count("\n", 0, past_space()) + 1))

    while past_space() < len(text):
        if not (start := _START.match(text, at)):
            raise fault("mesh_file.bad_facet")
        names.append(start[1].strip()[:40] or str(len(names) + 1))
        at = (_COLOUR.match(text, start.end()) or start).end()
        while facet := _FACET.match(text, at):
            try:
                figures += map(float, facet.groups())
            except ValueError:
                raise fault("mesh_file.bad_facet") from None
            at = facet.end()
        if not (end := _END.match(text, at)):
            raise fault("mesh_file.bad_facet" if "endsolid" in text[at:].lower() else "mesh_file.cut_short")
        at = end.end()
    notes = (Message("mesh_file.parts", count=len(names), names=tuple(names[:12])),) if len(names) > 1 else ()
    return Surface(np.array(figures).reshape(-1, 3, 3), notes)
