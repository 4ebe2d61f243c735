package psdenoise.commands;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.Step;
import psdenoise.check.Numbers;
import psdenoise.commands.support.Provenance;
import psdenoise.engine.block.Heap;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.Axis;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ImageDescription;
import psdenoise.io.ResultDescriptions;
import psdenoise.run.Snapshot;

/** Collects every step of a run into hyperstacks whose frames are the steps, frame after frame. */
final class StepStacks {
  private final ImageDescription source;
  private final List<Double> bandwidths = new ArrayList<>();

  /** The estimates, by step and then by plane in ImageJ's order. */
  private final List<float[][]> estimates = new ArrayList<>();

  private final List<float[][]> weightSums = new ArrayList<>();
  private final boolean ofEstimates;
  private final boolean ofWeightSums;

  StepStacks(ImageDescription source, boolean ofEstimates, boolean ofWeightSums) {
    this.source = source;
    this.ofEstimates = ofEstimates;
    this.ofWeightSums = ofWeightSums;
  }

  /** Allocates the steps of a plan before it runs, as a run sizes itself by the memory left. */
  void reserve(int steps) {
    int planes = source.valueChannels() * source.slices() * source.frames();
    long samples = Intervals.numElements(source.shape());
    int more = steps - Math.max(estimates.size(), weightSums.size());
    long stacks = (ofEstimates ? 1L : 0) + (ofWeightSums ? 1 : 0);
    if (stacks * more <= 0) {
      return;
    }
    Heap.require(
        stacks * more * source.valueChannels() * samples * Float.BYTES + Snapshot.bytes(samples),
        "Keeping all " + steps + " steps",
        "crop the image");
    for (int step = 0; step < more; step++) {
      if (ofEstimates) {
        estimates.add(new float[planes][source.width() * source.height()]);
      }
      if (ofWeightSums) {
        weightSums.add(new float[planes][source.width() * source.height()]);
      }
    }
  }

  Consumer<Step> observer(int channel) {
    return step -> {
      if (step.index() == bandwidths.size()) {
        bandwidths.add(step.bandwidth());
      }
      if (ofEstimates) {
        copy(step.estimate(), channel, estimates.get(step.index()));
      }
      if (ofWeightSums) {
        copy(step.weightSum(), channel, weightSums.get(step.index()));
      }
    };
  }

  ImagePlus estimates(String title, Provenance provenance) {
    ImageDescription like = ResultDescriptions.floats(source, title);
    return assemble(like, like.channels(), estimates, provenance);
  }

  ImagePlus weightSums(String title, Provenance provenance) {
    FiniteRange range = new FiniteRange();
    for (float[] plane : weightSums.get(bandwidths.size() - 1)) {
      range.add(plane, plane.length);
    }
    return assemble(
        ResultDescriptions.map(source, title),
        Channel.defaults(source.valueChannels(), range.top()),
        weightSums,
        provenance);
  }

  private void copy(RandomAccessibleInterval<FloatType> volume, int channel, float[][] planes) {
    Cursor<FloatType> cursor = volume.localizingCursor();
    while (cursor.hasNext()) {
      float value = cursor.next().get();
      int plane =
          (cursor.getIntPosition(3) * source.slices() + cursor.getIntPosition(2))
                  * source.valueChannels()
              + channel;
      planes[plane][cursor.getIntPosition(1) * source.width() + cursor.getIntPosition(0)] = value;
    }
  }

  private ImagePlus assemble(
      ImageDescription like, List<Channel> channels, List<float[][]> steps, Provenance provenance) {
    ImageStack stack = new ImageStack(source.width(), source.height());
    int perFrame = source.valueChannels() * source.slices();
    for (int frame = 0; frame < source.frames(); frame++) {
      for (int step = 0; step < bandwidths.size(); step++) {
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
    Axis time = like.axis(ImageDescription.T);
    ImageDescription description =
        like.withAxis(ImageDescription.T, time.withStep(0, time.unit()))
            .withPlanes(
                channels,
                like.display() == ChannelDisplay.SHARED ? ChannelDisplay.GREY : like.display(),
                source.slices(),
                source.frames() * bandwidths.size())
            .withLabels(plane -> Optional.of(stack.getSliceLabel(plane + 1)))
            .withMetadata(ImageJMetadata.in(like).forOtherPlanes());
    return ImagePluses.assemble(provenance.addTo(description), stack);
  }
}
