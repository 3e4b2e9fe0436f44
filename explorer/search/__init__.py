"""Putting strategies and proofs to work: on one triple, on a grid, and on the paper."""
