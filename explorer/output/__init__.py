"""Everything that a user sees or keeps. Each view is a function of results."""
