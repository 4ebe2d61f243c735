"""Estimating the noise, and pooling it into a profile."""

from collections.abc import Iterable
from os import PathLike

from ps_denoise import _chunks
from ps_denoise._layout import Array, Layout, Spacing
from ps_denoise._run import OptionValue, Run, options_as_text

Dark = Array | str | PathLike[str] | None

_TEXT_COLUMNS = ("image", "note")


def estimate_noise(
    array: Array,
    axes: str | None = None,
    spacing: Spacing = None,
    *,
    dark: Dark = None,
    dark_axes: str | None = None,
    **options: OptionValue,
) -> list[dict[str, float | str]]:
    """Returns for each channel what `ps-denoise noise` prints, such as "gain" and "readnoise".

    The arguments are those of `denoise`. `dark` is an array or a TIFF file of exposures without
    light, which give the offset and the read noise. `dark_axes` names its axes, and defaults to
    `axes` if those fit.
    """
    return _estimate([array], axes, spacing, dark, dark_axes, options)


def save_profile(
    path: str | PathLike[str],
    arrays: Iterable[Array],
    axes: str | None = None,
    spacing: Spacing = None,
    *,
    dark: Dark = None,
    dark_axes: str | None = None,
    **options: OptionValue,
) -> None:
    """Pools the noise of an experiment's arrays, and saves it as a profile.

    `denoise(array, profile=path)` applies it, as do Fiji and the command line. The other arguments
    are those of `estimate_noise`.
    """
    _estimate(list(arrays), axes, spacing, dark, dark_axes, {**options, "save": path})


def _estimate(
    given: list[Array],
    axes: str | None,
    spacing: Spacing,
    dark: Dark,
    dark_axes: str | None,
    options: dict[str, OptionValue],
) -> list[dict[str, float | str]]:
    if not given:
        raise ValueError("There are no arrays; give at least one.")
    arrays = [_chunks.sliceable(array) for array in given]
    layouts = [Layout.of(array, axes, spacing) for array in arrays]
    dark_name = dark if dark is None or isinstance(dark, str | PathLike) else "the dark array"
    run = Run(options_as_text({"plot": False, **options, "dark": dark_name}, layouts[0]))
    if dark is not None and not isinstance(dark, str | PathLike):
        frames = _chunks.sliceable(dark)
        usual = axes if axes and len(axes) == len(frames.shape) else None
        layout = Layout.of(frames, dark_axes or usual, None)
        run.java.name(dark_name, layout.source(_chunks.reader(frames)))
    for index, (array, layout) in enumerate(zip(arrays, layouts, strict=True)):
        title = "array" if len(arrays) == 1 else f"the array at {index}"
        run.java.add(layout.source(_chunks.reader(array), title))
    rows: list[dict[str, float | str]] = []
    for line in run.call(run.java.estimateNoise, stacklevel=4):
        key, value = str(line).split("=", 1)
        if key == "image":
            rows.append({})
        else:
            rows[-1][key] = value if key in _TEXT_COLUMNS else float(value)
    return rows
