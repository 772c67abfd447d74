"""Still-water shear force and bending moment, as shares of the class's limits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadingcomputer.model.common.findings import caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Outcome, Unit
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.ship.girder import Girder, Load, ShearAndBending, load_rows

KINDS = ("shear", "moment")
_CLAUSE = "IACS UR S1"
_DRAFT_MISFIT, _HEAVY = 0.03, 0.05  # of the depth, and of the displacement
_LONGEST_CARGO = 0.4  # of the length


@dataclass(frozen=True, eq=False)
class Strength:
    """The shear force and bending moment in one case, against the limits for its `service`, "sea" or "harbour".

    `shear_and_bending` is None beyond the Bonjean table. `suffix` marks the criteria under an operation's load.
    """

    girder: Girder
    service: str
    shear_and_bending: ShearAndBending | None
    suffix: str = ""
    lacks: Message | None = None

    def shares(self, shear_and_bending: ShearAndBending) -> Array:
        """The forces in per cent of their limits, by shear or moment and place; NaN where there is no limit."""
        limits = self.girder.limits_at(self.service, shear_and_bending.places)
        shares: Array = (
            100 * shear_and_bending.forces / np.where(shear_and_bending.forces < 0, limits[:, 0], limits[:, 1])
        )
        return shares

    @cached_property
    def criteria(self) -> tuple[Criterion, ...]:
        """The criteria for shear and for moment, each at the place where it is nearest to its limit."""
        ids, shear_and_bending = [f"strength.{kind}{self.suffix}" for kind in KINDS], self.shear_and_bending
        if not shear_and_bending:
            return tuple(Criterion(id, _CLAUSE, Unit.PERCENT, None, 100.0, True, self.lacks) for id in ids)
        shares, criteria = np.fmax(self.shares(shear_and_bending), -1.0), []
        for row, place in enumerate(shares.argmax(axis=1).tolist()):
            x, force, share = (
                float(each)
                for each in (shear_and_bending.places[place], shear_and_bending.forces[row, place], shares[row, place])
            )
            frame = self.girder.frame_at(x)
            step = Message(
                f"working.{('shear', 'hogging' if force > 0 else 'sagging')[row]}",
                place=Message("working.at_x" if frame is None else "working.at_frame", x=x, frame=frame),
                force=force,
                share=share,
                service=Message(f"service.{self.service}"),
            )
            criteria.append(Criterion(ids[row], _CLAUSE, Unit.PERCENT, share, 100.0, True, self.lacks, working=(step,)))
        return tuple(criteria)

    @property
    def sort_key(self) -> tuple[int, float]:
        """Sort key: the worst case first."""
        return min(each.sort_key for each in self.criteria)


def most_strained(cases: Iterable[Strength | None]) -> Strength | None:
    """The case that is worst against its limits, or None if there is none."""
    return min(filter(None, cases), key=lambda each: each.sort_key, default=None)


def as_loaded(loaded_case: LoadedCase) -> Strength | None:
    """The strength with no operation's load.

    None for a ship with no strength data, and for a trial loading whose weights have no place along the length.
    """
    return under_load(loaded_case, (), sheltered=True, suffix="")


def under_load(
    loaded_case: LoadedCase, loads: Sequence[Load], sheltered: bool = False, suffix: str = "_loaded"
) -> Strength | None:
    """The strength with these `loads` added; None as for `as_loaded`.

    Work that is not `sheltered` is held to the sea limits, whatever the condition asks.
    """
    girder, manifest, particulars = loaded_case.ship.girder, loaded_case.manifest, loaded_case.ship.particulars
    if not girder or manifest.spread is None:
        return None
    spread, upright = np.concatenate([manifest.spread, load_rows(loads)]), loaded_case.floating.upright
    drafts = upright.drafts(particulars.lpp)
    shear_and_bending = girder.shear_and_bending(spread, manifest.loading.water_density, drafts, particulars.lpp)
    service = "harbour" if sheltered and manifest.in_harbour and "harbour" in girder.limits else "sea"
    if not shear_and_bending:
        return Strength(girder, service, None, suffix, Message("lacks.bonjean"))
    # The strips balance with no regard to the height of G, so a great trim may differ by a share of itself.
    allowed = _DRAFT_MISFIT * particulars.depth + 0.1 * abs(drafts[0] - drafts[1])
    misfits = not loads and any(abs(a - b) > allowed for a, b in zip(shear_and_bending.drafts, drafts, strict=True))
    lacks = (
        Message("lacks.bonjean_fit", aft=shear_and_bending.drafts[0], forward=shear_and_bending.drafts[1])
        if misfits
        else None
    )
    return Strength(girder, service, shear_and_bending, suffix, lacks)


def assessment_of(loaded_case: LoadedCase, strength: Strength) -> Assessment:
    """The strength criteria, with findings for harbour limits and for heavy weights that have no length."""
    findings = []
    if strength.service == "harbour":
        at_sea = max(each.attained or 0.0 for each in replace(strength, service="sea").criteria)
        findings.append(
            caution("warning.harbour_only", share=at_sea) if at_sea > 100 else note("warning.harbour", share=at_sea)
        )
    heavy = _HEAVY * loaded_case.manifest.loading.displacement
    if points := [each for each in loaded_case.manifest.weights if abs(each.mass) > heavy and not each.length]:
        matters = strength.sort_key[0] == Outcome.PASS.rank and _fails_when_spread(loaded_case, points)
        findings.append((caution if matters else note)("warning.point_load", names=tuple(each.name for each in points)))
    return Assessment(Message("rules.strength"), strength.criteria, findings=tuple(findings))


def _fails_when_spread(loaded_case: LoadedCase, weights: Sequence[Weight]) -> bool:
    """Whether the ship would fail if these point weights were spread along it.

    At one point a weight sags the ship most, which flatters one that hogs.
    """
    lpp, loads = loaded_case.ship.particulars.lpp, []
    for each in weights:
        x, half = each.lcg, max(min(_LONGEST_CARGO * lpp / 2, each.lcg, lpp - each.lcg), 0.0)
        loads += [Load(x, x, -each.mass, x), Load(x - half, x + half, each.mass, x)]
    spread = under_load(loaded_case, loads, sheltered=True)
    return bool(spread and spread.sort_key[0] == Outcome.FAIL.rank)
