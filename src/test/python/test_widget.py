import os

import numpy as np
import pytest

import ps_denoise

if "CI" not in os.environ:
    pytest.importorskip("napari")


@pytest.fixture
def viewer(qtbot):
    import napari

    opened = napari.Viewer()
    yield opened
    opened.close()


def open_widget(viewer):
    return viewer.window.add_plugin_dock_widget("ps-denoise", "PS Denoise")[1]


def run(widget, qtbot):
    widget.button.native.click()
    assert widget.button.text == "Cancel" and not widget.bar.native.isHidden()
    qtbot.waitUntil(lambda: widget.button.text == "Denoise", timeout=120_000)


def test_a_layer_gets_a_result_of_the_same_scale_and_colours(viewer, qtbot, stack):
    widget = open_widget(viewer)
    looks = {"scale": (0.5, 0.2, 0.2), "translate": (0, 3, 4), "contrast_limits": (90, 250)}
    source = viewer.add_image(stack[:, 0], name="cells", colormap="green", **looks)
    assert (widget.layer.value, widget.axes.value, widget.purpose.value) == (source, "zyx", "view")
    widget.purpose.value = "measure"
    run(widget, qtbot)
    result = viewer.layers["cells-denoised"]
    expected = ps_denoise.denoise(stack[:, 0], spacing=looks["scale"], purpose="measure")
    np.testing.assert_array_equal(result.data, expected)
    assert {name: tuple(getattr(result, name)) for name in looks} == looks
    assert result.colormap.name == "green"
    assert "purpose=measure" in result.metadata["ps-denoise"]
    assert "Images were denoised along xyz" in widget.message.value


def test_colours_stay_colours(viewer, qtbot, stack):
    viewer.add_image(np.moveaxis(stack[:3, 0], 0, -1).clip(0, 255).astype("uint8"), rgb=True)
    widget = open_widget(viewer)
    assert widget.axes.value == "yxc"
    run(widget, qtbot)
    assert viewer.layers[1].rgb and viewer.layers[1].dtype == np.uint8


def test_a_mistake_and_a_cancelled_run_are_said_and_add_no_layer(viewer, qtbot):
    viewer.add_image(np.random.default_rng(1).poisson(9, (40, 400, 400)))
    widget = open_widget(viewer)
    widget.axes.value = "yx"
    run(widget, qtbot)
    assert "does not fit the shape" in widget.message.value
    widget.axes.value = "tyx"
    widget.button.native.click()
    run(widget, qtbot)
    assert (widget.message.value, len(viewer.layers)) == ("Cancelled.", 1)


def test_closing_the_widget_stops_its_run(viewer, qtbot):
    from qtpy.QtCore import QThreadPool

    viewer.add_image(np.random.default_rng(1).poisson(9, (40, 400, 400)))
    widget = open_widget(viewer)
    widget.button.native.click()
    widget.native.deleteLater()
    qtbot.waitUntil(lambda: QThreadPool.globalInstance().activeThreadCount() == 0, timeout=120_000)
    qtbot.wait(200)
    assert len(viewer.layers) == 1
