"""How a ship's files stand against the approver's signature."""

from typing import Literal, NamedTuple

from loadingcomputer.model.common.messages import Message


class Seal(NamedTuple):
    """The state of the approver's seal on a ship's files, with the words that tell it.

    An "untrusted" one is whole, but made with a key that this computer has not been told to trust.
    """

    state: Literal["none", "untrusted", "valid", "broken"]
    words: Message

    @property
    def is_broken(self) -> bool:
        return self.state == "broken"


UNSEALED = Seal("none", Message("seal.none"))
