"""The commands as typed functions. Only `prove` and a second judge need any other package."""

from racproofs.api.checking import check
from racproofs.api.explaining import Definition, Explanation, Listing, list_results, show
from racproofs.api.proving import prove
from racproofs.api.reports import Entry, Obligation, Opinion, Report, UsageError
from racproofs.trusted.claims import Clause, Status

__all__ = [
    "Clause",
    "Definition",
    "Entry",
    "Explanation",
    "Listing",
    "Obligation",
    "Opinion",
    "Report",
    "Status",
    "UsageError",
    "check",
    "list_results",
    "prove",
    "show",
]
