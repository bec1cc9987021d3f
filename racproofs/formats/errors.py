"""What a reader raises in place of an answer."""


class FormatError(ValueError):
    """Input that cannot be read as asked; one sentence names the file, the place and the cause."""


class TooLarge(FormatError):
    """Input past a stated limit, refused before the memory is spent."""


def shown(value: object, limit: int = 40) -> str:
    """A user's text, quoted for a one-line message: short, and free of control characters."""
    text = str(value)
    return repr(text if len(text) <= limit else text[: limit - 1] + "…")
