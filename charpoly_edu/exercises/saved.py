"""The file in which progress is kept. docs/practice.md describes its format."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any, TypedDict

from filelock import FileLock

FILE_NAME = "charpoly-progress.json"
SETTING = "CHARPOLY_EDU_PROGRESS"
"""An environment variable: the path of another file, or "off"."""
FORMAT, VERSION = "charpoly-edu-progress", 1
LOCK_SECONDS = 5


class Attempt(TypedDict):
    """The work on one problem."""

    method: str
    answers: dict[str, list[list[str]]]
    """By label, the entries as last typed, right or not."""
    accepted: list[str]
    choices: dict[str, str]
    hints: dict[str, int]
    mistakes: list[str]
    """One for each wrong try: the name of the mistake, or "" if none fitted."""
    solved: bool


class Contents(TypedDict):
    attempts: dict[str, Attempt]
    current: dict[str, str]
    """For the problem with which a widget opens, the one that the learner has moved on to."""


def new_attempt(method: str) -> Attempt:
    return Attempt(
        method=method, answers={}, accepted=[], choices={}, hints={}, mistakes=[], solved=False
    )


ATTEMPT = {
    "method": str,
    "answers": {str: [[str]]},
    "accepted": [str],
    "choices": {str: str},
    "hints": {str: int},
    "mistakes": [str],
    "solved": bool,
}
CONTENTS = {"attempts": {str: ATTEMPT}, "current": {str: str}}


def _conforms(value: Any, schema: Any) -> bool:
    if isinstance(schema, list):
        return isinstance(value, list) and all(_conforms(x, schema[0]) for x in value)
    if not isinstance(schema, dict):
        return isinstance(value, schema)
    if not isinstance(value, dict):
        return False
    if str in schema:
        return all(_conforms(x, schema[str]) for x in value.values())
    return all(_conforms(value.get(key), part) for key, part in schema.items())


class UnusableFileError(Exception):
    """The file is there, but is not ours to write."""


class Store:
    """Each change is made to the file's latest contents under a lock, so notebooks can share it.

    While the file cannot be used, the work goes on in memory and `trouble` says why.
    """

    def __init__(self) -> None:
        setting = os.environ.get(SETTING) or FILE_NAME
        self.path = None if setting == "off" else Path(setting).absolute()
        self.trouble = ""
        self.contents = Contents(attempts={}, current={})
        self._unsaved: list[Callable[[Contents], object]] = []
        self.refresh()

    def refresh(self) -> None:
        if self.path and not self._unsaved:
            try:
                self.contents, self.trouble = _load(self.path), ""
            except (UnusableFileError, OSError) as error:
                self._report(error)

    def change(self, edit: Callable[[Contents], object]) -> None:
        edit(self.contents)
        if self.path is None:
            return
        self._unsaved.append(edit)
        try:
            with FileLock(self.path.with_name(f".{self.path.name}.lock"), timeout=LOCK_SECONDS):
                latest = _load(self.path)
                for unsaved in self._unsaved:
                    unsaved(latest)
                _replace(self.path, latest)
        except (UnusableFileError, OSError) as error:
            self._report(error)
        else:
            self.contents, self._unsaved, self.trouble = latest, [], ""

    def _report(self, error: Exception) -> None:
        name = self.path.name if self.path else FILE_NAME
        if isinstance(error, OSError):
            cause = f"cannot be written here ({error.strerror or 'it is in use'})"
        else:
            cause = f"{error}. It has been left as it is; rename it to start a new one"
        self.trouble = f"Progress is not being saved: {name} {cause}."


def _load(path: Path) -> Contents:
    try:
        data = json.loads(path.read_bytes())
    except FileNotFoundError:
        return Contents(attempts={}, current={})
    except (ValueError, RecursionError):
        raise UnusableFileError("is damaged") from None
    if not _conforms(data, {"format": str, "version": int}) or data["format"] != FORMAT:
        raise UnusableFileError("is not a progress file")
    if data["version"] > VERSION:
        raise UnusableFileError("comes from a newer release")
    if not _conforms(data, CONTENTS):
        raise UnusableFileError("is damaged")
    return Contents(attempts=data["attempts"], current=data["current"])


def _replace(path: Path, contents: Contents) -> None:
    """A crash leaves the old file or the new one, never half of either."""
    with NamedTemporaryFile("w", dir=path.parent, prefix=f".{path.name}.", delete=False) as file:
        try:
            json.dump({"format": FORMAT, "version": VERSION, **contents}, file)
            file.flush()
            os.fsync(file.fileno())
            file.close()
            Path(file.name).replace(path)
        finally:
            file.close()
            Path(file.name).unlink(missing_ok=True)
