"""IGES and STEP files, written here by Open CASCADE from shapes with closed forms."""

import math
import re
import sys

import pytest
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCP.Geom import Geom_CylindricalSurface
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt
from OCP.IGESControl import IGESControl_Writer
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopoDS import TopoDS_Compound
from pytest import approx

from loadingcomputer.cli import main
from loadingcomputer.files.hulls.formats import cad
from loadingcomputer.model.ship.ship import Particulars
from support.shapes import Importer, figures

ROUND = Particulars(lpp=40, breadth=10, depth=5, summer_draft=2.5)


@pytest.fixture
def files(tmp_path):
    return Importer(tmp_path, "hull.step")


@pytest.fixture
def written(tmp_path):
    def write(kind, *shapes):
        """The shapes are in millimetres. A STEP file is too, and an IGES file is in metres."""
        builder, whole, path = BRep_Builder(), TopoDS_Compound(), tmp_path / "written"
        builder.MakeCompound(whole)
        for shape in shapes:
            builder.Add(whole, shape)
        if kind == "step":
            (writer := STEPControl_Writer()).Transfer(whole, STEPControl_AsIs)
        else:
            (writer := IGESControl_Writer("M", 0)).AddShape(whole)
        writer.Write(str(path))
        return path.read_text()

    return write


def box(x0, x1, y0, y1, z0, z1):
    return BRepPrimAPI_MakeBox(gp_Pnt(1000 * x0, 1000 * y0, 1000 * z0), gp_Pnt(1000 * x1, 1000 * y1, 1000 * z1))


def half_of_a_round_hull(scale):
    """A quarter cylinder of radius 5 m in two loose pieces, and a copy of one. Only its bow is closed."""
    axes = gp_Ax3(gp_Pnt(0, 0, 5000 / scale), gp_Dir(1, 0, 0), gp_Dir(0, 0, -1))
    skin = Geom_CylindricalSurface(axes, 5000 / scale)
    parts = [
        BRepBuilderAPI_MakeFace(skin, 0, math.pi / 2, start / scale, end / scale, 1e-7).Face()
        for start, end in ((0, 15_000), (15_001, 40_000), (0, 15_000))
    ]
    bow = BRepPrimAPI_MakeCylinder(axes.Ax2(), 5000 / scale, 40_000 / scale, math.pi / 2).Cylinder().TopFace()
    return [*parts, BRepBuilderAPI_Copy(bow).Shape()]


def test_loose_surfaces_of_a_model_are_sewn_mirrored_and_closed(files, written):
    line = BRepBuilderAPI_MakeEdge(gp_Pnt(0, 0, 0), gp_Pnt(9e4, 0, 0)).Edge()
    text = written("iges", *half_of_a_round_hull(20), line)
    solid, said = files.one(text, "model.IGS", main=ROUND, unit=(20.0,))
    assert figures(solid) == approx((500 * math.pi, 20, 0, 5 - 20 / 3 / math.pi), rel=1e-3, abs=1e-4)
    for words in ("tolerance of 2 mm", "taken as 20 m", "half hull", "open deck", "open transom", "twice", "1 curves"):
        assert words in said
    assert "about 20 to 22" in files.refusal(text, "model.IGS", main=ROUND)


def test_solids_come_in_the_file_s_own_unit(files, written):
    text = written("step", box(0, 25, -5, 5, 0, 4).Shape(), box(25, 40, -5, 5, 0, 4).Shape())
    assert figures(files.one(text)[0]) == approx((1600, 20, 0, 2), abs=1e-4)
    solid, said = files.one(text, unit="m")
    assert (solid.volume, '"m" was not used' in said) == (approx(1600), True)


def test_a_tank_by_the_command_line_with_nothing_else_printed(tmp_path, written, capfd):
    drum = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(1000, 200, 100), gp_Dir(0, 0, 1)), 100, 200).Shape()
    (path := tmp_path / "цистерна.stp").write_text(written("step", drum).replace(".MILLI.", ".CENTI."))
    ship = "--name B --lpp 40 --breadth 10 --depth 4 --summer-draft 2.5 --lightship 500,20,0,2.5"
    capfd.readouterr()
    assert (
        main(["import", str(tmp_path / "s"), str(path), *f"{ship} --as tank --origin aft --y-positive port".split()])
        == 0
    )
    out, err = capfd.readouterr()
    assert (out.startswith("tank · цистерна: 6.28 m³ at x 10.00, y 2.00 P, z 2.00 m"), err) == (True, "")


def test_a_file_that_is_cut_short_or_is_something_else_is_refused(files, written):
    for kind in ("step", "iges"):
        assert "cut short" in files.refusal(written(kind, box(0, 40, -5, 5, 0, 4).Shape())[:-400])
    assert "not an IGES or STEP" in files.refusal(b"\x00\x01")


def test_a_deck_that_cannot_be_read_is_not_taken_for_an_open_one(files, written):
    text = written("step", box(0, 40, -5, 5, 0, 4).Shape())
    deck = re.findall(r"(#\d+) = ADVANCED_FACE", text)[-1]
    assert f"{deck} " in files.refusal(text.replace(f"{deck} = ADVANCED_FACE('',(", f"{deck} = ADVANCED_FACE(("))


def test_a_surface_that_cannot_be_made_is_named(files, written):
    lines = written("iges", *half_of_a_round_hull(1)).splitlines()
    at = next(at for at, line in enumerate(lines) if line.startswith("144,"))
    lines[at] = re.sub(r"^144,(\d+)", lambda found: "144," + "0" * len(found[1]), lines[at])
    assert re.search(r"D\d+", files.refusal("\n".join(lines), main=ROUND))


@pytest.mark.parametrize(
    ("script", "words"), [("import os; os._exit(139)", "could not read it"), ("while True: pass", "did not finish")]
)
def test_a_crash_or_a_hang_gives_a_message(files, tmp_path, monkeypatch, script, words):
    (worker := tmp_path / "worker.py").write_text(script)
    monkeypatch.setattr(cad, "_WORKER", worker)
    monkeypatch.setattr(cad, "SECONDS", 1.0 if "while" in script else 60.0)
    assert words in files.refusal("ISO-10303-21;END-ISO-10303-21;")


def test_without_open_cascade_the_message_says_what_to_install(files, monkeypatch):
    monkeypatch.setitem(sys.modules, "OCP", None)
    assert 'pip install ".[cad]"' in files.refusal("ISO-10303-21;END-ISO-10303-21;")
