"""Proofs push the upper bound down. None of them is told a claimed threshold."""
