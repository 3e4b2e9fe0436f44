"""K* and the score. There is one file a method, and choice.py chooses among them."""
