import dask.array as da
import numpy as np
import pytest

import ps_denoise


def scene(*shape):
    *_, y, x = np.indices(shape)
    light = 30 + 20 * np.sign(np.sin(x / 17) * np.sin(y / 23))
    return (2 * np.random.default_rng(3).poisson(light) + 100).astype("uint16")


@pytest.mark.parametrize(
    ("shape", "axes", "chunks", "options"),
    [
        ((400, 330), "yx", (210, 120), {"residual": True}),
        ((16, 2, 64, 80), "zcyx", (8, 1, 64, 40), {"spacing": (2, 1, 1)}),
        ((2, 150, 150), "cyx", (1, 75, 150), {"channels": "joint"}),
        ((12, 64, 96), "tyx", (4, 64, 48), {"along": "xyt"}),
    ],
)
def test_chunks_agree_with_a_whole_run_to_a_hundredth_of_the_noise(shape, axes, chunks, options):
    image = scene(*shape)
    whole = ps_denoise.denoise_with_details(image, axes, **options)
    lazy = ps_denoise.denoise_with_details(da.from_array(image, chunks), axes, **options)
    assert lazy.methods == whole.methods and lazy.maps.keys() == whole.maps.keys()
    pairs = zip([lazy.image, *lazy.maps.values()], [whole.image, *whole.maps.values()], strict=True)
    for found, expected in pairs:
        assert np.sqrt(np.mean((found.compute() - expected) ** 2)) < 0.01 * np.sqrt(4 * 30)


def test_only_a_sample_and_then_the_chunks_nearby_are_read():
    tile, read = scene(256, 256), []

    def load(block_id=None):
        read.append(block_id)
        return tile + np.random.default_rng(block_id).integers(0, 5, tile.shape, "uint16")

    huge = da.map_blocks(load, chunks=((256,) * 30,) * 2, meta=np.empty((0, 0), "uint16"))
    lazy = ps_denoise.denoise(huge, output="same")
    assert lazy.chunks == huge.chunks and lazy.dtype == np.uint16
    assert len(read) < huge.npartitions / 4
    read.clear()
    assert lazy.blocks[7, 9].compute().shape == (256, 256)
    assert sorted(read) == [(row, column) for row in (6, 7, 8) for column in (8, 9, 10)]


def test_other_processes_can_do_the_work():
    lazy = ps_denoise.denoise(da.from_array(scene(64, 128), 64))
    np.testing.assert_array_equal(lazy.compute(scheduler="processes"), lazy.compute())


def test_an_error_of_the_array_reaches_the_caller():
    def fail(block):
        raise PermissionError("locked")

    with pytest.raises(PermissionError, match="locked"):
        ps_denoise.denoise(da.from_array(scene(64, 64), 32).map_blocks(fail, dtype="uint16"))


def test_a_report_is_refused_as_it_needs_a_whole_run(tmp_path):
    with pytest.raises(ValueError, match="report needs a whole run"):
        ps_denoise.denoise(da.from_array(scene(64, 64), 32), report=tmp_path / "report.html")
