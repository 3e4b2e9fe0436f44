"""Guessing a file's layout, where the user states none. Start at table.py."""
