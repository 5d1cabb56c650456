"""The errors that the product raises on purpose."""


class InputError(Exception):
    """Input or usage that is refused. The command prints it and exits with 2."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


class UnwritableError(InputError):
    """The disk, not the input, is at fault."""


class SolverError(Exception):
    """A structure that could not be solved. Its verdicts become undecided."""

    def __init__(self, cause: str, guids: tuple[str, ...] = ()) -> None:
        super().__init__(cause, guids)
        self.cause = cause
        self.guids = guids

    def __str__(self) -> str:
        return self.cause


class CheckCrashed(RuntimeWarning):
    """A defect of the product stopped a family of checks. Its verdict is undecided."""
