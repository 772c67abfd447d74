"""An inclining test and a register of changes, as the same parts for the terminal, the window and the paper."""

from collections.abc import Iterable
from typing import NamedTuple

from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.lightship.alterations import NEEDS, AlteredLightship
from loadingcomputer.model.lightship.inclining import Inclining, Item, Mass
from loadingcomputer.model.operations.outcome import Data
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.reports.as_json import criterion_data, findings_data
from loadingcomputer.reports.as_text import table_lines
from loadingcomputer.reports.cells import Cell, DataTable, NumberCell, heading
from loadingcomputer.reports.criteria import table_of_criteria
from loadingcomputer.text import brief, phrase, tr
from loadingcomputer.text.figures import finding_text


class LightshipReport(NamedTuple):
    """The report of an inclining test or of lightship changes. Each of its `parts` is a paragraph or a table."""

    ship: Ship
    title: str
    subject: str
    verdict: str
    is_plain: bool
    parts: list[str | DataTable]
    data: Data
    plotted: Inclining | None = None

    @property
    def lines(self) -> list[str]:
        blocks = ([part] if isinstance(part, str) else table_lines(part) for part in self.parts)
        return [self.verdict, *(line for block in blocks for line in ("", *block))]


def _masses(rows: Iterable[tuple[str, Mass]], totals: list[int]) -> DataTable:
    titles = [
        heading(phrase(f"column.{key}"), unit)
        for key, unit in (("mass", "t"), ("lcg", "m"), ("tcg", "m"), ("vcg", "m"))
    ]
    cells: list[list[Cell]] = [
        [name, NumberCell(mass, 2), *(NumberCell(value, 3, axis == 1) for axis, value in enumerate(centre))]
        for name, (mass, centre) in rows
    ]
    return DataTable(["", *titles], cells, [place % len(cells) for place in totals])


def _mass_of(item: Item, sign: float = 1.0) -> Mass:
    return Mass(sign * item.mass, (item.lcg, item.tcg, item.vcg))


def _mass_data(weight: Mass) -> Data:
    return {"mass": weight.mass, **dict(zip(("lcg", "tcg", "vcg"), weight.centre, strict=True))}


def inclining_paper(test: Inclining) -> LightshipReport:
    sheet, rows = test.sheet, list[list[Cell]]()
    for at, (shift, each) in enumerate(zip(sheet.shifts, test.readings, strict=True)):
        figures = (
            NumberCell(shift.mass, 3),
            NumberCell(shift.distance, 3, True),
            *(NumberCell(deflection, 1) for deflection in shift.deflections),
            NumberCell(each.tangent, 5),
            NumberCell(each.gm, 3),
        )
        rows.append([str(at + 1), *figures, tr("rejected") if at == test.rejected else ""])
    titles = [
        tr("Shift"),
        heading(tr("Mass"), "t"),
        heading(tr("Distance"), "m"),
        *(tr("mm on {:g} m", length) for length in sheet.pendulums),
        "tan φ",
        heading(phrase("figure_of.gm"), "m"),
        "",
    ]
    masses = [
        (tr("As inclined"), test.inclined),
        *((each.name, _mass_of(each, -1)) for each in sheet.surplus),
        (tr("Lightship"), test.lightship),
    ]
    mass, gm = test.differences
    parts: list[str | DataTable] = [
        *map(finding_text, test.findings),
        phrase(
            "incline.afloat",
            aft=sheet.draft_aft,
            forward=sheet.draft_fwd,
            density=sheet.water_density,
            mass=test.inclined.mass,
            km=test.km,
        ),
        DataTable(titles, rows, failed=[] if test.rejected is None else [test.rejected]),
        table_of_criteria(test.criteria),
        phrase(
            "incline.mean",
            gm=test.gm,
            error=test.error,
            taken=test.taken,
            surface=sheet.free_surface_moment / test.inclined.mass,
            km=test.km,
            kg=test.inclined.centre[2],
        ),
        _masses(masses, [-1]),
        phrase("incline.differs", mass=mass, gm=gm)
        + (
            f" {phrase('incline.correct_booklet')}"
            if test.ship.rule_data.river and (abs(mass) > 2 or abs(gm) > 5)
            else ""
        ),
    ]
    data = {
        "good": test.verdict.passes,
        **findings_data(test.verdict.findings),
        "readings": [each._asdict() | {"rejected": at == test.rejected} for at, each in enumerate(test.readings)],
        **{key: getattr(test, key) for key in ("gm", "error", "taken", "km")},
        "inclined": _mass_data(test.inclined),
        "lightship": _mass_data(test.lightship),
        "criteria": list(map(criterion_data, test.criteria)),
    }
    passes = test.verdict.passes
    return LightshipReport(test.ship, tr("Inclining test"), sheet.name, _quality(test), passes, parts, data, test)


def _quality(test: Inclining) -> str:
    if data_faults := [each for each in test.verdict.at(Severity.INCOMPLETE) if not each.criterion]:
        return phrase("incline.not_reliable", what=brief(data_faults[0]))
    if test.verdict.severity is Severity.CAUTION:
        return phrase("incline.good_with_caution", what=brief(test.verdict.findings[0]))
    return phrase("incline.good" if test.verdict.passes else "incline.poor")


def register_paper(altered: AlteredLightship) -> LightshipReport:
    register, rows = altered.register, list[list[Cell]]()
    for key, each in altered.deviations.items():
        values = (
            NumberCell(value, 2 if key == "mass" else 3) for value in (each.value, each.weighing, 2 * each.weighing)
        )
        rows.append(
            [
                heading(phrase(f"column.{key}"), "t" if key == "mass" else "m"),
                *values,
                phrase(f"need.{NEEDS[each.need]}"),
            ]
        )
    old = register.inclined
    masses = [
        (tr("As last inclined"), Mass(old.mass, (old.lcg, old.tcg, old.vcg))),
        *((" ".join(filter(None, (each.date, each.name))), _mass_of(each)) for each in register.changes),
        (tr("By calculation"), altered.calculated),
        *([(tr("To be used, with the greater VCG"), altered.to_use)] if altered.need != "inclining" else []),
    ]
    titles = ["", tr("Change"), tr("Weighing over"), tr("Inclining over"), ""]
    table = DataTable(titles, rows, failed=[at for at, each in enumerate(altered.deviations.values()) if each.need])
    parts: list[str | DataTable] = [
        _masses(masses, [len(register.changes) + 1]),
        table,
        phrase(f"need.then_{altered.need}"),
    ]
    data = {
        "need": altered.need,
        "calculated": _mass_data(altered.calculated),
        "to_use": None if altered.need == "inclining" else _mass_data(altered.to_use),
    }
    return LightshipReport(
        altered.ship,
        tr("Lightship changes"),
        register.name,
        phrase(f"need.verdict_{altered.need}"),
        altered.need == "note",
        parts,
        data,
    )
