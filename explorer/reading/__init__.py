"""Reading the profiles that users hand in. Start at profiles.py."""
