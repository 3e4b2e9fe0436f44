"""Each plot is a function that returns a figure. figure.py saves one."""
