"""Translates kernel certificates into a Coq project; docs/coq.md describes the mapping."""
