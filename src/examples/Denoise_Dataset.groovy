// Denoises the open image as a Dataset, with the library.
// The library sees only numbers, so this script tells it the channels, the axes and the voxel size.
#@ Dataset dataset
#@ DatasetService datasets
#@output Dataset denoised

import java.util.function.BiConsumer
import net.imagej.axis.Axes
import net.imagej.axis.AxisType
import net.imglib2.loops.LoopBuilder
import net.imglib2.type.numeric.real.FloatType
import net.imglib2.view.Views
import psdenoise.PropagationSeparation

denoised = datasets.create(new FloatType(), dataset.dimensionsAsLongArray(), dataset.name + "-denoised",
    (0..<dataset.numDimensions()).collect { dataset.axis(it).type() } as AxisType[])
dataset.numDimensions().times { denoised.setAxis(dataset.axis(it).copy(), it) }

// Each channel has its own noise, so each gets its own call.
def channelAxis = dataset.dimensionIndex(Axes.CHANNEL)
def channelOf = { image, channel -> channelAxis < 0 ? image : Views.hyperSlice(image, channelAxis, channel) }
def others = (0..<dataset.numDimensions()).findAll { it != channelAxis }
def spatial = others.findAll { dataset.axis(it).type().isSpatial() }

// The spatial axes are smoothed together, and time points one by one.
def smoother = PropagationSeparation.withDefaults()
    .withAxes(spatial.collect { others.indexOf(it) } as int[])
    .withSpacing(others.collect { dataset.averageScale(it) } as double[])

dataset.channels.times { channel ->
    def result = smoother.denoise(channelOf(dataset, channel))
    result.warnings().each { println "Channel ${channel + 1}: $it" }
    LoopBuilder.setImages(result.estimate(), channelOf(denoised, channel)).forEachPixel(
        { from, to -> to.set(from) } as BiConsumer)
}
