"""One module for each command: its `SUMMARY`, `add_arguments` and `run`.

`--help` loads them all, so each imports the API only when it runs.
"""

NAMES = ("check", "prove", "list", "show", "certify", "solve", "audit", "report", "export")
