"""Compiling kernels, caching them, and vector instructions. Knows no mathematics."""
