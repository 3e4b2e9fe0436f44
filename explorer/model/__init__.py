"""The problem itself: triples, the residue bound, the exact solver and the score."""
