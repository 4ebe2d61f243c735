"""One call to the Java side: its options, progress, interruption, errors and warnings."""

import re
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from os import PathLike
from typing import Any, TypeVar

import jpype
import numpy as np

from ps_denoise._java import java_class
from ps_denoise._layout import Layout

OptionValue = str | float | bool | PathLike[str] | Sequence[float] | None
Progress = bool | Callable[[float], object]
T = TypeVar("T")

_SECONDS_BETWEEN_LOOKS = 0.1
_ERRORS: dict[str, type[Exception]] = {
    "psdenoise.check.BadInputException": ValueError,
    "java.io.UncheckedIOException": OSError,
    "java.lang.OutOfMemoryError": MemoryError,
}


class DenoiseWarning(UserWarning):
    """A reason to doubt a result, with its remedy."""


def options_as_text(options: Mapping[str, OptionValue], layout: Layout) -> dict[str, str]:
    """The options as a macro would give them. One that is None is left out."""
    texts = {}
    for name, value in options.items():
        key = "axes" if name == "along" else name.lower().rstrip("_")
        if isinstance(value, bool | np.bool_):
            texts[key] = "true" if value else "false"
        elif np.ndim(np.array(value, dtype=object)) > 0:
            listed: Any = value
            ordered = layout.by_spatial_axis(name, listed).values() if key == "psf" else listed
            texts[key] = ",".join(str(number) for number in ordered)
        elif value is not None:
            texts[key] = str(value)
    if any(layout.voxel):
        # The voxel size travels with the array, and must win over a profile's.
        texts["spacing"] = "auto"
    return texts


class Run:
    """The Java side's run, and the notes and warnings that it has given."""

    def __init__(self, options: Mapping[str, str]) -> None:
        self.java = java_class("psdenoise.arrays.ArrayRun")(java_map(options))
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def call(self, work: Callable[[], T], progress: Progress = False, stacklevel: int = 3) -> T:
        """Does the work on another thread, so that this one can take Ctrl-C and show progress."""
        show = _print_progress if progress is True else progress or (lambda fraction: None)
        with ThreadPoolExecutor(1) as thread:
            future = thread.submit(work)
            try:
                while not wait([future], _SECONDS_BETWEEN_LOOKS).done:
                    show(min(0.99, float(self.java.fraction())))
            except BaseException:
                self.java.cancel()
                raise
        try:
            result = future.result()
        except jpype.JException as error:
            kind = _ERRORS.get(str(error.getClass().getName()), RuntimeError)
            raise kind(_in_our_terms(str(error.getMessage()))) from (
                error if kind is RuntimeError else None
            )
        show(1.0)
        self._take_notes(stacklevel + 1)
        return result

    def _take_notes(self, stacklevel: int) -> None:
        for note in list(self.java.notes())[len(self.notes) + len(self.warnings) :]:
            sentence = _in_our_terms(str(note))
            if sentence.startswith("Warning"):
                self.warnings.append(re.sub(r"^Warning( for array[,:]| for|:) ", "", sentence))
                warnings.warn(self.warnings[-1], DenoiseWarning, stacklevel=stacklevel)
            else:
                self.notes.append(re.sub(r"^array[,:] ", "", sentence))


def java_map(entries: Mapping[str, object]) -> Any:
    """A Java map of the same entries in the same order."""
    result = java_class("java.util.LinkedHashMap")()
    for key, value in entries.items():
        result.put(key, value)
    return result


def _in_our_terms(sentence: str) -> str:
    """Here `axes` names the array's axes, so the option of that name is called `along`."""
    return re.sub(r"\baxes=(\w+)", r'along="\1"', sentence).replace(", axes,", ", along,")


def _print_progress(fraction: float) -> None:
    print(f"\rPS Denoise: {fraction:.0%}", end="\n" if fraction >= 1 else "", file=sys.stderr)
