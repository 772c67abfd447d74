"""An approver's Ed25519 keys, as PEM files. cryptography is imported late, as a ship with no seal needs none."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from loadingcomputer.files.disk.places import trusted_key_folders
from loadingcomputer.files.disk.whole_files import check_name, read_bytes, reason_of, write_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import Message

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey


def key_id(key: Ed25519PublicKey) -> str:
    """A key's short name: the first 16 hex digits of its SHA-256."""
    return hashlib.sha256(key.public_bytes_raw()).hexdigest()[:16]


def _public_text(key: Ed25519PublicKey) -> bytes:
    from cryptography.hazmat.primitives import serialization as pem

    return key.public_bytes(pem.Encoding.PEM, pem.PublicFormat.SubjectPublicKeyInfo)


def make_key(path: Path, passphrase: str = "") -> Path:
    """Makes a key pair, with the private key at `path`, and returns the public key's file.

    It refuses to write over a private key.
    """
    from cryptography.hazmat.primitives import serialization as pem
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

    check_name(path)
    key, public = Ed25519PrivateKey.generate(), path.with_name(f"{path.name}.pub")
    locked = pem.BestAvailableEncryption(passphrase.encode()) if passphrase else pem.NoEncryption()
    try:
        with open(path, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as stream:
            stream.write(key.private_bytes(pem.Encoding.PEM, pem.PrivateFormat.PKCS8, locked))
    except FileExistsError:
        raise InputError(path, Message("seal.key_exists")) from None
    except OSError as error:
        raise InputError(path, Message("input.unwritable", reason=reason_of(error))) from None
    write_bytes(public, _public_text(key.public_key()))
    return public


def private_key(path: Path, passphrase: Callable[[], str]) -> Ed25519PrivateKey:
    """The private key in a PEM file. `passphrase` is called only if the key is encrypted."""
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives import serialization as pem
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

    data = read_bytes(path)
    with suppress(ValueError, TypeError, UnsupportedAlgorithm):
        key = pem.load_pem_private_key(data, passphrase().encode() if b"ENCRYPTED" in data else None)
        if isinstance(key, Ed25519PrivateKey):
            return key
    raise InputError(path, Message("seal.bad_private_key"))


def public_key(path: Path) -> Ed25519PublicKey:
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives import serialization as pem
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    data = read_bytes(path)
    with suppress(ValueError, UnsupportedAlgorithm):
        if isinstance(key := pem.load_pem_public_key(data), Ed25519PublicKey):
            return key
    raise InputError(path, Message("seal.bad_public_key"))


def trust(key: Ed25519PublicKey) -> None:
    """Adds the key to the user's trusted keys."""
    folder = trusted_key_folders()[0]
    with suppress(OSError):  # writing then says why
        folder.mkdir(parents=True, exist_ok=True)
    write_bytes(folder / f"{key_id(key)}.pub", _public_text(key))


def is_trusted(key: Ed25519PublicKey, ship_folder: Path) -> bool:
    """Whether the key is in a folder of trusted keys. A file in the ship's own folder never counts."""
    for path in (path for folder in trusted_key_folders() for path in folder.glob("*.pub")):
        with suppress(InputError):
            if not path.resolve().is_relative_to(ship_folder.resolve()) and public_key(path) == key:
                return True
    return False
