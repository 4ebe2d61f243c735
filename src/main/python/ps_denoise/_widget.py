"""The napari widget."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import Any

import napari
import numpy as np
from magicgui import widgets
from napari.layers import Image
from napari.qt.threading import create_worker
from qtpy.QtCore import QTimer

from ps_denoise._denoise import Result, denoise_with_details
from ps_denoise._java import java_class

# What a result takes over from its layer, so that both lie in one place and look alike.
_INHERITED = (
    *("scale", "translate", "rotate", "shear", "affine", "units", "axis_labels"),
    *("rgb", "colormap", "contrast_limits", "gamma", "blending", "opacity"),
)
_MILLISECONDS_BETWEEN_LOOKS = 100


class DenoiseWidget(widgets.Container):
    """Denoises an image layer into a new one."""

    def __init__(self, viewer: "napari.viewer.Viewer") -> None:
        self._viewer = viewer
        self._stop = threading.Event()
        self._closed = False
        self._fraction = 0.0
        options = java_class("psdenoise.arrays.ArrayRun").denoisingOptions()
        self._purposes = next(option for option in options if option.key() == "purpose")
        self.layer = widgets.ComboBox(label="Layer", choices=self._image_layers)
        self.axes = widgets.LineEdit(
            label="Axes", tooltip="One of t, z, c, y and x for each axis of the layer."
        )
        self.purpose = widgets.ComboBox(
            label="Purpose",
            choices=[str(choice) for choice in self._purposes.choices()],
            value=str(self._purposes.defaultValue()),
            tooltip=str(self._purposes.description()),
        )
        self.caption = widgets.Label(label="")
        self.with_time = widgets.CheckBox(text="Use neighbouring frames", value=True)
        self.button = widgets.PushButton(text="Denoise")
        self.bar = widgets.ProgressBar(label="", max=100, visible=False)
        self.message = widgets.TextEdit(label="Notes")
        self.message.read_only = True
        super().__init__(
            widgets=[
                *(self.layer, self.axes, self.purpose, self.caption, self.with_time),
                *(self.button, self.bar, self.message),
            ]
        )
        self._timer = QTimer(self.native)
        self._timer.timeout.connect(lambda: setattr(self.bar, "value", self._fraction * 100))
        self.native.destroyed.connect(lambda: self._close())
        self.layer.changed.connect(self._propose_axes)
        self.axes.changed.connect(self._explain)
        self.purpose.changed.connect(self._explain)
        self.button.changed.connect(self._start_or_stop)
        for event in (viewer.layers.events.inserted, viewer.layers.events.removed):
            event.connect(self.reset_choices)
        self._propose_axes()
        self._explain()

    def _image_layers(self, _: object = None) -> list[tuple[str, Image]]:
        return [(layer.name, layer) for layer in self._viewer.layers if isinstance(layer, Image)]

    def _propose_axes(self) -> None:
        layer = self.layer.value
        if layer is not None:
            named = "".join(str(label)[:1].lower() for label in layer.axis_labels)
            known = len(set(named) & set("tzcyx")) == layer.ndim
            usual = "tczyx" if layer.ndim == 5 else "tzyx"[-layer.ndim :]
            self.axes.value = (named if known else usual) + ("c" if layer.rgb else "")

    def _explain(self) -> None:
        self.caption.value = str(self._purposes.caption(self.purpose.value).orElse(""))
        self.with_time.enabled = "t" in self.axes.value.lower()

    def _start_or_stop(self) -> None:
        if self._timer.isActive():
            self._stop.set()
            return
        layer = self.layer.value
        if layer is None:
            self._say("There is no image layer; open an image.")
            return
        self._stop.clear()
        self._show_running(True)
        axes = self.axes.value.strip().lower()
        along = "xyzt" if "z" in axes else "xyt"
        worker = create_worker(
            denoise_with_details,
            layer.data[0] if layer.multiscale else layer.data,
            axes,
            _spacing(layer, axes),
            progress=self._follow,
            purpose=self.purpose.value,
            along=along if "t" in axes and self.with_time.value else None,
            # napari shows floats as colours only from 0 to 1.
            output="same" if layer.rgb and layer.dtype in (np.uint8, np.uint16) else None,
            _ignore_errors=True,
        )
        worker.returned.connect(self._while_open(lambda result: self._add(result, layer)))
        worker.errored.connect(self._while_open(lambda error: self._say(str(error))))
        worker.finished.connect(self._while_open(lambda: self._show_running(False)))
        worker.start()

    def _while_open(self, slot: Callable[..., None]) -> Callable[..., None]:
        """A slot that does nothing once the widget is gone, as it may be when a run ends."""
        return lambda *values: None if self._closed else slot(*values)

    def _close(self) -> None:
        self._closed = True
        self._stop.set()

    def _say(self, text: str) -> None:
        self.message.value = text

    def _follow(self, fraction: float) -> None:
        """Takes the progress on the worker's thread, which must not touch a widget."""
        if self._stop.is_set():
            raise CancelledError("Cancelled.")
        self._fraction = fraction

    def _show_running(self, running: bool) -> None:
        self._fraction = self.bar.value = 0
        self.bar.visible = running
        self.button.text = "Cancel" if running else "Denoise"
        if running:
            self._say("")
            self._timer.start(_MILLISECONDS_BETWEEN_LOOKS)
        else:
            self._timer.stop()

    def _add(self, result: Result, source: Image) -> None:
        looks: dict[str, Any] = {name: getattr(source, name) for name in _INHERITED}
        metadata = {**source.metadata, "ps-denoise": result.info}
        name = f"{source.name}-denoised"
        self._viewer.add_layer(Image(result.image, name=name, metadata=metadata, **looks))
        warnings = [f"Warning: {warning}" for warning in result.warnings]
        self._say("\n\n".join([*warnings, *result.notes, result.methods]))


def _spacing(layer: Image, axes: str) -> list[float] | None:
    """The layer's scale along its spatial axes. A scale of all ones means that none was set."""
    edges = [abs(edge) for axis, edge in zip(axes, layer.scale, strict=False) if axis in "xyz"]
    return None if all(edge == 1 for edge in edges) else edges
