"""What the tests of hull files share: a 40 × 10 × 4 m barge, and a way to import any bytes for it."""

from pathlib import Path

import numpy as np

from loadingcomputer.files.hulls.meshes import read_shape, stl_bytes
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers, part_lines
from loadingcomputer.model.ship.ship import Particulars
from support.builders import stl
from support.paths import TESTS

BARGE = Particulars(lpp=40, breadth=10, depth=4, summer_draft=2.5)
FILES = TESTS / "faults/files"


class Importer:
    def __init__(self, folder, name, **usual):
        self._folder, self._name, self._usual = folder, name, {"origin": "aft", "y_positive": "starboard", **usual}

    def found(self, data, name=None, main=BARGE, **told):
        """`data` is a file, its bytes, its text or triangles."""
        path = data if isinstance(data, Path) else self._folder / (name or self._name)
        if path is not data:
            path.write_bytes(
                stl(data) if isinstance(data, np.ndarray) else data.encode() if isinstance(data, str) else data
            )
        return read_contents(path, Answers(**self._usual | told), main)

    def parts(self, data, name=None, **told):
        """Each as a solid, after it has been stored and opened again, with all that is said of it."""
        found = self.found(data, name, **told)
        assert list(map(str, found.faults)) == []
        return [(self._stored(piece), " ".join(part_lines(piece))) for piece in found.parts]

    def one(self, data, name=None, **told):
        return self.parts(data, name, **told)[-1]

    def refusal(self, data, name=None, **told):
        (fault,) = self.found(data, name, **told).faults
        return str(fault)

    def _stored(self, piece):
        (path := self._folder / "stored.stl").write_bytes(stl_bytes(piece.triangles))
        shape = read_shape(path, False)
        assert [each.key for each in shape.mended if each.key != "warning.mesh_overlap"] == []
        return shape.solid()


def figures(solid):
    return solid.volume, *solid.centre


def without(triangles, *planes):
    """Less the triangles that lie in each (axis, place)."""
    for axis, at in planes:
        triangles = triangles[~np.isclose(triangles[:, :, axis], at).all(axis=1)]
    return triangles
