"""One file a command: its terminal view, its JSON and its table, side by side."""
