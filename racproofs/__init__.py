"""A proof checker for random access codes. The commands are functions in `racproofs.api`."""

__version__ = "0.1.0"
