"""Reading the files that users hand in: profiles, and filed reports."""
