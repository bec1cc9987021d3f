"""Readers of the files that users already have, and writers for other tools."""
