import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
import tifffile

import ps_denoise

ROOT = Path(__file__).parents[3]


def command_line(folder, stack, axes, *flags, command="denoise"):
    metadata = {"axes": axes, "unit": "um", "spacing": 0.5}
    raw, out = folder / "in.tif", folder / "out.tif"
    tifffile.imwrite(raw, stack, imagej=True, resolution=(4, 4), metadata=metadata)
    words = [
        ROOT / "bin/ps-denoise",
        command,
        raw,
        *([out] if command == "denoise" else []),
        *flags,
    ]
    printed = subprocess.run(words, check=True, capture_output=True, text=True).stdout
    return tifffile.imread(out) if command == "denoise" else printed


def test_a_stack_and_its_error_are_those_of_the_command_line(stack, tmp_path):
    error = tmp_path / "error.tif"
    expected = command_line(tmp_path, stack, "ZCYX", "--lambda", "4", "--uncertainty", error)
    result = ps_denoise.denoise_with_details(
        stack, "zcyx", (0.5, 0.25, 0.25), lambda_=4, uncertainty=True
    )
    assert result.image.dtype == np.float32
    np.testing.assert_array_equal(result.image, expected)
    np.testing.assert_array_equal(result.uncertainty, tifffile.imread(error))
    assert result.notes[0].startswith("channel 1: The noise had")
    assert "along xyz" in result.methods and "voxel edges of 1:1:2" in result.methods


def test_time_joint_channels_and_the_same_type_are_too(stack, tmp_path):
    flags = ["--axes", "xyt", "--channels", "joint", "--output", "same"]
    result = ps_denoise.denoise(stack, "tcyx", along="xyt", channels="joint", output="same")
    assert result.dtype == np.uint16
    np.testing.assert_array_equal(result, command_line(tmp_path, stack, "TCYX", *flags))


def test_the_order_of_the_axes_changes_nothing(stack):
    usual = ps_denoise.denoise(stack, "zcyx", (3, 1, 2), psf=(2, 3, 4))
    turned = ps_denoise.denoise(stack.transpose(3, 0, 2, 1), "XZYC", (2, 3, 1), psf=(4, 2, 3))
    np.testing.assert_array_equal(turned, usual.transpose(3, 0, 2, 1))


@pytest.mark.parametrize(
    "form",
    [
        np.asfortranarray,
        lambda plane: np.repeat(plane[::-1], 2, axis=1)[::-1, ::2],
        lambda plane: plane.tolist(),
        *(
            lambda plane, dtype=dtype: plane.astype(dtype)
            for dtype in (">u2", "i2", "i4", "u8", "f2", ">f4", "f8", np.longdouble)
        ),
    ],
)
def test_any_real_array_will_do(plane, form):
    np.testing.assert_array_equal(ps_denoise.denoise(form(plane)), ps_denoise.denoise(plane))


def test_a_signal_and_missing_pixels(plane):
    assert ps_denoise.denoise(plane[0]).std() < plane[0].std() / 2
    hidden = np.zeros(plane.shape, bool)
    hidden[5:9, 3] = True
    assert np.array_equal(np.isnan(ps_denoise.denoise(np.ma.array(plane, mask=hidden))), hidden)


@pytest.mark.parametrize(
    ("change", "arguments", "cause"),
    [
        (None, {"strength": 99}, "strength=99"),
        (None, {"strenght": 2}, "no option 'strenght'"),
        (None, {"axes": "xyt"}, "give along"),
        (None, {"axes": "xx"}, "at most once"),
        (None, {"spacing": (1, 1, 1)}, "a number for each of y, x"),
        (None, {"spacing": (1, -1)}, "positive numbers"),
        (None, {"uncertainty": True}, "call denoise_with_details"),
        (None, {"steps": True}, "steps is no array"),
        (None, {"profile": "none.txt"}, "There is no file"),
        (lambda plane: plane * 1j, {}, "real numbers"),
        (lambda plane: plane[:0], {}, "the shape"),
        (lambda plane: plane[None, None], {}, "name them"),
        (lambda plane: plane + 1e10, {}, "subtract an offset"),
        (lambda plane: plane * 1e300, {}, "rescale"),
        (lambda plane: plane.astype("i4"), {"output": "same"}, "not int32"),
    ],
)
def test_bad_input_is_a_value_error_with_its_cause(plane, change, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        ps_denoise.denoise(change(plane) if change else plane, **arguments)


def test_a_doubt_is_a_warning_at_the_callers_line(plane):
    with pytest.warns(ps_denoise.DenoiseWarning, match="^The noise in the image") as caught:
        ps_denoise.denoise(plane, sigma=1)
    assert caught[0].filename == __file__


def test_progress_rises_to_one_and_can_stop_the_run(stack, capsys):
    fractions = []
    ps_denoise.denoise(stack, "zcyx", progress=fractions.append)
    assert fractions == sorted(fractions) and fractions[-1] == 1
    ps_denoise.denoise(stack[0, 0], progress=True)
    assert capsys.readouterr().err.endswith("100%\n")
    with pytest.raises(ZeroDivisionError):
        ps_denoise.denoise(stack, "zcyx", progress=lambda fraction: 1 / 0)


def test_the_noise_is_that_of_the_command_line(stack, tmp_path):
    printed = command_line(tmp_path, stack, "ZCYX", command="noise")
    found = ps_denoise.estimate_noise(stack, "zcyx", (2, 1, 1))
    assert [row["gain"] for row in found] == [float(g) for g in re.findall("gain=(.*)", printed)]


def test_a_profile_with_dark_frames_serves_the_command_line(stack, tmp_path):
    dark = np.random.default_rng(2).normal(100, 2, (5, 64, 64))
    profile = tmp_path / "profile.txt"
    ps_denoise.save_profile(profile, stack, "cyx", dark=dark, dark_axes="tyx")
    values = dict(re.findall(r"(\w+)=([\d.]+)", profile.read_text()))
    assert float(values["gain"]) == pytest.approx(5, rel=0.05)
    assert float(values["offset"]) == pytest.approx(100, abs=0.5)
    np.testing.assert_array_equal(
        ps_denoise.denoise(stack[0], "cyx", profile=profile),
        command_line(tmp_path, stack[0], "CYX", "--profile", profile),
    )


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    names = {}
    exec("\n".join(examples), names)
    assert names["alike"].shape == (2, 96, 96)
