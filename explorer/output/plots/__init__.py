"""Figures as SVG, PNG or PDF. The same results give the same bytes."""
