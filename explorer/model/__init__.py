"""The problem and its claims: triples, profiles, the bound, its repair, and thresholds."""
