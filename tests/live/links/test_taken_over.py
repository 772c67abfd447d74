"""A name that passes from one UDP port to another: a restarted sender, or another winch."""

import pytest

from loadingcomputer.live.links.xdr import Field, Figure, Transducer
from loadingcomputer.model.ship.channels import Channel


@pytest.mark.parametrize(("then", "is_believed"), [(265, True), (110, False)])
def test_a_new_port_is_believed_only_if_it_goes_on_from_the_old_ones_figure(then, is_believed):
    transducer = Transducer(Channel(quantity="tension", link="L", name="LOAD", range=(0, 700)))
    sent = [("10.0.0.2:4000", 270)] * 5 + [("10.0.0.2:4001", then)] * 5
    found = [
        transducer.figure_in([Field("WI", "G", load, "", "LOAD")], port, at) for at, (port, load) in enumerate(sent)
    ]
    assert [isinstance(each, Figure) for each in found] == [True] * 5 + [is_believed] * 5
