"""Denoising an array."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from ps_denoise import _chunks
from ps_denoise._layout import Array, Layout, Spacing
from ps_denoise._run import OptionValue, Progress, Run, java_map, options_as_text


@dataclass(frozen=True)
class Result:
    """A denoised array, and how it came about. Arrays are Dask arrays if the input was one."""

    image: Any
    maps: dict[str, Any]
    """The further images that were asked for, by their options, such as "residual"."""
    notes: list[str]
    warnings: list[str]
    info: str
    """The lines that a saved result has as its info, with the values that were used."""

    @property
    def uncertainty(self) -> Any:
        """The standard error of each pixel, or None without `uncertainty=True`."""
        return self.maps.get("uncertainty")

    @property
    def methods(self) -> str:
        """A sentence for a paper, which names all that changed the data."""
        return " ".join(re.findall(r"^PS Denoise methods: (.*)", self.info, re.MULTILINE))


def denoise(
    array: Array,
    axes: str | None = None,
    spacing: Spacing = None,
    *,
    progress: Progress = False,
    **options: OptionValue,
) -> Any:
    """Returns the denoised array, of the same shape and as 32-bit floats.

    Args:
        array: Any array of real numbers; NaN and masked pixels are missing. A Dask array gives a
            Dask array: only a sample is read now, and each chunk is denoised when it is computed.
        axes: A letter of "tzcyx" for each axis, such as "zcyx". Up to three axes default to "zyx".
        spacing: The voxel's edge along each spatial axis, in the array's order and in any unit.
            Without it, or with None for z, the data decide how far to reach along z.
        progress: True prints the progress. A function is called with the share that is done, and
            stops the run if it raises an exception.
        **options: Those of the command line, such as `purpose="measure"` or `profile=path`. Write
            `lambda_` for `lambda`, and `along="xyt"` for the axes to smooth along. Several widths
            for `psf` are in the order of `spacing`.

    Raises:
        ValueError: The array or an option is wrong.
        JavaNotFoundError: Java is missing or too old.
    """
    return _denoise(array, axes, spacing, progress, options, with_maps=False).image


def denoise_with_details(
    array: Array,
    axes: str | None = None,
    spacing: Spacing = None,
    *,
    progress: Progress = False,
    **options: OptionValue,
) -> Result:
    """Does what `denoise` does, and also returns the notes and any further images.

    Options such as `uncertainty=True` and `residual=True` ask for those.
    """
    return _denoise(array, axes, spacing, progress, options, with_maps=True)


def _denoise(
    array: Array,
    axes: str | None,
    spacing: Spacing,
    progress: Progress,
    options: dict[str, OptionValue],
    with_maps: bool,
) -> Result:
    array = _chunks.sliceable(array)
    layout = Layout.of(array, axes, spacing)
    run = Run(options_as_text(options, layout))
    main, *maps = keys = [str(key) for key in run.call(run.java.outputs)]
    if maps and not with_maps:
        raise ValueError(f"{maps[0]} asks for a further image; call denoise_with_details.")
    same = run.java.keepsType()
    if same and layout.bits == 32 and layout.dtype != np.float32:
        raise ValueError(f'output="same" needs uint8, uint16 or float32, not {layout.dtype}.')
    types = {key: layout.dtype if same and key == main else np.dtype("f4") for key in keys}
    source = layout.source(_chunks.reader(array))
    if _chunks.is_lazy(array):
        plan = run.call(lambda: run.java.plan(source), progress, stacklevel=4)
        images, info = _chunks.denoised(array, layout, plan, types), plan.info()
    else:
        images = {key: np.empty(layout.shape, dtype) for key, dtype in types.items()}
        targets = java_map({key: layout.target(image) for key, image in images.items()})
        info = run.call(lambda: run.java.denoise(source, targets), progress, stacklevel=4)
    return Result(images.pop(main), images, run.notes, run.warnings, str(info))
