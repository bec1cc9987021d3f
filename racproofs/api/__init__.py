"""The commands as typed functions. `check`, `list_results` and `show` need no other package.

Each name is loaded when it is first used, so that a command pays only for its own part.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from racproofs.api.certification import Bounds as Bounds
    from racproofs.api.certification import Certification as Certification
    from racproofs.api.certifying import certify as certify
    from racproofs.api.checking import check as check
    from racproofs.api.errors import LimitError as LimitError
    from racproofs.api.errors import UsageError as UsageError
    from racproofs.api.explaining import Definition as Definition
    from racproofs.api.explaining import Explanation as Explanation
    from racproofs.api.explaining import Listing as Listing
    from racproofs.api.explaining import list_results as list_results
    from racproofs.api.explaining import show as show
    from racproofs.api.exporting import Exported as Exported
    from racproofs.api.exporting import export as export
    from racproofs.api.proving import prove as prove
    from racproofs.api.reports import Entry as Entry
    from racproofs.api.reports import Obligation as Obligation
    from racproofs.api.reports import Opinion as Opinion
    from racproofs.api.reports import Report as Report
    from racproofs.api.solving import Solution as Solution
    from racproofs.api.solving import solve as solve
    from racproofs.api.standing import Standing as Standing
    from racproofs.trusted.claims import Clause as Clause
    from racproofs.trusted.claims import Status as Status
    from racproofs.trusted.statements.intervals import Interval as Interval
    from racproofs.trusted.statements.intervals import Problem as Problem

_MODULES = {
    "api.certification": ("Bounds", "Certification"),
    "api.certifying": ("certify",),
    "api.checking": ("check",),
    "api.errors": ("LimitError", "UsageError"),
    "api.explaining": ("Definition", "Explanation", "Listing", "list_results", "show"),
    "api.exporting": ("Exported", "export"),
    "api.proving": ("prove",),
    "api.reports": ("Entry", "Obligation", "Opinion", "Report"),
    "api.solving": ("Solution", "solve"),
    "api.standing": ("Standing",),
    "trusted.claims": ("Clause", "Status"),
    "trusted.statements.intervals": ("Interval", "Problem"),
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"racproofs.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
