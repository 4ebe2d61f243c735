"""Takes the manual's picture of the widget: napari_picture.py CELLS.tif PICTURE.png"""

import sys
import time

import napari
import tifffile
from qtpy.QtWidgets import QApplication

viewer = napari.Viewer()
viewer.window.resize(1200, 660)
viewer.add_image(tifffile.imread(sys.argv[1]), name="cells", colormap="green", scale=(0.1, 0.1))
widget = viewer.window.add_plugin_dock_widget("ps-denoise", "PS Denoise")[1]
widget.button.native.click()
while widget.button.text != "Denoise":
    QApplication.processEvents()
    time.sleep(0.05)
viewer.grid.enabled = True
viewer.grid.shape = (1, 2)
QApplication.processEvents()
viewer.reset_view()
viewer.screenshot(sys.argv[2], canvas_only=False, flash=False)
viewer.close()
