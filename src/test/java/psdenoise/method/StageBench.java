package psdenoise.method;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Images;
import psdenoise.engine.block.Blocks;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Progress;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Binning;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;

/** Runs stages alone, on fields that a test fills. The noise is Gaussian with σ = 1. */
public final class StageBench {
  private final Img<FloatType> image;
  private final List<Stage> inputs = new ArrayList<>();

  /** Its median must be near 0, and its first axis the longest, for working units to be its own. */
  public StageBench(Img<FloatType> image) {
    this.image = image;
  }

  public Grid grid() {
    return Images.source(image).mapping().grid();
  }

  /** A field on bins gets the first value everywhere. */
  public StageBench with(Img<FloatType> values, FieldName... names) {
    float[] flat = Images.flat(values);
    for (FieldName name : names) {
      inputs.add(
          Stage.of(
              name.isBinned()
                  ? Pass.onBins(new int[0], work -> Arrays.fill(work.write(name), flat[0]))
                      .creates(name)
                  : Pass.pointwise(
                          work -> System.arraycopy(flat, 0, work.write(name), 0, flat.length))
                      .creates(name)));
    }
    return this;
  }

  public StageBench with(double value, FieldName... names) {
    return with(Images.map(image, any -> value), names);
  }

  public Img<FloatType> run(Stage stage, FieldName wanted) {
    List<Stage> stages = new ArrayList<>(inputs);
    stages.add(stage);
    FieldName result = wanted.isBinned() ? new FieldName("interpolated") : wanted;
    if (wanted.isBinned()) {
      stages.add(
          Stage.of(
              Pass.pointwise(
                      work -> {
                        float[] samples = work.write(result);
                        new Binning(work.block())
                            .interpolate(
                                work.read(wanted), (row, values) -> row.store(values, samples));
                      })
                  .reads(wanted)
                  .fills(result)));
    }
    try (Workers workers = new Workers(2, () -> false)) {
      return run(new Pipeline(stages, Set.of(result)), Family.gaussian(1), result, workers);
    }
  }

  Img<FloatType> run(Pipeline pipeline, Family family, FieldName wanted, Workers workers) {
    PixelSource source = Images.source(image);
    ValueStatistics statistics = ValueStatistics.of(source, image, workers);
    Optional<VarianceLaw> law =
        Families.likelihood(family) == Likelihood.GAUSSIAN
            ? Optional.of(new VarianceLaw(0, 1, 1))
            : Optional.empty();
    try (FieldStore store =
        new FieldStore(
            Blocks.placement(grid()),
            new MemoryBudget(Long.MAX_VALUE, 1, Path.of("unused")),
            workers)) {
      Observations observations =
          new Observations(
              source,
              image,
              new WorkingUnits(statistics, family, law),
              statistics.isComplete(),
              store,
              workers);
      Field found =
          pipeline.run(List.of(() -> observations), store, Progress.to(done -> {})).get(wanted);
      Img<FloatType> result = ArrayImgs.floats(image.dimensionsAsLongArray());
      observations.storeMap(found, Float.NaN, result, image);
      return result;
    }
  }
}
