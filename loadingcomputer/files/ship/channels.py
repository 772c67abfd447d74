"""A ship's channels, checked against its tanks, marks and gear."""

from loadingcomputer.files.ship.schema import ShipFile
from loadingcomputer.files.toml.validation import entry
from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.ship.channels import OF_A_CRANE, OF_THE_WIRE, Channel, Quantity
from loadingcomputer.model.ship.ship import usual_marks

_URGENT, _LONGEST_BLIND = (*OF_THE_WIRE, *OF_A_CRANE), 10.0


def checked_channels(file: ShipFile) -> tuple[Channel, ...]:
    """The ship's channels. One is refused if it names what the ship lacks, repeats another or goes stale too late."""
    cranes = [crane.name for crane in file.cranes]
    known = {
        Quantity.TANK: ("tank", [tank.id for tank in file.tanks]),
        Quantity.DRAFT: ("mark", [mark.name for mark in file.draft_marks or usual_marks(file.particulars)]),
        Quantity.CRANE_LOAD: ("crane", cranes + [point.name for point in file.lifting_points]),
        Quantity.OUTREACH: ("crane", cranes),
        Quantity.SLEW: ("crane", cranes),
    }
    seen: set[object] = set()
    urgent = {each.link for each in file.channels if each.quantity in _URGENT}
    for index, channel in enumerate(file.channels):
        place, (kind, names) = f"channels{entry(index)}", known.get(channel.quantity, ("", []))
        if kind and channel.of not in names:
            raise RefusalError(unknown(f"input.unknown_{kind}", channel.of, names), f"{place}.of")
        if channel.quantity in OF_THE_WIRE and not (file.anchor_handling or file.towing):
            raise RefusalError(Message("input.no_anchor_handling_gear"), place)
        is_urgent = channel.quantity in _URGENT or (channel.quantity is Quantity.HEARTBEAT and channel.link in urgent)
        if is_urgent and channel.stale_after > _LONGEST_BLIND:
            raise RefusalError(Message("channel.too_patient", most=_LONGEST_BLIND), f"{place}.stale_after")
        named = channel.name, channel.talker, channel.xdr_type
        address = channel.link, named if channel.name else (channel.device, channel.addresses[0])
        if channel.key in seen or address in seen:
            raise RefusalError(Message("channel.twice"), place)
        seen |= {channel.key, address}
    return file.channels
