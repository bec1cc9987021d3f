"""A proof checker for random access codes."""
