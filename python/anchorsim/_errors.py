"""What the package raises, and warns with."""

from typing import Optional


class InputError(ValueError):
    """A scenario, a file or an argument is wrong. The message gives the place and the cause.

    `option` is the first argument that the message names, such as "near_miss", or None.
    """

    def __init__(self, message: str = "", option: Optional[str] = None) -> None:
        super().__init__(message)
        self.option = option


class RuleError(RuntimeError):
    """A rule made an illegal choice, left work undone, or raised what is now this one's cause."""


class UsageError(RuntimeError):
    """A call was made at the wrong time, or from the wrong thread. It has changed nothing."""


class InputWarning(UserWarning):
    """What the command line would have printed as a warning."""


for _each in (InputError, RuleError, UsageError, InputWarning):
    _each.__module__ = "anchorsim"
