"""Holds a LaTeX manuscript's tables and theorems against the certificates."""

from racproofs.report.audit.auditing import audit
from racproofs.report.audit.findings import Audit, Finding, Item, Kind

__all__ = ["Audit", "Finding", "Item", "Kind", "audit"]
