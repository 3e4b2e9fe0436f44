"""The exceptions that reach a caller, or decide a command's exit status."""


class InputError(ValueError):
    """Bad input. The message names the cause and is fit to show as it stands."""


class BudgetExhausted(Exception):
    """The exact solver ran out of steps, having established `lower` <= K* <= `upper`.

    `upper` is `math.inf` when no tiling was found, which leaves open whether there is one.
    """

    def __init__(self, lower: int, upper: float) -> None:
        super().__init__(lower, upper)
        self.lower = lower
        self.upper = upper

    def __str__(self) -> str:
        return f"the optimum lies between {self.lower} and {self.upper}; raise `budget` for more"


class Contradiction(RuntimeError):
    """Two parts of the explorer disagree. That is a bug here, never a finding."""


class ClusterError(RuntimeError):
    """The workers cannot be reached or used."""


class NothingRan(RuntimeError):
    """The hunt crashed on every triple of a sweep, so there is nothing to file."""
