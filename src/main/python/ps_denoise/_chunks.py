"""Dask arrays: reading a sample of one, and denoising it chunk by chunk. Dask is optional."""

import itertools
import math
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from ps_denoise._java import java_class
from ps_denoise._layout import JAVA_AXES, Array, Box, Layout
from ps_denoise._run import Run, java_map

# The memory for chunks that are kept while a sample is read, which takes many small boxes of each.
_KEPT_BYTES = 1 << 29


def is_lazy(array: Array) -> bool:
    """Whether it is a Dask array."""
    return "dask.array" in sys.modules and isinstance(array, sys.modules["dask.array"].Array)


def sliceable(array: Any) -> Array:
    """The array itself, or one with the values of a list, a labelled or a masked array."""
    if isinstance(array, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(array), np.float32("nan"), array.data)
    if hasattr(array, "dims") and hasattr(array, "data"):
        return sliceable(array.data)
    result: Array = (
        array if isinstance(getattr(array, "dtype", None), np.dtype) else np.asarray(array)
    )
    return result


def reader(array: Any) -> Callable[[Box], Any]:
    """A function that gives the values of a box. It computes a Dask array's chunks as needed."""
    if not is_lazy(array):
        return lambda box: array[box]
    edges = [np.cumsum((0, *lengths)) for lengths in array.chunks]
    kept: int = max(1, _KEPT_BYTES // (math.prod(array.chunksize) * array.dtype.itemsize))

    @lru_cache(kept)
    def chunk(index: tuple[int, ...]) -> Any:
        return array.blocks[index].compute(scheduler="synchronous")

    def read(box: Box) -> NDArray[Any]:
        values = np.empty([part.stop - part.start for part in box], array.dtype)
        spans = [
            range(
                np.searchsorted(along, part.start, "right") - 1, np.searchsorted(along, part.stop)
            )
            for along, part in zip(edges, box, strict=True)
        ]
        for index in itertools.product(*spans):
            own = tuple(
                slice(along[i], along[i + 1]) for along, i in zip(edges, index, strict=True)
            )
            shared = _intersection(box, own)
            values[_within(shared, box)] = chunk(index)[_within(shared, own)]
        return values

    return read


def denoised(
    array: Any, layout: Layout, plan: Any, types: Mapping[str, np.dtype[Any]]
) -> dict[str, Any]:
    """A Dask array for each of the plan's outputs, whose chunks are computed together."""
    import dask
    import dask.array as da

    if plan.isJoint():
        array = array.rechunk({layout.axes.index("c"): -1})
    widths = dict(zip(JAVA_AXES, plan.margin(), strict=False))
    margin = [int(widths.get(axis, 0)) for axis in layout.axes]
    task = dask.delayed(_Task(array, layout, bytes(plan.toBytes()), dict(types)), traverse=False)
    # The graph of the input is optimised once, and not again for the window of each chunk.
    pieces = array.to_delayed()
    edges = [np.cumsum((0, *lengths)).tolist() for lengths in array.chunks]
    chunks = {key: np.empty(array.numblocks, object) for key in types}
    for index in np.ndindex(array.numblocks):
        box = tuple(slice(along[i], along[i + 1]) for along, i in zip(edges, index, strict=True))
        near = tuple(
            slice(
                max(0, int(np.searchsorted(along, part.start - width, "right")) - 1),
                min(len(along) - 1, int(np.searchsorted(along, part.stop + width))),
            )
            for along, part, width in zip(edges, box, margin, strict=True)
        )
        window = tuple(
            slice(along[part.start], along[part.stop])
            for along, part in zip(edges, near, strict=True)
        )
        results = task.run(pieces[near].tolist(), window, box)
        shape = tuple(part.stop - part.start for part in box)
        for key, dtype in types.items():
            chunks[key][index] = da.from_delayed(results[key], shape, dtype)
    return {key: da.block(grid.tolist()) for key, grid in chunks.items()}


@dataclass(frozen=True, eq=False)
class _Task:
    """What denoising a chunk needs. It can be pickled, so other processes can run it."""

    array: Any
    layout: Layout
    plan: bytes
    types: dict[str, np.dtype[Any]]

    def run(self, pieces: list[Any], window: Box, box: Box) -> dict[str, NDArray[Any]]:
        """Denoises a box from the chunks around it, which fill the `window`."""
        near, far = np.block(pieces), reader(self.array)

        def read(wanted: Box) -> Any:
            # Following the drift of a series, or the edge of padding, may lead beyond the margin.
            inside = _intersection(wanted, window) == wanted
            return near[_within(wanted, window)] if inside else far(wanted)

        shape = [part.stop - part.start for part in box]
        images = {key: np.empty(shape, dtype) for key, dtype in self.types.items()}
        run = Run({})
        run.call(
            lambda: _plan(self.plan).apply(
                self.layout.source(read),
                jpype.JLong[:](self.layout.for_java([part.start for part in box], 0)),
                jpype.JInt[:](self.layout.for_java(shape, 1)),
                java_map({key: self.layout.target(image) for key, image in images.items()}),
                run.java,
            )
        )
        return images


@lru_cache(4)
def _plan(serial: bytes) -> Any:
    return java_class("psdenoise.arrays.ChunkPlan").fromBytes(serial)


def _intersection(first: Box, second: Box) -> Box:
    pairs = zip(first, second, strict=True)
    return tuple(slice(max(a.start, b.start), min(a.stop, b.stop)) for a, b in pairs)


def _within(box: Box, outer: Box) -> Box:
    """A box, counted from the corner of one that holds it."""
    pairs = zip(box, outer, strict=True)
    return tuple(slice(a.start - b.start, a.stop - b.start) for a, b in pairs)
