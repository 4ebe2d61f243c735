"""How an array's axes and boxes correspond to those of the Java side."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

import jpype
import numpy as np
from numpy.typing import NDArray

from ps_denoise._java import java_class

JAVA_AXES = "xyztc"
Box = tuple[slice, ...]
Spacing = Sequence[float | None] | None
T = TypeVar("T")

# The largest change that 32-bit floats may make, as a share of the differences between neighbours.
_MOST_ROUNDING = 0.01


class Array(Protocol):
    """A NumPy or Dask array, or any other that can be sliced, such as those of Zarr and h5py."""

    @property
    def shape(self) -> tuple[int, ...]: ...

    @property
    def dtype(self) -> np.dtype[Any]: ...

    def __getitem__(self, box: Any, /) -> Any: ...


@dataclass(frozen=True)
class Layout:
    """An array's axes, shape, type and voxel size."""

    axes: str
    shape: tuple[int, ...]
    dtype: np.dtype[Any]
    voxel: tuple[float, ...]
    """The edges along x, y and z, with 0 where one is not known."""

    @staticmethod
    def of(array: Array, axes: str | None, spacing: Spacing) -> "Layout":
        """Checks what the caller says of an array."""
        shape, dtype = tuple(array.shape), np.dtype(array.dtype)
        if dtype.kind not in "buif":
            raise ValueError(f"The array holds {dtype}; give one of real numbers.")
        if not all(0 < length < 2**31 for length in shape) or not shape:
            raise ValueError(
                f"The array has the shape {shape}; give one of known size with pixels."
            )
        if axes is None and len(shape) > 3:
            raise ValueError(f'The array has {len(shape)} axes; name them, as in axes="zcyx".')
        letters = "zyx"[-len(shape) :] if axes is None else axes.lower()
        if len(set(letters) & set(JAVA_AXES)) != len(letters) or "x" not in letters:
            raise ValueError(f'axes="{axes}" is not valid; use x, and each of tzcy at most once.')
        if len(letters) != len(shape):
            raise ValueError(
                f'axes="{axes}" does not fit the shape {shape}; name each axis of the array.'
                ' To choose which are smoothed, give along, as in along="xyt".'
            )
        layout = Layout(letters, shape, dtype, (0, 0, 0))
        if spacing is None:
            return layout
        edges = layout.by_spatial_axis("spacing", spacing)
        for axis, edge in edges.items():
            if not (axis == "z" if edge is None else 0 < edge < math.inf):
                raise ValueError(f"spacing={spacing} is not valid; give positive numbers.")
        return Layout(letters, shape, dtype, tuple(float(edges.get(a) or 0) for a in "xyz"))

    def by_spatial_axis(self, name: str, values: Sequence[T]) -> dict[str, T]:
        """Values in the order of the array's spatial axes, by the letters of those from x on."""
        spatial = [axis for axis in self.axes if axis in "xyz"]
        if np.ndim(np.array(values, dtype=object)) != 1 or len(values) != len(spatial):
            raise ValueError(
                f"{name}={values} does not fit the array; give a number for each of"
                f" {', '.join(spatial)}."
            )
        return dict(sorted(zip(spatial, values, strict=True), key=lambda pair: pair[0]))

    def for_java(self, values: Sequence[int], absent: int) -> list[int]:
        """One value for each of the array's axes, along x, y, z, t and the channels."""
        return [int(values[self.axes.index(a)]) if a in self.axes else absent for a in JAVA_AXES]

    @property
    def bits(self) -> int:
        """8 or 16 for the integers that Java knows as pixel types, and otherwise 32."""
        return (
            8 * self.dtype.itemsize if self.dtype.kind == "u" and self.dtype.itemsize <= 2 else 32
        )

    def source(self, read: Callable[[Box], Any], title: str = "array") -> Any:
        """The Java side's view of an array, which calls `read` for each box."""

        def transfer(place: Any, values: Any) -> None:
            floats = _as_floats(np.asarray(read(self._box(place))).transpose(self._order))
            values[: floats.size] = floats.ravel()

        return java_class("psdenoise.arrays.ForeignArray")(
            title,
            jpype.JInt[:](self.for_java(self.shape, 1)),
            jpype.JDouble[:](self.voxel),
            self.bits,
            _callback(transfer),
        )

    def target(self, array: NDArray[Any]) -> Any:
        """A Java function that writes boxes into an array with these axes."""

        def transfer(place: Any, values: Any) -> None:
            part = array[self._box(place)].transpose(self._order)
            part[...] = np.asarray(values[: part.size]).reshape(part.shape)

        return _callback(transfer)

    @property
    def _order(self) -> list[int]:
        """The array's axes in Java's storage order, from the slowest."""
        return [self.axes.index(axis) for axis in reversed(JAVA_AXES) if axis in self.axes]

    def _box(self, place: Any) -> Box:
        channel, *rest = np.asarray(place).tolist()
        corner, lengths = [*rest[:4], channel], [*rest[4:], 1]
        indices = [JAVA_AXES.index(axis) for axis in self.axes]
        return tuple(slice(corner[i], corner[i] + lengths[i]) for i in indices)


def _callback(transfer: Callable[[Any, Any], None]) -> Any:
    return jpype.JProxy("java.util.function.BiConsumer", {"accept": transfer}, convert=False)


def _as_floats(values: NDArray[Any]) -> NDArray[np.float32]:
    """Converts to the floats in which the work is done, unless they would lose the image."""
    with np.errstate(over="ignore"):
        floats = np.ascontiguousarray(values, dtype=np.float32)
    if not np.can_cast(values.dtype, np.float32):
        finite = np.isfinite(values)
        exact = values[finite].astype(np.float64)
        error = np.abs(floats[finite] - exact).max(initial=0)
        step = np.abs(np.diff(exact)).max(initial=0)
        if np.isinf(error) or (step > 0 and exact.size >= 64 and error > _MOST_ROUNDING * step):
            raise ValueError(
                "The array has values that 32-bit floats cannot hold or tell apart; subtract an"
                " offset, or rescale it."
            )
    return floats
