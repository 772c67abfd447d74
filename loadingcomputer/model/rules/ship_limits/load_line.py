"""Load Lines Convention, article 12: the condition's load line stays above water. It applies to every ship."""

from contextlib import suppress

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.findings import caution
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import NOISE, Assessment, Criterion, Outcome, Unit
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.rules.loaded_case import LoadedCase


def check(loaded_case: LoadedCase) -> Assessment:
    """The draft amidships against the load line, with an allowance in water lighter than the sea."""
    ship, loading = loaded_case.ship, loaded_case.floating.loading
    mark, allowance = ship.particulars.load_lines[loaded_case.load_line], 0.0
    if loading.water_density < SEA_WATER:
        # The ship may lie deeper by what it will rise on reaching the sea; lighter than fresh earns no more.
        with suppress(FoundersError):  # at sea its draft may be less than its tables go to
            fresh, salt = (
                ship.buoyancy.waterline(loading._replace(water_density=density), 0.0).draft_at(ship.particulars.lpp / 2)
                for density in (max(loading.water_density, 1.0), SEA_WATER)
            )
            allowance = fresh - salt
    line = Message(f"load_line.{loaded_case.load_line}")
    step = Message("working.load_line", line=line, mark=mark, allowance=allowance, density=loading.water_density)
    criterion = Criterion(
        "load_line.draft", "Load Lines art. 12", Unit.METRE, loaded_case.draft, mark + allowance, True, working=(step,)
    )
    by_allowance = ship.rule_data.river and loaded_case.draft > mark + NOISE and criterion.outcome is Outcome.PASS
    findings = (caution("warning.river_mark", draft=loaded_case.draft, mark=mark),) if by_allowance else ()
    return Assessment(Message("rules.load_line"), (criterion,), findings=findings)
