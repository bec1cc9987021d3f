"""Everything that a referee has to believe. It uses the standard library and exact numbers only."""
