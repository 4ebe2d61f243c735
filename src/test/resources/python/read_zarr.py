"""Prints what zarr-python finds in each level of an image: shape, type, sum and last value."""

import sys

import zarr

image = zarr.open_group(sys.argv[1], "r")
for dataset in image.attrs["multiscales"][0]["datasets"]:
    level = image[dataset["path"]][...]
    print(*level.shape, level.dtype, level.sum(dtype="float64"), float(level.reshape(-1)[-1]))
