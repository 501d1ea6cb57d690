"""Files, which go to the engine as they are."""

from os import PathLike
from pathlib import Path

from ._messages import BadInput

# A name and its bytes.
File = tuple[str, bytes]


def read(path: str | PathLike[str]) -> File:
    try:
        return Path(path).name, Path(path).expanduser().read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise BadInput(
            f"{str(path)[:200]!r} could not be read: {cause}. Give the path of a file."
        ) from error
