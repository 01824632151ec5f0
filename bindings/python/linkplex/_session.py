"""Calls to the C++ library, with its errors as exceptions and its notes as warnings."""
import atexit
import contextlib
import os
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextvars import ContextVar
from types import FrameType
from typing import Any, TypeVar

Value = TypeVar("Value")

_progress_wanted: bool | None = None
_held_notes: ContextVar[list[str] | None] = ContextVar("held_notes", default=None)


class LinkplexError(Exception):
    """Bad input, or a file that cannot be read or written."""

    __module__ = "linkplex"


class LinkplexWarning(UserWarning):
    """A note on what was assumed, dropped or estimated."""

    __module__ = "linkplex"


def show_progress(shown: bool | None) -> None:
    """Say whether long work shows its progress. With None, it does in terminals and notebooks."""
    global _progress_wanted
    _progress_wanted = shown


class _Calls:
    """The calls that this process has under way."""

    def __init__(self) -> None:
        self.start_afresh()

    def start_afresh(self) -> None:
        """A forked child has none of its parent's threads, and so none of their calls."""
        self._changed = threading.Condition()
        self._running: list[int] = []
        self._exiting_thread: int | None = None

    @contextlib.contextmanager
    def under_way(self) -> Iterator[None]:
        changed, running = self._changed, self._running
        try:
            with changed:
                running.append(threading.get_ident())
            self.end_thread_at_exit()
            yield
        finally:
            with changed:
                running.remove(threading.get_ident())
                changed.notify_all()

    def end_thread_at_exit(self) -> None:
        if self._exiting_thread not in (None, threading.get_ident()):
            raise SystemExit

    def stop_for_exit(self) -> None:
        """Python would end a daemon thread wherever it stands, which C++ does not survive."""
        with self._changed:
            self._exiting_thread = threading.get_ident()
            self._changed.wait_for(lambda: set(self._running) <= {self._exiting_thread})


_calls = _Calls()
atexit.register(_calls.stop_for_exit)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_calls.start_afresh)


class _Listener:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self.quiet_until = time.monotonic() + 0.5
        self.has_shown = False

    def show_progress(self, task: str, percent: float) -> None:
        _calls.end_thread_at_exit()
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        wanted = watched if _progress_wanted is None else _progress_wanted
        if wanted and task and time.monotonic() > self.quiet_until:
            self.has_shown = True
            print(f"\r{percent:3.0f}% {task:50}", end="", file=sys.stderr, flush=True)

    def finish(self, notes: list[str], error: str) -> None:
        self.notes += notes
        if error:
            raise LinkplexError(error)


@contextlib.contextmanager
def notes_held() -> Iterator[list[str]]:
    """This thread's notes go into the list, and give no warning."""
    notes: list[str] = []
    token = _held_notes.set(notes)
    try:
        yield notes
    finally:
        _held_notes.reset(token)


def warn_caller(note: str) -> None:
    if (held := _held_notes.get()) is not None:
        held.append(note)
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, LinkplexWarning, stacklevel=level)


def call(routine: Callable[..., Value], *arguments: object) -> Value:
    listener = _Listener()
    try:
        with _calls.under_way():
            return routine(listener, *arguments)
    finally:
        if listener.has_shown:
            print(f"\r{'':55}\r", end="", file=sys.stderr, flush=True)
        for note in listener.notes:
            warn_caller(note)


def as_words(value: Any) -> list[bytes]:
    if isinstance(value, (str, bytes, os.PathLike)):
        word = os.fsencode(value)
        if b"\0" in word:
            raise LinkplexError(f"{value!r} holds a null character")
        return [word]
    if isinstance(value, Iterable):
        return [word for item in value for word in as_words(item)]
    return [str(value).lower().encode()]


def as_settings(settings: Mapping[str, Any]) -> dict[str, list[bytes]]:
    """The library checks the values. None leaves its default."""
    return {name: as_words(value) for name, value in settings.items() if value is not None}
