"""Nagamochi's (1.92 + ε)-approximation for tree augmentation, as a stream of events."""

from algorithm.errors import ClaimError, InputError, UncoverableError
from algorithm.instance import Instance

__all__ = ["ClaimError", "InputError", "Instance", "UncoverableError"]
