"""Where a UPLC script spends its fee: see docs/fees.md."""

from .places import Cost, Place, Profile, profile

__all__ = ["Cost", "Place", "Profile", "profile"]
