"""What names mean."""

import unicodedata


def fold(name: str) -> str:
    """The key under which names match, whatever their case, accents, spacing or underscores."""
    letters = unicodedata.normalize("NFKD", name.replace("_", " "))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).casefold().split())
