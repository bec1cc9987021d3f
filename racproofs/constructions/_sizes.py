"""Checks of sizes, made before anything is allocated."""

from numbers import Integral

# A scheme's largest array has at most 2^MAX_LOG_ENTRIES entries.
MAX_LOG_ENTRIES = 24
MAX_LOG_EXACT_ENTRIES = 20


def integer_in(name: str, value: int, least: int, most: int) -> int:
    """Return `value` as a Python integer, or refuse it."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise ValueError(f"{name} must be an integer, not {value!r}.")
    if not least <= value <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}.")
    return int(value)


def message_bits(L: int, dimension: int) -> int:
    """Return k for 2^k messages, under Definition 1's condition 1 ≤ k ≤ L."""
    k = dimension.bit_length() - 1
    if not 1 <= k <= L or dimension != 2**k:
        raise ValueError(
            f"A scheme for L = {L} needs 2^k messages with 1 <= k <= L, not {dimension}."
        )
    return k


def require_rac_fits(L: int, k: int, *, exact: bool) -> None:
    """Refuse an encoder whose 2^L × 2^k entries are past the limit."""
    limit = MAX_LOG_EXACT_ENTRIES if exact else MAX_LOG_ENTRIES
    if L + k > limit:
        raise ValueError(
            f"A ({L},{k})-RAC's encoder has 2^{L + k} entries, past the limit of 2^{limit}."
        )


def require_qrac_fits(L: int, k: int) -> None:
    """Refuse states whose 2^L × 2^k × 2^k entries are past the limit."""
    if L + 2 * k > MAX_LOG_ENTRIES:
        raise ValueError(
            f"A ({L},{k})-QRAC's states have 2^{L + 2 * k} entries, "
            f"past the limit of 2^{MAX_LOG_ENTRIES}."
        )
