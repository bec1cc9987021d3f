"""The oracles: rules that conclude a kernel sentence from a witness for one (L, k)."""
