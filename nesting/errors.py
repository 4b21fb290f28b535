"""How a service refuses. Pages and the API turn these into the same answers.

What the caller may not see is Django's `Http404`, and what their role does not allow is its
`PermissionDenied`.
"""


class InvalidError(Exception):
    """The input is wrong (400). The message names the place and the cause."""


class ConflictError(Exception):
    """The write was made against a stale version, or against the thing's state (409)."""
