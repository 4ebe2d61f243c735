package psdenoise.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import psdenoise.Images;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.engine.volume.VolumeTransfer;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.method.auto.AutoSmoother;
import psdenoise.method.classic.ClassicSmoother;
import psdenoise.method.classic.MemoryStep;

/** Whether a volume fits in memory is decided on what the smoothers declare. */
class FootprintTest {
  private static final Grid GRID = new Grid(new int[] {40, 30}, new double[] {1, 1});

  @TempDir Path scratch;

  @Test
  void theClassicMethodDeclaresTheArraysThatItUses() {
    for (Family family : List.of(Family.gaussian(1), Family.poisson())) {
      for (Optional<MemoryStep> memory :
          List.of(Optional.<MemoryStep>empty(), Optional.of(new MemoryStep(true, 1, 0)))) {
        Smoother smoother = new ClassicSmoother(GRID, 4, family.likelihood(), 10, 1, memory, true);
        assertEquals(
            smoother.arrays(), arraysUsed(smoother, family), family + " " + memory.isPresent());
      }
    }
  }

  @Test
  void theAutomaticMethodDeclaresTheArraysThatItUses() {
    Smoother smoother =
        new AutoSmoother(GRID, 20, OptionalInt.empty(), Correlation.none(2), 2, 1, true);
    assertEquals(smoother.arrays(), arraysUsed(smoother, Family.gaussian(1)));
  }

  /** High counts and a missing sample need the most. */
  private int arraysUsed(Smoother smoother, Family family) {
    Img<FloatType> image = Images.filled(p -> p[0] + p[1] == 0 ? Double.NaN : 1e6 + p[0], 40, 30);
    PixelSource source =
        new PixelSource(
            image, Optional.empty(), new AxisMapping(image, Optional.empty(), Optional.empty()));
    Optional<VarianceLaw> noise =
        family.likelihood() == Likelihood.GAUSSIAN
            ? Optional.of(VarianceLaw.UNIT)
            : Optional.empty();
    try (Workers workers = new Workers(1, () -> false)) {
      try (FieldStore store =
          new FieldStore(GRID, new MemoryBudget(Long.MAX_VALUE, 1, scratch), workers)) {
        smoother.smooth(
            new VolumeTransfer(source, image, workers).load(store, family, noise),
            store,
            fraction -> {});
      }
      return workers.blockArrays().size();
    }
  }
}
