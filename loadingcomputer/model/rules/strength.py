"""Still-water shear force and bending moment, as shares of the class's limits."""

from typing import NamedTuple

import numpy as np

from loadingcomputer.model.buoyancy import Waterline
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.criteria import Criterion, Findings, Unit
from loadingcomputer.model.girder import Girder, Stresses
from loadingcomputer.model.loading import Loading
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules.subject import Subject

KINDS = ("shear", "moment")
_CLAUSE = "IACS UR S1"
_DRAFT_MISFIT, _HEAVY = 0.03, 0.05  # of her depth, and of her displacement


class Strength(NamedTuple):
    """`stresses` is None beyond her Bonjean table. `suffix` marks the criteria that are under an operation's load."""

    girder: Girder
    service: str
    stresses: Stresses | None
    suffix: str = ""

    def shares(self, stresses: Stresses) -> Array:
        """In per cent, by shear or moment and place; NaN where there is no limit."""
        limits = self.girder.limits_at(self.service, stresses.places)
        shares: Array = 100 * stresses.forces / np.where(stresses.forces < 0, limits[:, 0], limits[:, 1])
        return shares

    @property
    def criteria(self) -> tuple[Criterion, ...]:
        ids, stresses = [f"strength.{kind}{self.suffix}" for kind in KINDS], self.stresses
        if not stresses:
            return tuple(
                Criterion(id, _CLAUSE, Unit.PERCENT, None, 100.0, True, Message("lacks.bonjean")) for id in ids
            )
        shares, found = np.nan_to_num(self.shares(stresses), nan=-1.0), []
        for row, place in enumerate(shares.argmax(axis=1).tolist()):
            x, force, share = (
                float(each) for each in (stresses.places[place], stresses.forces[row, place], shares[row, place])
            )
            frame = self.girder.frame_at(x)
            step = Message(
                f"working.{('shear', 'hogging' if force > 0 else 'sagging')[row]}",
                place=Message("working.at_x" if frame is None else "working.at_frame", x=x, frame=frame),
                force=force,
                share=share,
                service=Message(f"service.{self.service}"),
            )
            found.append(Criterion(ids[row], _CLAUSE, Unit.PERCENT, share, 100.0, True, working=(step,)))
        return tuple(found)


def as_loaded(subject: Subject) -> Strength | None:
    """None for a ship with no strength data, and for a loading that only stands in for hers."""
    return _strength(subject, subject.manifest.spread, subject.floating.upright, "")


def under_load(subject: Subject, loading: Loading, x: float, upright: Waterline | None = None) -> Strength | None:
    """What `loading` has beyond the subject's own comes into the hull at `x`, as a force and a couple."""
    own, spread = subject.manifest.loading, subject.manifest.spread
    if spread is None:
        return None
    mass, moment = loading.displacement - own.displacement, loading.moment[0] - own.moment[0]
    rows = [(x, x, mass, x), (x, x, 1.0, x + moment - mass * x), (x, x, -1.0, x)]
    return _strength(subject, np.concatenate([spread, rows]), upright or subject.floating.upright, "_loaded")


def _strength(subject: Subject, spread: Array | None, upright: Waterline, suffix: str) -> Strength | None:
    girder, manifest, lpp = subject.ship.girder, subject.manifest, subject.ship.particulars.lpp
    if not girder or spread is None:
        return None
    stresses = girder.stresses(
        spread, manifest.loading.water_density, (upright.draft_at(0.0), upright.draft_at(lpp)), lpp
    )
    return Strength(
        girder, "harbour" if manifest.in_harbour and "harbour" in girder.limits else "sea", stresses, suffix
    )


def findings_of(subject: Subject, strength: Strength) -> Findings:
    warnings, main, stresses = [], subject.ship.particulars, strength.stresses
    if strength.service == "harbour":
        at_sea = max(each.attained or 0.0 for each in strength._replace(service="sea").criteria)
        warnings.append(Message("warning.harbour_only" if at_sea > 100 else "warning.harbour", share=at_sea))
    if stresses and abs(sum(stresses.drafts) / 2 - subject.draft) > _DRAFT_MISFIT * main.depth:
        warnings.append(Message("warning.bonjean_misfit", draft=sum(stresses.drafts) / 2))
    heavy = _HEAVY * subject.manifest.loading.displacement
    if names := tuple(each.name for each in subject.manifest.weights if abs(each.mass) > heavy and not each.length):
        warnings.append(Message("warning.point_load", names=names))
    return Findings(Message("rules.strength"), strength.criteria, warnings=tuple(warnings))
