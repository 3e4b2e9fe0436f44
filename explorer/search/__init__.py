"""Putting strategies and proofs to work: on one triple, and on a grid."""
