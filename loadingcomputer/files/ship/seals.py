"""The approver's signature on every file in a ship's folder."""

import hashlib
import json
import os
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

import tomli_w

from loadingcomputer.files.disk.names import LINKS_FILE, SEAL_FILE
from loadingcomputer.files.disk.whole_files import read_bytes, reason_of, write_text
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.ship.approver_keys import is_trusted, key_id
from loadingcomputer.files.toml.toml_file import FORMAT, parse_toml
from loadingcomputer.model.common.fields import Name, Record
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.seal import UNSEALED, Seal

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

_MOST_NAMED = 5
_MADE_BY_WINDOWS = ("desktop.ini", "thumbs.db")


class _Manifest(Record):
    """What a seal signs: who sealed, when, with which key, and the SHA-256 of each file."""

    by: Name
    at: Name
    public_key: Name
    files: Mapping[str, str]

    @property
    def signed_bytes(self) -> bytes:
        return json.dumps(["loadingcomputer seal", FORMAT, self.model_dump()], sort_keys=True).encode()

    def text(self, signature: str) -> str:
        return tomli_w.dumps({"format": FORMAT, "signature": signature, **self.model_dump()})


def _digests(folder: Path) -> dict[str, str]:
    """The SHA-256 of each file that a seal covers, by its name in the folder.

    A link to a folder is not followed, so it is refused: what lies behind it would go unsigned.
    """

    def refuse(error: OSError) -> None:
        raise InputError(error.filename, Message("input.unreadable", reason=reason_of(error)))

    found = {}
    for parent, folders, files in os.walk(folder, onerror=refuse):
        for path in (Path(parent, name) for name in (*files, *folders)):
            name = unicodedata.normalize("NFC", path.relative_to(folder).as_posix()).encode(errors="replace").decode()
            if os.path.isfile(path) and name not in (SEAL_FILE, LINKS_FILE):
                found[name] = hashlib.sha256(read_bytes(path)).hexdigest()
            elif name not in (SEAL_FILE, LINKS_FILE) and (path.is_symlink() or not path.is_dir()):
                raise InputError(path, Message("seal.not_a_file"))
    return dict(sorted(found.items()))


def write_seal(folder: Path, key: "Ed25519PrivateKey", by: str) -> list[str]:
    """Signs the folder's files and writes the seal. Returns the names of the files that it covers."""
    public, today = key.public_key().public_bytes_raw().hex(), f"{datetime.now(UTC):%Y-%m-%d}"
    manifest = _Manifest(by=by, at=today, public_key=public, files=_digests(folder))
    write_text(folder / SEAL_FILE, manifest.text(key.sign(manifest.signed_bytes).hex()))
    return list(manifest.files)


def _fault_of(path: Path, signed: str | None, is_there: bool) -> str:
    """The message key for how a file differs from the seal.

    What Windows does to a folder unasked breaks the seal too, but is told apart.
    """
    if signed is None:
        return "seal.added_by_windows" if path.name.lower() in _MADE_BY_WINDOWS else "seal.added"
    if not is_there:
        return "seal.removed"
    with suppress(InputError):
        plain = read_bytes(path).replace(b"\r\n", b"\n")
        if signed in (hashlib.sha256(data).hexdigest() for data in (plain, plain.replace(b"\n", b"\r\n"))):
            return "seal.line_endings"
    return "seal.changed"


def seal_of(folder: Path) -> Seal:
    """The state of a folder's seal: absent, broken, or whole with a key that is trusted or is not."""
    if not os.path.lexists(path := folder / SEAL_FILE):
        return UNSEALED
    # Here, as only a sealed ship needs them.
    from cryptography.exceptions import InvalidSignature
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    try:
        data = parse_toml(read_bytes(path).decode(), path)
        signature, manifest = str(data.pop("signature", "")), _Manifest.model_validate(data)
        key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(manifest.public_key))
        key.verify(bytes.fromhex(signature), manifest.signed_bytes)
    except (ValueError, InvalidSignature):
        return Seal("broken", Message("seal.forged"))
    try:
        now = _digests(folder)
    except InputError as error:
        return Seal("broken", Message("seal.broken", what=str(error)))
    faults = [
        Message(_fault_of(folder / name, manifest.files.get(name), name in now), name=name)
        for name in sorted({*now, *manifest.files})
        if now.get(name) != manifest.files.get(name)
    ]
    if faults:
        more = [Message("input.more_faults", count=len(faults) - _MOST_NAMED)] if faults[_MOST_NAMED:] else []
        return Seal("broken", Message("seal.broken", what=(*faults[:_MOST_NAMED], *more)))
    values = {"by": manifest.by, "at": manifest.at, "key": key_id(key)}
    if is_trusted(key, folder):
        return Seal("valid", Message("seal.valid", **values))
    return Seal("untrusted", Message("seal.untrusted", **values))
