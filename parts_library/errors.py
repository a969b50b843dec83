"""The errors that machgen reports to its user without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class MachgenError(Exception):
    """Base of every error that carries a message for the user."""


class InputError(MachgenError):
    """The input is wrong. The message names the key, the cause and the cure."""


class LayoutError(MachgenError):
    """Parts cannot be made or joined as a layout declares them."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The cure for an unknown name: the nearest known one, or else all of them."""
    names = {name.casefold(): name for name in known}
    ending = [name for name in names if name.endswith("." + word.casefold())]
    nearest = ending or get_close_matches(word.casefold(), names, n=1, cutoff=0.6)
    if nearest:
        return "did you mean " + " or ".join(f"'{names[name]}'" for name in nearest) + "?"
    return "choose from " + ", ".join(names.values())
