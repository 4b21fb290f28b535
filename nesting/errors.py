"""How a service refuses. Pages and the API turn these into the same answers.

What the caller may not see is Django's `Http404`, and what their role does not allow is its
`PermissionDenied`.
"""

from solvers.errors import Place, Problem


class InvalidError(Exception):
    """The input is wrong (400). `place` is the path to the faulty key, such as `("name",)`."""

    def __init__(self, cause: str, place: Place = ()) -> None:
        self.problem = Problem(place, cause)
        super().__init__(str(self.problem))


class ConflictError(Exception):
    """The write was made against a stale version, or against the thing's state (409).

    `facts` are added to the JSON answer, so that the caller can show what has changed.
    """

    def __init__(self, message: str, **facts: object) -> None:
        self.facts = facts
        super().__init__(message)


class BusyError(Exception):
    """The caller has as much under way as is allowed, and may ask again later (429)."""
