"""The paper's experiment, with the paper's own exact solver."""
