package psdenoise.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Images;
import psdenoise.engine.block.Blocks;
import psdenoise.engine.block.Workers;
import psdenoise.family.Family;
import psdenoise.method.auto.AutoMethod;
import psdenoise.method.classic.ClassicMethod;

/** Whether a volume fits in memory is decided on what the passes declare. */
class FootprintTest {
  /** High counts and a missing sample need the most. */
  private static final Img<FloatType> IMAGE =
      Images.filled(p -> p[0] + p[1] == 0 ? Double.NaN : 1e6 + p[0], 40, 30);

  /** The figures are those of the manual, in floats. */
  @ParameterizedTest
  @CsvSource({
    "auto,gaussian,none,false,10,13", "auto,gaussian,none,true,15,14",
    "classic,gaussian,none,false,7,6", "classic,poisson,none,false,10,6",
    "classic,gaussian,triangle,false,10,6", "classic,poisson,triangle,false,13,6",
    "classic,gaussian,none,true,12,11"
  })
  void aRunUsesTheArraysThatItsPassesDeclare(
      String method, String name, String memory, boolean uncertainty, int inMemory, int onDisk) {
    Family family = name.equals("poisson") ? Family.poisson() : Family.gaussian(1);
    SettingValues values =
        new SettingValues().with(SmoothingMethod.HMAX, 12.0).with(ClassicMethod.MEMORY, memory);
    Set<FieldName> wanted =
        new HashSet<>(Set.of(FieldName.ESTIMATE, FieldName.WEIGHT_SUM, FieldName.BANDWIDTH));
    if (uncertainty) {
      wanted.add(FieldName.STANDARD_ERROR);
    }
    try (Workers workers = new Workers(1, () -> false)) {
      Pipeline pipeline =
          RunPlan.pipeline(
              List.of(
                  new RunPlan(
                      method.equals("auto") ? new AutoMethod() : new ClassicMethod(),
                      values,
                      family,
                      Optional.empty(),
                      Images.source(IMAGE),
                      workers)),
              wanted);
      new StageBench(IMAGE).run(pipeline, family, FieldName.ESTIMATE, workers);
      assertEquals(inMemory, Blocks.arraysMade(workers));
      assertEquals(inMemory, pipeline.arraysInMemory());
      assertEquals(onDisk, pipeline.fieldsOnDisk());
    }
  }
}
