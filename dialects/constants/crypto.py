"""Hashes and signatures. As on a node, libsodium and libsecp256k1 check the signatures.

A key or a signature that cannot be one is a failure; one that only does not fit is `False`.
"""

from collections.abc import Callable
from typing import Any

from .libraries import library
from .values import Failure


def digest(algorithm: str, **options: Any) -> Callable[[bytes], bytes]:
    def run(message: bytes) -> bytes:
        import hashlib

        return hashlib.new(algorithm, message, **options).digest()

    return run


def keccak(message: bytes) -> bytes:
    return library("Crypto.Hash.keccak", "keccak_256").new(data=message, digest_bits=256).digest()


def ripemd(message: bytes) -> bytes:
    return library("Crypto.Hash.RIPEMD160", "ripemd_160").new(message).digest()


def _expect_lengths(builtin: str, **parts: tuple[bytes, int]) -> None:
    for what, (content, length) in parts.items():
        if len(content) != length:
            raise Failure(f"{builtin}: the {what} must have {length} bytes")


def verify_ed25519(key: bytes, message: bytes, signature: bytes) -> bool:
    name = "verifyEd25519Signature"
    _expect_lengths(name, key=(key, 32), signature=(signature, 64))
    try:
        library("nacl.signing", name).VerifyKey(key).verify(message, signature)
    except library("nacl.exceptions", name).BadSignatureError:
        return False
    return True


def verify_ecdsa(key: bytes, message: bytes, signature: bytes) -> bool:
    name = "verifyEcdsaSecp256k1Signature"
    _expect_lengths(name, key=(key, 33), message=(message, 32), signature=(signature, 64))
    keys, ecdsa = library("coincurve", name), library("coincurve.ecdsa", name)
    try:
        parsed, encoded = (
            keys.PublicKey(key),
            ecdsa.cdata_to_der(ecdsa.deserialize_compact(signature)),
        )
    except ValueError:
        raise Failure(f"{name}: the key or the signature is malformed") from None
    return parsed.verify(encoded, message, hasher=None)


def verify_schnorr(key: bytes, message: bytes, signature: bytes) -> bool:
    name = "verifySchnorrSecp256k1Signature"
    _expect_lengths(name, key=(key, 32), signature=(signature, 64))
    try:
        parsed = library("coincurve", name).PublicKeyXOnly(key)
    except ValueError:
        raise Failure(f"{name}: the key is not on the curve") from None
    return parsed.verify(signature, message)
