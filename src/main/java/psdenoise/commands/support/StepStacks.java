package psdenoise.commands.support;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.LUT;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Step;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Heap;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.SourceImage;

/** Collects every step of a run into hyperstacks whose frames are the steps, frame after frame. */
public final class StepStacks {
  private final SourceImage source;
  private final List<Double> bandwidths = new ArrayList<>();

  /** By step, then by plane in ImageJ's order. */
  private final List<float[][]> estimates = new ArrayList<>();

  private final List<float[][]> weightSums = new ArrayList<>();

  public StepStacks(SourceImage source) {
    this.source = source;
  }

  public Consumer<Step> observer(int channel) {
    return step -> {
      if (step.index() == bandwidths.size()) {
        int planes = source.channels() * source.slices() * source.frames();
        Heap.require(
            4L * Float.BYTES * planes * source.width() * source.height(),
            "Each further step of the stack",
            "crop the image");
        bandwidths.add(step.bandwidth());
        estimates.add(new float[planes][source.width() * source.height()]);
        weightSums.add(new float[planes][source.width() * source.height()]);
      }
      copy(step.estimate(), channel, estimates.get(step.index()));
      copy(step.weightSum(), channel, weightSums.get(step.index()));
    };
  }

  public ImagePlus estimates(String title, Provenance provenance) {
    ImagePlus like = ImagePluses.like(source, title, false);
    ImagePlus image = assemble(like, estimates, provenance);
    ImagePluses.setLuts(image, like.getLuts());
    return image;
  }

  public ImagePlus weightSums(String title, Provenance provenance) {
    ImagePlus image = assemble(ImagePluses.map(source, title), weightSums, provenance);
    LUT[] luts = image.getLuts();
    double largest =
        Arrays.stream(weightSums.get(weightSums.size() - 1))
            .flatMapToDouble(plane -> IntStream.range(0, plane.length).mapToDouble(i -> plane[i]))
            .max()
            .orElse(1);
    for (LUT lut : luts) {
      lut.min = 0;
      lut.max = largest;
    }
    ImagePluses.setLuts(image, luts);
    return image;
  }

  private void copy(RandomAccessibleInterval<FloatType> volume, int channel, float[][] planes) {
    Cursor<FloatType> cursor = volume.localizingCursor();
    while (cursor.hasNext()) {
      float value = cursor.next().get();
      int plane =
          (cursor.getIntPosition(3) * source.slices() + cursor.getIntPosition(2))
                  * source.channels()
              + channel;
      planes[plane][cursor.getIntPosition(1) * source.width() + cursor.getIntPosition(0)] = value;
    }
  }

  private ImagePlus assemble(ImagePlus like, List<float[][]> steps, Provenance provenance) {
    ImageStack stack = new ImageStack(source.width(), source.height());
    int perFrame = source.channels() * source.slices();
    for (int frame = 0; frame < source.frames(); frame++) {
      for (int step = 0; step < steps.size(); step++) {
        String label =
            (source.frames() > 1 ? "frame " + (frame + 1) + ", " : "")
                + "step "
                + (step + 1)
                + ", h="
                + Numbers.rounded(bandwidths.get(step), 4);
        for (int plane = 0; plane < perFrame; plane++) {
          stack.addSlice(label, steps.get(step)[frame * perFrame + plane]);
        }
      }
    }
    ImagePlus image =
        ImagePluses.hyperstack(
            like.getTitle(),
            stack,
            source.channels(),
            source.slices(),
            like.isComposite() ? like.getCompositeMode() : IJ.GRAYSCALE);
    ImagePluses.copyProperties(like, image);
    image.setOverlay(null);
    image.getLocalCalibration().frameInterval = 0;
    provenance.addTo(image);
    return image;
  }
}
