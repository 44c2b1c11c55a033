"""Instances from files and back. `docs/formats.md` is the reference.

bytes → `decoding` → text → `detection` → one format's parser → `Graph` → `assembly` → `Instance`
"""

from algorithm.formats.limits import FILE_LIMITS, PAGE_LIMITS, Limits
from algorithm.formats.native import write_json
from algorithm.formats.reader import read, read_bytes

__all__ = ["FILE_LIMITS", "PAGE_LIMITS", "Limits", "read", "read_bytes", "write_json"]
