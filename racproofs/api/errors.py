"""The two ways in which a call is refused. Each message is one sentence that names the cause."""


class UsageError(Exception):
    """A wrong call, nothing to check, or a file that cannot be read or written."""


class LimitError(Exception):
    """The request is past a stated limit, so there is no verdict."""
