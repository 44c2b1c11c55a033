"""Bad input and broken claims are different failures, so they are different exceptions."""

from collections.abc import Sequence

_EDGES_NAMED = 20


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place."""


class DisconnectedError(InputError):
    """The graph has `components` connected components, the largest of `largest` vertices."""

    def __init__(self, message: str, components: int, largest: int) -> None:
        super().__init__(message)
        self.components = components
        self.largest = largest


class UncoverableError(InputError):
    """No link covers the tree edges in `edges`, each a (parent, child) pair."""

    def __init__(self, edges: Sequence[tuple[str, str]]) -> None:
        self.edges = tuple(edges)
        named = ", ".join(f"{upper} – {lower}" for upper, lower in self.edges[:_EDGES_NAMED])
        if len(edges) > _EDGES_NAMED:
            named += f" and {len(edges) - _EDGES_NAMED} more"
        count = "the tree edge" if len(edges) == 1 else f"these {len(edges)} tree edges:"
        super().__init__(f"no link covers {count} {named}")


class ClaimError(RuntimeError):
    """A claim of the paper failed at event number `step`: a fault in the code or the reading."""

    def __init__(self, claim: str, step: int, detail: str) -> None:
        super().__init__(f"{claim} fails at step {step}: {detail}")
        self.claim = claim
        self.step = step
